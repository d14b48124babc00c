"""Splits a problem into the parts that can be solved separately, such as the two directions of a line."""

import numpy as np

from diagramapp.jit.arrays import Flags, Ints
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.disjunctions import Disjunctions
from diagramapp.network.orders import NO_LANE, Traffic
from diagramapp.network.pieces import Pieces
from diagramapp.network.tracks.occupations import Occupations
from diagramapp.timetable.event_numbers import arrival_of, departure_of


def independent_parts(pieces: Pieces) -> list[Flags]:
    """The events of each part. No rule and no cost term involves the events of two parts.

    The origin belongs to no part. Events that cannot move, and that nothing ties to an event that can, are
    put with the first part, because searching them separately would gain nothing.
    """
    origin = pieces.origin
    parent = np.arange(pieces.plan.size)
    _join_pairs(parent, pieces.separations.before, pieces.separations.after, origin)
    _join_pairs(parent, pieces.terms.before, pieces.terms.after, origin)
    _join_groups(parent, pieces.disjunctions, pieces.traffic, pieces.occupations, origin)
    can_move = np.zeros(parent.size, dtype=np.bool_)
    can_move[parent[pieces.latest > pieces.earliest]] = True
    can_move[origin] = False
    parts = [parent == root for root in can_move.nonzero()[0]] or [np.zeros(parent.size, dtype=np.bool_)]
    parts[0] |= ~can_move[parent]
    parts[0][origin] = False
    return parts if parent.size > 1 else []


@kernel
def _join_pairs(parent: Ints, before: Ints, after: Ints, origin: int) -> None:
    for pair in range(before.size):
        _join(parent, before[pair], after[pair], origin)


@kernel
def _join_groups(
    parent: Ints, disjunctions: Disjunctions, traffic: Traffic, occupations: Occupations, origin: int
) -> None:
    """Join the events of each disjunction, train, lane, single section and pool."""
    options = disjunctions.options
    for disjunction in range(disjunctions.first.size - 1):
        member = origin
        for option in range(disjunctions.first[disjunction], disjunctions.first[disjunction + 1]):
            member = _join(parent, member, options.before[option], origin)
            member = _join(parent, member, options.after[option], origin)
    for call in range(traffic.train.size):
        _join(parent, arrival_of(call), departure_of(call), origin)
        _join(parent, arrival_of(call), arrival_of(traffic.first_call[traffic.train[call]]), origin)
    for call in traffic.passages:
        first_on_lane = traffic.passages[traffic.first_passage[traffic.lane[call]]]
        _join(parent, departure_of(call), departure_of(first_on_lane), origin)
        opposite = traffic.opposite_lane[traffic.lane[call]]
        if opposite != NO_LANE and traffic.first_passage[opposite] < traffic.first_passage[opposite + 1]:
            _join(
                parent,
                departure_of(call),
                departure_of(traffic.passages[traffic.first_passage[opposite]]),
                origin,
            )
    for occupation in range(occupations.pool.size):
        first_in_pool = occupations.first[occupations.pool[occupation]]
        _join(parent, occupations.start[occupation], occupations.start[first_in_pool], origin)
        _join(parent, occupations.start[occupation], occupations.end[occupation], origin)
    # Point every event at its root. A parent has a lower number, so it already points there.
    for event in range(parent.size):
        parent[event] = parent[parent[event]]


@step
def _join(parent: Ints, one: int, other: int, origin: int) -> int:
    """Put two events in one part, unless either is the origin. Return an event of that part."""
    if one == origin or other == origin:
        return other if one == origin else one
    one, other = _root(parent, one), _root(parent, other)
    parent[max(one, other)] = min(one, other)
    return one


@step
def _root(parent: Ints, event: int) -> int:
    while parent[event] != event:
        parent[event] = parent[parent[event]]
        event = parent[event]
    return event
