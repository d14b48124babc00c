"""The arrays that hold the orders of trains, and the conflicts of the current node."""

from typing import NamedTuple

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.solver.branch_and_bound.records import Records, record

# Two trains, as a slot of a hash table.
PAIR = record(
    key=int,  # made of the two trains' numbers; 0 in an empty slot
    first=int,  # their rows in `Pairs.orders` are `first` up to `stop`, in running order
    stop=int,
    last_scan=int,  # the scan that last looked at them
)
# Two trains on one lane. The sets of orders are those of `network.orders`.
ORDER = record(
    fast_call=int,  # the call from which the faster train takes the lane
    fast_leaving=float,  # the departure headway if it leads
    fast_arriving=float,  # the arrival headway if it leads
    fast_frees=int,  # the event at which it frees its track at the next station
    fast_clearance=float,  # from then to the other's arrival, if that station has one track; else -inf
    slow_call=int,  # the same five for the slower train
    slow_leaving=float,
    slow_arriving=float,
    slow_frees=int,
    slow_clearance=float,
    allowed=int,  # the set of orders that the rules and the decisions so far leave open
    carried=int,  # the set of orders that, if taken on the lane before, must be taken here too
    pair=int,  # the trains' slot in `Pairs.table`
    enforced=bool,  # one order is left, and the QP has its separations
)
SAVED_ORDER = record(
    order=int,  # a row of `Pairs.orders`
    allowed=int,  # its set before the change
)
PAIRS_STATE = record(
    pairs=int,  # the slots in use
    orders=int,  # the rows in use
    saved=int,  # the length of the trail
    scan=int,  # counts the scans
)


class Pairs(NamedTuple):
    """The pairs of trains that have met so far, and what is decided about them."""

    state: Records  # one PAIRS_STATE
    table: Records  # of PAIR; its size is a power of 2
    orders: Records  # of ORDER
    saved: Records  # the trail, of SAVED_ORDER
    rules: Ints  # scratch for `pair_rules`


# A decision either gives two trains an order, or adds a separation.
DECISION = {
    "order": int,  # a row of `Pairs.orders`, or NONE for a separation
    "leader": int,  # the order that it takes: FAST_FIRST or SLOW_FIRST
    "before": int,  # the separation's earlier event
    "after": int,  # its later event
    "seconds": float,  # its length
}
OPTION = record(
    **DECISION,
    bound=float,  # the QP's cost with this option: a guess until the option has been tried
)
CONFLICT = record(
    event=int,  # one of those at which it happens
    exclusive=bool,  # no two of its options can hold together
    guess=float,  # its score by the guessed costs of its options
    score=float,  # how promising it is to branch on
    key=int,  # tells the same conflict again at other nodes; two may share a key by chance
    first=int,  # its options are `first` up to `stop`
    stop=int,
)
# The stretch of a lane's passages, or of a pool's occupations, that disturbed events may touch.
WINDOW = record(
    begin=float,  # the earliest time of those events
    end=float,  # the latest
    first=int,  # the places are `first` up to `stop`
    stop=int,
    follows_lanes=bool,  # a pool of one track for one direction, which the orders on lanes nearly settle
)
SCAN_STATE = record(
    conflicts=int,  # how many have been found
    options=int,  # how many they have in all
)

# The columns of `Scan.places`.
PASSAGE, STARTED, ENDED = 0, 1, 2
# The columns of `Scan.reach`.
LATEST_END, EARLIEST_START = 0, 1


class Scan(NamedTuple):
    """The conflicts in the QP's solution, and what is needed to find them."""

    state: Records  # one SCAN_STATE
    conflicts: Records  # of CONFLICT
    options: Records  # of OPTION
    windows: Records  # of WINDOW: one for each lane, then one for each pool
    places: Ints  # for each event: its passage, the occupation that it starts, and the one that it ends
    # For each passage, then each occupation: the latest planned end up to it in its lane or pool, and the
    # earliest planned start from it on.
    reach: Floats
    disjunctions: Ints  # those that this search must look at
    latest: Floats  # scratch: for each passage, the latest departure and arrival up to it
    scratch: Ints  # scratch for handing out tracks
    # Scratch for the contenders of one track conflict.
    contenders: Ints  # the events at which each starts and ends
    clearance: Floats  # between each two
    headway: Floats  # by how much one is known to start, and to end, ahead of another
    spare_option: Records  # scratch: one OPTION
