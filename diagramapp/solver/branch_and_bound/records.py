"""The record arrays that the kernels work in.

Records keep a kernel's arguments few, and an item's fields on one cache line. The quadratic program is
spoken of as a machine: costs are springs, a separation is a strut that can only push, and an event's
earliest time is a floor.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.network.disjunctions import Disjunctions
from diagramapp.network.orders import Traffic
from diagramapp.network.tracks.occupations import Occupations

Records = NDArray[Any]
Record = Any

NONE = -1


def _record(floats: str = "", ints: str = "", flags: str = "") -> np.dtype[Any]:
    fields = [
        (name, kind) for names, kind in ((floats, "f8"), (ints, "i8"), (flags, "?")) for name in names.split()
    ]
    return np.dtype(fields, align=True)


# The cost of an event's own delay x is `stiffness * x**2 / 2 + slope * x`.
# `support` is the force with which the floor carries a `resting` event; infinite if the event is `fixed`.
# `lead` is the least time after the event before it on its train; -inf for a train's first.
# `load` is a force still to be applied, and `force` scratch. The rest says which lists hold the event.
EVENT = _record(
    "force load support floor stiffness plan slope lead",
    "first_taut first_end first_spring seen body saved",
    "resting fixed awake unchecked loaded lifted queued",
)
# Costs `stiffness * (x - x_other)**2 / 2`. Each is listed under both of its events.
SPRING = _record("stiffness", "other")
# A `taut` strut is exactly `seconds` long, and pushes its ends apart with `thrust`.
STRUT = _record("seconds thrust", "before after saved", "taut")
# Strut s has end 2s at its earlier event and 2s + 1 at its later one. Each event chains its ends.
END = _record("", "other next next_taut")
# Events joined by taut struts move as one body. It stands still if its `anchor` rests on the floor.
BODY = _record("force speed", "first stop anchor row")
# An event of a body, reached `via` an end of the event `parent`; `rate` is how that strut's thrust changes.
MEMBER = _record("rate", "event parent via")
# A row of the bodies' stiffness matrix: column c, from `first` to the diagonal, is at `offset + c`.
ROW = _record("value", "first offset")
VIOLATION = _record("seconds", "event strut")
SAVED_EVENT = _record("time floor support", "event", "resting awake")
SAVED_STRUT = _record("thrust", "strut", "taut")
# `level` numbers the spell since the last mark or undo. The other integers are the lengths of lists.
PROGRAM_STATE = _record(
    "cost cutoff least_pruned limit",
    "struts saved_events saved_struts awake unchecked loaded lifted bodies members level visit work blocker",
)


class Program(NamedTuple):
    """The quadratic program and its current solution."""

    state: Records  # of length 1
    halt: Ints  # of length 1; any thread may set it, to end the search for good
    time: Floats
    events: Records
    springs: Records
    struts: Records
    ends: Records
    lists: Ints  # of events, a row for each of the names below
    saved_events: Records
    saved_struts: Records
    # Scratch space.
    bodies: Records
    members: Records
    rows: Records
    matrix: Floats
    violations: Records


AWAKE, UNCHECKED, LOADED, LIFTED, QUEUED = range(5)
STOPPED, OUT_OF_ROOM = 1, 2  # reasons to halt


# Two trains, as a slot of a hash table, with their rows `first` to `stop` in `Pairs.orders`.
PAIR = _record("", "key first stop seen")
# Two trains on a lane, with the sets of orders of `network.orders`, and each order's headways. Where the
# next station has one track, `*_clears` is the clearance after the event `*_leaves`; elsewhere it is -inf.
ORDER = _record(
    "fast_leaving fast_arriving fast_clears slow_leaving slow_arriving slow_clears",
    "fast_call slow_call fast_leaves slow_leaves allowed carried pair",
    "enforced",
)
SAVED_ORDER = _record("", "order allowed")
PAIRS_STATE = _record("", "pairs orders saved scan")


class Pairs(NamedTuple):
    """The pairs of trains that have met so far, and what is decided about them."""

    state: Records
    table: Records
    orders: Records
    saved: Records
    rules: Ints  # scratch for `pair_rules`


# Either the row `order` of `Pairs.orders` takes the order `leader`, or else a separation holds.
_DECISION = ("seconds bound", "order leader before after")
OPTION = _record(*_DECISION)
CONFLICT = _record("time guess score", "key first stop")
# The places `first` to `stop` of a lane or pool that moved events may touch, and the times that they span.
WINDOW = _record("begin end", "first stop")
SCAN_STATE = _record("", "conflicts options choices")


class Scan(NamedTuple):
    """Finds the conflicts in the program's solution."""

    state: Records
    conflicts: Records
    options: Records
    windows: Records  # the lanes, then the pools
    watchers: Ints  # for each event, its place among the passages, and its occupation; NONE if none
    reach: Floats  # a row a passage, then an occupation: the latest planned end up to it, earliest start on
    latest: Floats  # scratch: the same latest end, as the times are now
    scratch: Ints
    lead: Floats  # scratch: for arriving and for leaving, the headway by which one of a crowd leads another
    negation: Records  # scratch: one option
    choices: Ints  # those that this search must look at


# A node is its parent and one more decision. `holders` counts its children, and the lists that it is in.
NODE = _record(_DECISION[0], _DECISION[1] + " parent holders mark")
MARK = _record("cost", "node struts saved_events saved_struts awake saved_orders")
# `start_bound` is that of the node last taken off the heap, and `dead_end` the key of the last conflict that
# had no option left.
TREE_STATE = _record(
    "best gap patience start_bound plunge_share",
    "free used stack heap marks explored plunged dead_end",
    "earliest plunging",
)


class Tree(NamedTuple):
    state: Records
    nodes: Records
    marks: Records  # the solved nodes on the path to the current one
    stack: Ints  # open nodes, to take depth first
    heap: Ints  # open nodes, to take by least bound
    path: Ints  # scratch
    best: Floats  # the times of the best timetable so far
    guide: Floats  # two trains keep the order of these times, unless one of them is free
    free: Flags
    surprise: Floats  # by a conflict's key: how far its score has proved to be above the guess


class Search(NamedTuple):
    """All that one search reads and writes."""

    program: Program
    pairs: Pairs
    scan: Scan
    tree: Tree
    traffic: Traffic
    occupations: Occupations
    choices: Disjunctions
