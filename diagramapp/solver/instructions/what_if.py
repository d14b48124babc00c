"""What if the dispatcher does not follow one instruction?"""

from dataclasses import dataclass, replace
from threading import Event
from typing import Literal

from diagramapp.language import join_sentences, tr
from diagramapp.network.build import build_network
from diagramapp.network.check.checker import check
from diagramapp.network.rules import TOLERANCE
from diagramapp.solver.instructions.advice import advise, replay_of
from diagramapp.solver.instructions.finding import find_instructions
from diagramapp.solver.instructions.instruction import (
    AdmitFirst,
    Cancel,
    Cross,
    Hold,
    Instruction,
    OrderChange,
)
from diagramapp.solver.local_search.limits import keeping_accepted_times
from diagramapp.solver.reschedule import reschedule
from diagramapp.solver.result import Result, Status
from diagramapp.timetable.disturbances import Connection, Disturbance, FixedTime, Pin
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule

_FOR_THE_ADVICE = 0.25  # The share of the time limit for making new advice of a better timetable.


@dataclass(frozen=True, slots=True, eq=False)
class WhatIf:
    text: str
    """The answer, in a sentence or two."""
    alternative: Result | None = None
    """The best found with the instruction ruled out."""
    better: Result | None = None
    """A result of the original scenario that beats the advice, and should take its place."""


def what_if_not(
    result: Result,
    instruction: Instruction,
    *,
    time_limit: float,
    engine: Literal["tree", "highs"] = "tree",
    cancel: Event | None = None,
) -> WhatIf:
    """Solve again with one of the result's instructions ruled out, and everything else open."""

    def solve(scenario: Scenario, start: Schedule | None, share: float) -> Result:
        return reschedule(scenario, engine=engine, time_limit=share * time_limit, cancel=cancel, start=start)

    other = solve(without(result, instruction), _following_the_rest(result, instruction), 1 - _FOR_THE_ADVICE)
    if other.status is Status.INFEASIBLE:
        return WhatIf(tr("No timetable keeps your decisions without it."))
    if other.schedule is None:
        return WhatIf(tr("No timetable without it was found in time."))
    # Seen as an answer to the original question, its instructions can be compared with the advice.
    as_answer = replace(other, scenario=result.scenario)
    if instruction.forced or check(build_network(result.scenario), other.schedule):
        return WhatIf(_compared(result, other), other)
    if not _beats(as_answer, result):
        return WhatIf(_compared(result, as_answer), other)
    better = solve(result.scenario, other.schedule, _FOR_THE_ADVICE)
    if better.schedule is not None and _beats(better, result):
        return WhatIf(tr("The search has found something better, and that is now the advice."), other, better)
    # Ruling an instruction out widens the limit on holds, and the gain was outside the original limit.
    rise = f"{instruction.saves:,.0f}"
    return WhatIf(
        tr(
            "Without it, and with the others followed, the delay rises by {rise} passenger-minutes.",
            rise=rise,
        )
    )


def _beats(one: Result, other: Result) -> bool:
    if other.scenario.objective == "passenger-delay":
        return advise(one).priced_delay < advise(other).priced_delay - TOLERANCE
    return one.objective < other.objective * (1 - TOLERANCE)


def _following_the_rest(result: Result, instruction: Instruction) -> Schedule | None:
    """The timetable with this instruction left out and the others followed."""
    if result.schedule is None or isinstance(instruction, Cancel):
        return result.schedule
    network = build_network(result.scenario)
    times = network.times_of(result.schedule.rounded())
    network = keeping_accepted_times(network, times)
    with replay_of(network, times, find_instructions(network, times), advise(result).price) as replay:
        return network.schedule_of(
            replay.times_without(each for each in replay.choices if instruction in each.instructions)
        )


def _compared(result: Result, other: Result) -> str:
    advice, alternative = advise(result), advise(other)
    before, after = advice.figures.result, alternative.figures.result
    sentences = [
        tr(
            "Without it, the best found has {delay} passenger-minutes of delay, with {count} instructions.",
            delay=_against(after.delay, before.delay),
            count=_against(len(alternative.instructions), len(advice.instructions)),
        )
    ]
    if result.scenario.objective == "delay-wait":
        sentences.append(
            tr("D, which is being minimised, is {d}.", d=_against(other.objective, result.objective))
        )
    elif result.scenario.objective == "travel-time":
        sentences.append(
            tr("The time lost, which is being minimised, is {lost}.", lost=_against(after.lost, before.lost))
        )
    elif after.delay < before.delay and alternative.count > advice.count:
        sentences.append(tr("That gain is less than the price of the extra instructions."))
    return join_sentences(*sentences)


def _against(value: float, before: float) -> str:
    return f"{value:z,.0f} ({'+' if round(value - before) >= 0 else '−'}{abs(value - before):,.0f})"


def without(result: Result, instruction: Instruction) -> Scenario:
    """The scenario in which the instruction is ruled out, and all else is open. Solve it to see the cost.

    Decisions of the user's own that call for the instruction are dropped.
    """
    scenario = replace(result.scenario, now=result.now)  # Otherwise the new decision might move `now`.
    if scenario.objective == "passenger-delay":  # A cancellation that is dropped must not change the price.
        scenario = replace(scenario, instruction_price=advise(result).price)
    station, train = instruction.station, instruction.train.id
    opposite: Disturbance
    match instruction:
        case Cancel():
            return scenario.removing(instruction.cancellation)
        case AdmitFirst():
            opposite = FixedTime(instruction.other.id, station, "arr", instruction.time)
        case Cross():
            scenario = scenario.removing(
                *(pin for pin in scenario.pins if (pin.first, pin.second) == instruction.trains)
            )
            opposite = Pin(instruction.instead_of, instruction.other.id, train)
        case OrderChange():
            scenario = scenario.removing(Pin(station, train, instruction.other.id))
            opposite = Pin(station, instruction.other.id, train)
        case _:
            assert isinstance(instruction, Hold)
            scenario = scenario.removing(
                *(each for each in scenario.decisions if _calls_for(each, instruction))
            )
            opposite = FixedTime(train, station, instruction.event, instruction.time)
    return scenario.adding(opposite)


def _calls_for(decision: Pin | FixedTime | Connection, hold: Hold) -> bool:
    match decision:
        case FixedTime():
            held = decision.train, decision.event
        case Connection():
            held = decision.onward, "dep"
        case Pin():
            held = decision.second, "dep"
    return decision.station == hold.station and held == (hold.train.id, hold.event)
