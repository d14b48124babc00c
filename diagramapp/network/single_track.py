"""The crossing rule: of two opposing trains on a single section, one is off it before the other enters.

Either may go first. A day has too many such pairs to list, so the rule is worked out for one pair at a time.
"""

from diagramapp.jit.compiled import kernel
from diagramapp.network.orders import Traffic, conceded
from diagramapp.timetable.event_numbers import arrival_of, departure_of


@kernel
def crossing_margin(traffic: Traffic, first: int, second: int) -> float:
    """The least seconds from the arrival of `first` at the far end until `second` leaves from there.

    The two are given as the calls from which they enter opposite lanes.
    """
    planned = traffic.plan[departure_of(second)] - traffic.plan[arrival_of(first + 1)]
    return conceded(planned, traffic.crossing_margin[traffic.lane[first]], traffic.dispatch)
