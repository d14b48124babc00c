"""Any sequence of edits does what each edit asks, and leaves a valid scenario.

A rule expects a refusal only where it says so. Any other refusal fails the test.
"""

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from diagramapp.errors import InputError
from diagramapp.timetable.edits import calls, stations, times, train_types, trains, turnarounds
from diagramapp.timetable.edits.paths import event_times
from diagramapp.timetable.plan import Turnaround
from diagramapp.timetable.validation import validate
from tests.timetable.edits.days import disturbed_day

# A choice is a place in a list, counted round it, so that it stays valid while a failure shrinks.
choices = st.integers(0, 11)
shifts = st.integers(-900, 900)
events = st.sampled_from(["arr", "dep"])
needs_a_train = precondition(lambda machine: machine.day.trains)


def pick(items, choice):
    return items[choice % len(items)]


class EditedDay(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.day = disturbed_day()
        self.names_used = 0

    @property
    def line(self):
        return [station.name for station in self.day.stations]

    def new_name(self):
        self.names_used += 1
        return f"New {self.names_used}"

    def two_stations(self, one, other):
        first = pick(self.line, one)
        return first, pick([name for name in self.line if name != first], other)

    def put(self, train):
        self.day = trains.with_trains(self.day, [train])
        return trains.train_named(self.day, train.id)

    @invariant()
    def is_valid(self):
        validate(self.day)

    @needs_a_train
    @rule(train=choices, call=choices, event=events, seconds=shifts, reach=st.sampled_from(times.Reach))
    def drag_a_time(self, train, call, event, seconds, reach):
        train = pick(self.day.trains, train)
        call = pick(train.calls, call)
        moved = self.put(times.moved(train, call.station, event, seconds, reach))
        gained = moved.call_at(call.station).time(event) - call.time(event)
        nothing_in_the_way = reach in (
            times.Reach.TRAIN,
            times.Reach.LATER if seconds > 0 else times.Reach.EARLIER,
        )
        assert gained == seconds if nothing_in_the_way else min(0, seconds) <= gained <= max(0, seconds)

    @needs_a_train
    @rule(train=choices, call=choices, event=events, seconds=shifts)
    def type_a_time(self, train, call, event, seconds):
        train = pick(self.day.trains, train)
        place = call % len(train.calls)
        station, time = train.calls[place].station, train.calls[place].time(event) + seconds
        if place > 0 and time < train.calls[place - 1].departure:
            with pytest.raises(InputError, match="since it leaves"):
                times.with_time(train, station, event, time)
        else:
            typed = self.put(times.with_time(train, station, event, time))
            assert typed.calls[place].time(event) == time
            assert event_times(typed.calls[:place]) == event_times(train.calls[:place])

    @needs_a_train
    @rule(train=choices, call=choices)
    def stop_or_pass(self, train, call):
        train = pick(self.day.trains, train)
        call = pick(train.calls, call)
        changed = self.put(calls.with_stop(train, call.station, not call.stop))
        assert changed.call_at(call.station).stop != call.stop

    @needs_a_train
    @rule(train=choices, call=choices, one=choices, other=choices)
    def change_the_ends(self, train, call, one, other):
        train = pick(self.day.trains, train)
        kept = pick(train.calls[:-1], call)
        route = self.line if trains.direction_of(self.day, train.calls) == "down" else self.line[::-1]
        after = route.index(kept.station) + 1
        ends = pick(route[:after], one), pick(route[after:], other)
        changed = self.put(calls.with_ends(self.day, train, *ends))
        assert (changed.calls[0].station, changed.calls[-1].station) == ends
        assert changed.call_at(kept.station).departure == kept.departure

    @rule(kind=choices, one=choices, other=choices, seconds=shifts)
    def add_a_train(self, kind, one, other, seconds):
        origin, destination = self.two_stations(one, other)
        kind, leaves = pick(self.day.types, kind).name, 30_000 + seconds
        first, *_, last = self.put(trains.new_train(self.day, kind, origin, destination, leaves)).calls
        assert (first.station, first.departure, last.station) == (origin, leaves, destination)

    @rule(kind=choices, one=choices, other=choices, seconds=shifts)
    def draw_a_train(self, kind, one, other, seconds):
        kind = pick(self.day.types, kind).name
        points = list(zip(self.two_stations(one, other), (30_000, 30_000 + seconds), strict=True))
        if seconds < 0:
            with pytest.raises(InputError, match="backward"):
                trains.drawn_train(self.day, kind, points)
        else:
            first, *_, last = self.put(trains.drawn_train(self.day, kind, points)).calls
            assert [(first.station, first.departure), (last.station, last.arrival)] == points

    @needs_a_train
    @rule(train=choices)
    def repeat_and_paste(self, train):
        train = pick(self.day.trains, train)
        leaves = train.calls[0].departure
        day = trains.repeat_trains(self.day, {train.id}, 600, 2)
        self.day = trains.paste_trains(day, trains.copy_trains(day, {train.id}), leaves + 60)
        assert [copy.calls[0].departure - leaves for copy in self.day.trains[-3:]] == [600, 1200, 60]

    @needs_a_train
    @rule(train=choices)
    def delete_a_train(self, train):
        before, deleted = self.day.trains, pick(self.day.trains, train)
        self.day = trains.delete_trains(self.day, {deleted.id})
        assert self.day.trains == tuple(train for train in before if train is not deleted)

    @rule(place=choices, serve=st.booleans())
    def insert_a_station(self, place, serve):
        place, name = place % (len(self.line) + 1), self.new_name()
        self.day = stations.insert_station(
            self.day, place, name, stations.suggested_km(self.day.stations, place)
        )
        if serve:
            self.day = stations.serve_station(self.day, name)
        assert self.line[place] == name

    @precondition(lambda machine: len(machine.line) > 2)
    @rule(station=choices)
    def delete_a_station(self, station):
        name = pick(self.line, station)
        others = [other for other in self.line if other != name]
        self.day = stations.delete_station(self.day, name)
        assert self.line == others

    @rule(station=choices)
    def rename_a_station(self, station):
        old, new, before = pick(self.line, station), self.new_name(), repr(self.day)
        self.day = stations.rename_station(self.day, old, new)
        assert repr(self.day) == before.replace(repr(old), repr(new))

    @rule(kind=choices, station=choices, stop=st.booleans())
    def give_a_type_its_stops(self, kind, station, stop):
        kind, station = pick(self.day.types, kind).name, pick(self.line, station)
        self.day = train_types.apply_stops(train_types.set_type_stop(self.day, kind, station, stop), kind)
        on_the_way = [call for train in self.day.trains if train.type == kind for call in train.calls[1:-1]]
        assert all(call.stop == stop for call in on_the_way if call.station == station)

    @rule(kind=choices)
    def replace_a_type(self, kind):
        old = pick(self.day.types, kind).name
        others = tuple(train for train in self.day.trains if train.type != old)
        self.day = train_types.delete_type(train_types.add_type(self.day, self.new_name()), old)
        assert self.day.trains == others

    @needs_a_train
    @rule(arriving=choices, departing=choices)
    def link_two_trains(self, arriving, departing):
        arriving, departing = pick(self.day.trains, arriving), pick(self.day.trains, departing)
        end, start, link = arriving.calls[-1], departing.calls[0], Turnaround(arriving.id, departing.id)
        taken = any(
            old.departing == departing.id and old.arriving != arriving.id for old in self.day.turnarounds
        )
        if end.station == start.station and end.arrival <= start.departure and not taken:
            self.day = turnarounds.set_turnaround(self.day, link)
            assert link in self.day.turnarounds
        else:
            with pytest.raises(InputError, match="can only form"):
                turnarounds.set_turnaround(self.day, link)


TestEditedDay = EditedDay.TestCase
TestEditedDay.settings = settings(
    max_examples=60, stateful_step_count=20, derandomize=True, database=None, deadline=None
)
