import datetime
from dataclasses import dataclass, field, replace
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from diagramapp import (
    Blockage,
    Call,
    Delay,
    FixedTime,
    InputError,
    Pin,
    Scenario,
    Station,
    Train,
    TrainType,
    Turnaround,
)
from diagramapp.formats.scenario.scenario_file import dumps, loads
from diagramapp.network.build import build_network
from tests.hand_line import EIGHT, line, local

PLAN = line(local("1", 0), local("3", 600))
DELAY, PIN = Delay("1", "A", "dep", 60), Pin("B", "1", "3")


@pytest.mark.parametrize(
    "given", [[DELAY, PIN], (DELAY, PIN), [[DELAY], PIN], np.array([DELAY, PIN])], ids=type
)
def test_disturbances_may_be_added_and_removed_in_lists(given):
    both = PLAN.adding(DELAY, PIN)
    assert PLAN.adding(given) == PLAN.adding(each for each in given) == PLAN.with_disturbances(given) == both
    assert both.removing(given) == PLAN


@pytest.mark.parametrize(
    "thing", ["1", 5, None, {"train": "1"}, Delay, Turnaround("1", "3"), ["late"]], ids=repr
)
def test_what_is_no_disturbance_is_refused(thing):
    for change in (PLAN.adding, PLAN.removing):
        with pytest.raises(InputError, match="is not a disturbance; expected one of: Delay, Pin"):
            change(thing)


def test_a_scenario_of_lists_numpy_values_and_clock_strings_is_the_plain_one():
    natural = Scenario(
        [Station(np.str_("a"), np.float32(0.5), np.int8(1), major=np.True_), Station("b", Fraction(3), 2.0)],
        TrainType("x", stops=["a", "b"], estimated={"rank"}),
        [Train(7, "x", [Call("a", "8:00", datetime.time(8, 1)), Call("b", np.float64(29100), "08:05:30")])],
        np.array([[0, 2], [3, 0]]),
        delays=[Delay(7, "a", "dep", np.timedelta64(60 * 10**9, "ns"))],
        blockages=[Blockage("a", "b", "8:00", datetime.timedelta(hours=25))],
        now="8:00",
        notes="made by hand",
    )
    plain = Scenario(
        (Station("a", 0.5, 1, major=True), Station("b", 3.0, 2)),
        (TrainType("x", stops=("a", "b"), estimated=frozenset({"rank"})),),
        (Train("7", "x", (Call("a", 28800, 28860), Call("b", 29100, 29130))),),
        ((0, 2), (3, 0)),
        delays=(Delay("7", "a", "dep", 60),),
        blockages=(Blockage("a", "b", 28800, 90000),),
        now=28800,
        notes=("made by hand",),
    )
    assert repr(natural) == repr(plain)
    assert loads(dumps(natural)) == plain


def test_what_needs_no_change_is_kept_so_that_it_is_not_checked_again():
    changed = replace(PLAN, alpha=0.25)
    assert changed.trains is PLAN.trains and changed.demand is PLAN.demand


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Delay("1", "A", "dep", "10:00"), "Delay.seconds: Expected a number, but found '10:00'"),
        (lambda: Delay(PLAN.trains[0], "A", "dep", 5), "Delay.train: Expected text"),
        (lambda: FixedTime("1", "A", "dep", "soon"), 'FixedTime.time: "soon" is not a time'),
        (lambda: Call("A", 0.5, 1), "Call.arrival: Expected a whole number, but found 0.5"),
        (lambda: Call("A", 0, float("nan")), "Call.departure: Expected a whole number"),
        (lambda: Station("A", 0, tracks=True), "Station.tracks: Expected a number"),
        (lambda: Station("A", None), "Station.km: Expected a number"),
        (lambda: Station("A", 0, single_track="no"), "Station.single_track: Expected True or False"),
        (lambda: replace(PLAN, delays=(PIN,)), "Scenario.delays: Entry 1: Expected Delay"),
        (lambda: replace(PLAN, demand=[[0, "x"]]), "Scenario.demand: Entry 1: Entry 2: Expected a number"),
        (lambda: replace(PLAN, demand={"A": 1}), "Scenario.demand: Expected a list"),
    ],
)
def test_what_cannot_be_converted_is_refused_by_its_field(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_a_delay_with_a_fraction_is_solved_but_not_saved():
    scenario = PLAN.adding(Delay("1", "A", "dep", np.float64(90.5)))
    assert build_network(scenario).no_action.departure("1", "A") == EIGHT + 90.5
    with pytest.raises(InputError, match=r'Delay of 1 at A: "seconds" is 90\.5'):
        dumps(scenario)


def test_a_programs_own_subclass_keeps_its_fields_and_is_saved_as_ours():
    @dataclass(frozen=True)
    class Tagged(Delay):
        tags: list[str] = field(default_factory=list)

    tagged = Tagged("1", "A", "dep", np.int64(60), tags=["signal"])
    assert tagged.tags == ["signal"]
    assert loads(dumps(PLAN.adding(tagged))) == PLAN.adding(DELAY)


def test_a_note_that_is_not_valid_unicode_does_not_stop_saving():
    assert loads(dumps(replace(PLAN, notes=("From caf\udce9.csv",)))).notes == ("From caf?.csv",)


SCALARS = st.one_of(
    st.none(),
    st.booleans(),
    st.integers(),
    st.floats(),
    st.sampled_from(["", "A", "1", "8:00", "dep", np.int32(3), np.float32(2.5), np.False_, b"A", 10**400]),
)


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(st.data(), SCALARS | st.lists(SCALARS, max_size=2))
def test_whatever_a_field_is_given_the_file_opens_again_or_is_never_written(data, value):
    def changed(record):
        return replace(record, **{data.draw(st.sampled_from(record.__slots__)): value})

    first, second = PLAN.trains
    changes = [
        lambda: changed(PLAN),
        lambda: PLAN.adding(changed(DELAY)),
        lambda: PLAN.adding(changed(Blockage("A", "B", 0, 60))),
        lambda: replace(PLAN, stations=(changed(PLAN.stations[0]), *PLAN.stations[1:])),
        lambda: replace(PLAN, types=(changed(PLAN.types[0]),)),
        lambda: replace(PLAN, trains=(changed(first), second)),
        lambda: replace(PLAN, trains=(replace(first, calls=(changed(first.calls[0]), *first.calls[1:])),)),
    ]
    try:
        scenario = changes[data.draw(st.integers(0, len(changes) - 1))]()
        text = dumps(scenario)
    except InputError:
        return
    assert loads(text) == scenario
