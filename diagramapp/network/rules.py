"""The operating rules by name."""

from enum import IntEnum

from diagramapp.language import tr


class Rule(IntEnum):
    NEVER_EARLY = 0
    DELAY = 1
    PAST = 2
    DWELL = 3
    RUN = 4
    ORDER = 5
    DEPARTURE_HEADWAY = 6
    ARRIVAL_HEADWAY = 7
    TRACK = 8
    SAME_RANK = 9
    NO_PASSING_BACK = 10
    PLANNED_EXCEPTION = 11
    TURNAROUND = 12
    BLOCKAGE = 13
    QUEUE = 14
    SPEED_RESTRICTION = 15
    CLOSED_TRACK = 16
    CANCELLATION = 17
    CROSSING = 18
    BLOCKS = 19
    # The dispatcher's decisions come last, since the do-nothing timetable ignores them.
    PIN = 20
    FIXED_TIME = 21
    CONNECTION = 22

    @property
    def label(self) -> str:
        return {
            Rule.NEVER_EARLY: tr("Never early"),
            Rule.DELAY: tr("Initial delay"),
            Rule.PAST: tr("The past"),
            Rule.DWELL: tr("Dwell"),
            Rule.RUN: tr("Run"),
            Rule.ORDER: tr("Order"),
            Rule.DEPARTURE_HEADWAY: tr("Departure headway"),
            Rule.ARRIVAL_HEADWAY: tr("Arrival headway"),
            Rule.TRACK: tr("Track"),
            Rule.SAME_RANK: tr("Same rank"),
            Rule.NO_PASSING_BACK: tr("No passing back"),
            Rule.PLANNED_EXCEPTION: tr("Planned exception"),
            Rule.TURNAROUND: tr("Turnaround"),
            Rule.BLOCKAGE: tr("Blocked section"),
            Rule.QUEUE: tr("Queue behind a blockage"),
            Rule.SPEED_RESTRICTION: tr("Speed restriction"),
            Rule.CLOSED_TRACK: tr("Closed track"),
            Rule.CANCELLATION: tr("Cancellation"),
            Rule.CROSSING: tr("Single track"),
            Rule.BLOCKS: tr("Full section"),
            Rule.PIN: tr("Pin"),
            Rule.FIXED_TIME: tr("Fixed time"),
            Rule.CONNECTION: tr("Connection"),
        }[self]


FIRST_DECISION = Rule.PIN

TOLERANCE = 1e-6
"""Seconds by which a rule may be missed, to allow for floating-point error."""
