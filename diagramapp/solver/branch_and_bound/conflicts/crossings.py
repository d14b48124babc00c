"""Finds opposing trains that meet on a single section."""

from diagramapp.jit.compiled import step
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.single_track import crossing_margin
from diagramapp.solver.branch_and_bound.conflicts.options import offer_separation, open_conflict
from diagramapp.solver.branch_and_bound.conflicts.state import EARLIEST_START, LATEST_END
from diagramapp.solver.branch_and_bound.state import SearchState
from diagramapp.timetable.event_numbers import arrival_of, departure_of


@step
def scan_crossings(search: SearchState, lane: int) -> None:
    """Compare each train in the lane's window with the opposing trains that may be near it in time."""
    scan, traffic, time = search.scan, search.traffic, search.qp.time
    opposite = traffic.opposite_lane[lane]
    window, opposite_window = scan.windows[lane], scan.windows[opposite]
    margin = max(traffic.crossing_margin[lane], traffic.crossing_margin[opposite])
    first, stop = traffic.first_passage[opposite], traffic.first_passage[opposite + 1]
    # Pass over the opposing trains that are on plan, and gone before any in the window is due.
    due = scan.reach[window.first, EARLIEST_START]
    while first < min(stop, opposite_window.first) and scan.reach[first, LATEST_END] + margin <= due:
        first += 1
    for place in range(window.first, window.stop):
        call = traffic.passages[place]
        enters, leaves = time[departure_of(call)], time[arrival_of(call + 1)]
        for other_place in range(first, stop):
            if scan.reach[other_place, EARLIEST_START] >= leaves + margin:
                break  # No train is early, so this one and all after it come too late to meet.
            if opposite < lane and opposite_window.first <= other_place < opposite_window.stop:
                continue  # The scan of the opposite lane has compared these two.
            other = traffic.passages[other_place]
            if time[arrival_of(other + 1)] + margin > enters and time[departure_of(other)] < leaves + margin:
                _check_crossing(search, call, other)
    search.qp.state[0].work += 4 * (window.stop - window.first)


@step
def _check_crossing(search: SearchState, one: int, other: int) -> None:
    """Open a conflict unless one of the two calls leaves only after the other's train has arrived."""
    time = search.qp.time
    for first, second in ((one, other), (other, one)):
        waited = time[departure_of(second)] - time[arrival_of(first + 1)]
        if waited >= crossing_margin(search.traffic, first, second) - TOLERANCE:
            return
    later = departure_of(one if time[departure_of(one)] > time[departure_of(other)] else other)
    if open_conflict(search, later, 2 * (departure_of(one) * 31 + departure_of(other)) + 1, 2, True):
        for first, second in ((one, other), (other, one)):
            margin = crossing_margin(search.traffic, first, second)
            offer_separation(search, arrival_of(first + 1), departure_of(second), margin)
