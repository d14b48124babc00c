"""Explains an infeasible scenario: a smallest set of decisions that cannot hold, and the rules in the way."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations
from threading import Event
from time import perf_counter
from typing import TypeVar

import numpy as np

from diagramapp.errors import InputError
from diagramapp.language import join_clauses, join_sentences, tr
from diagramapp.network.build import Network, build_network
from diagramapp.network.constraints import decided_events
from diagramapp.network.orders import NO_LANE
from diagramapp.network.rules import Rule
from diagramapp.solver.branch_and_bound import engine as tree
from diagramapp.solver.control import Control
from diagramapp.solver.result import Clash
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.describing import describe
from diagramapp.timetable.disturbances import Connection, Delay, Disturbance, FixedTime, Pin
from diagramapp.timetable.lookup import Lookup
from diagramapp.timetable.scenario import Scenario

Item = TypeVar("Item")

_TRIAL_SECONDS = 1.0
_TOTAL_SECONDS = 10.0

# The rules that may be to blame. They are waived in this order, so that where blaming any of several
# would do, the message names the one that tells the dispatcher most.
_SUSPECTS = (
    Rule.TURNAROUND,
    Rule.ARRIVAL_HEADWAY,
    Rule.DEPARTURE_HEADWAY,
    Rule.DWELL,
    Rule.RUN,
    Rule.DELAY,
    Rule.BLOCKS,
    Rule.TRACK,
    Rule.CROSSING,
    Rule.PAST,
    Rule.PLANNED_EXCEPTION,
    Rule.NO_PASSING_BACK,
    Rule.SAME_RANK,
)
_NO_DEADLOCK = frozenset({Rule.PAST, Rule.PLANNED_EXCEPTION, Rule.NO_PASSING_BACK, Rule.SAME_RANK})


def explain_clash(network: Network, cancel: Event) -> Clash:
    """Find the cause by trials: solve the scenario again and again, each time with something left out.

    A trial that runs out of time counts as feasible, so the parts that are named truly cannot hold.
    """
    deadline = perf_counter() + _TOTAL_SECONDS
    scenario = replace(network.scenario, now=network.now)

    def is_infeasible(trial: Scenario, rules: Sequence[Rule] = _SUSPECTS) -> bool | None:
        if perf_counter() > deadline or cancel.is_set():
            return None
        try:
            # Costs do not affect feasibility, and a trial is much quicker without the waiting terms.
            loosened = _with_only(build_network(replace(trial, alpha=1.0)), rules)
        except InputError:
            return None
        control = Control(perf_counter() + _TRIAL_SECONDS, gap=2.0, cancel=cancel, grace=0.0)
        outcome = tree.solve(loosened, control)
        return outcome.infeasible or (None if outcome.times is None else False)

    setting = scenario.removing(*scenario.decisions)
    decisions: list[Disturbance] = _smallest(
        scenario.decisions, lambda some: is_infeasible(setting.adding(*some)), deadline
    )
    others = [each for each in setting.disturbances if not isinstance(each, Delay)]
    setting = setting.removing(*others).adding(*decisions)
    others = _irreducible(others, lambda some: is_infeasible(setting.adding(*some)))
    setting = setting.adding(*others)
    rules = _irreducible(_SUSPECTS, lambda some: is_infeasible(setting, some))
    if any(
        isinstance(each, FixedTime)
        and each.time < network.events.plan[decided_events(each, network.events)[0]]
        for each in decisions
    ):
        rules = [Rule.NEVER_EARLY]
    remedy = next(
        (each for each in _remedies(network.scenario, decisions) if is_infeasible(each) is False), None
    )
    parts = (*decisions, *others)
    return Clash(parts, _message(scenario, parts, rules, network.now, has_remedy=remedy is not None), remedy)


def _irreducible(items: Sequence[Item], still_clash: Callable[[Sequence[Item]], bool | None]) -> list[Item]:
    """Try leaving out each item in turn, and drop it if the rest still clash."""
    kept = list(items)
    for item in items:
        rest = kept.copy()
        rest.remove(item)
        if still_clash(rest):
            kept = rest
    return kept


def _smallest(
    items: Sequence[Item], still_clash: Callable[[Sequence[Item]], bool | None], deadline: float
) -> list[Item]:
    kept = _irreducible(items, still_clash)
    for size in range(1, len(kept) if len(kept) < len(items) else 0):
        for some in combinations(items, size):
            if perf_counter() > deadline - _TOTAL_SECONDS / 2:  # Leave time for finding the rules.
                return kept
            if still_clash(some):
                return list(some)
    return kept


def _with_only(network: Network, rules: Sequence[Rule]) -> Network:
    """The network without those of the suspect rules that are not listed."""
    waived = [rule for rule in _SUSPECTS if rule not in rules]
    traffic, occupations, separations = network.traffic, network.occupations, network.separations
    traffic = traffic._replace(
        waived=sum(1 << rule.value for rule in waived),
        departure_headway=traffic.departure_headway * (Rule.DEPARTURE_HEADWAY in rules),
        arrival_headway=traffic.arrival_headway * (Rule.ARRIVAL_HEADWAY in rules),
        opposite_lane=np.where(Rule.CROSSING in rules, traffic.opposite_lane, NO_LANE),
        blocks=traffic.blocks * (Rule.BLOCKS in rules),
    )
    if Rule.TRACK in waived:
        occupations = occupations._replace(tracks=np.maximum(occupations.tracks, 32))
    seconds = np.where(
        np.isin(separations.rule, waived), np.minimum(separations.seconds, 0), separations.seconds
    )

    earliest, latest = network.earliest.copy(), network.latest.copy()
    due = network.events.plan if Rule.DELAY in waived else network.delayed
    loose = network.events.made.repeat(2).nonzero()[0]
    if Rule.PAST in waived:
        earliest[loose], latest[loose] = due[loose], np.inf
    else:
        loose = loose[latest[loose] == np.inf]
        earliest[loose] = np.maximum(due[loose], network.now)
    return replace(
        network,
        traffic=traffic,
        occupations=occupations,
        separations=separations._replace(seconds=seconds),
        earliest=earliest,
        latest=latest,
    )


def _remedies(scenario: Scenario, decisions: Sequence[Disturbance]) -> list[Scenario]:
    """The scenario with one delay marked as passable, for each delayed train that a pin holds back."""
    held_back = {each.second for each in decisions if isinstance(each, Pin)}
    return [
        replace(
            scenario,
            delays=tuple(replace(each, passable=True) if each is delay else each for each in scenario.delays),
        )
        for delay in scenario.delays
        if delay.train in held_back and not delay.passable
    ]


def _message(
    scenario: Scenario, parts: Sequence[Disturbance], rules: Sequence[Rule], now: int, *, has_remedy: bool
) -> str:
    named = join_clauses(tr('"{decision}"', decision=describe(part, scenario)) for part in parts)
    if not parts:
        sentences = [tr("The accepted timetable cannot be run any further.")]
    elif all(isinstance(part, Pin) for part in parts):
        sentences = [
            tr("This pin cannot hold: {parts}.", parts=named)
            if len(parts) == 1
            else tr("These pins cannot hold together: {parts}.", parts=named)
        ]
    else:
        sentences = [
            tr("This cannot hold: {parts}.", parts=named)
            if len(parts) == 1
            else tr("These cannot hold together: {parts}.", parts=named)
        ]
    is_deadlock = _is_deadlock(scenario, parts, rules)
    if is_deadlock:
        sentences.append(tr("That would be a deadlock: the trains would wait for each other for ever."))
    if rules:
        reasons = join_clauses(_reason(rule, now) for rule in reversed(rules))
        sentences.append(
            tr("The rule in the way: {rules}.", rules=reasons)
            if len(rules) == 1
            else tr("The rules in the way: {rules}.", rules=reasons)
        )
    elif not is_deadlock:
        sentences.append(tr("They contradict each other, whatever the other rules."))
    if has_remedy:
        sentences.append(tr("Marking the delayed train as one that others may pass would allow it."))
    return join_sentences(*sentences)


def _is_deadlock(scenario: Scenario, parts: Sequence[Disturbance], rules: Sequence[Rule]) -> bool:
    """Whether trains are told to wait for others, and no time of day or rule on their order is to blame."""
    if any(isinstance(part, FixedTime) for part in parts) or not _NO_DEADLOCK.isdisjoint(rules):
        return False
    lookup = Lookup(scenario)
    return any(
        isinstance(part, Connection)
        or (isinstance(part, Pin) and lookup.are_opposing(part.first, part.second))
        for part in parts
    )


def _reason(rule: Rule, now: int) -> str:
    meaning = {
        Rule.SAME_RANK: tr("trains of one rank keep their planned order"),
        Rule.NO_PASSING_BACK: tr("a faster train that is ahead stays ahead"),
        Rule.PLANNED_EXCEPTION: tr(
            "where the plan lets a slower train pass a faster, the two keep their planned order"
        ),
        Rule.PAST: tr("what has happened before {now} stays", now=format_clock(now)),
        Rule.TRACK: tr("a station has too few tracks for it"),
        Rule.CROSSING: tr("opposing trains can cross only at a station"),
        Rule.BLOCKS: tr("a section holds only so many trains"),
    }.get(rule)
    return tr("{rule} ({meaning})", rule=rule.label, meaning=meaning) if meaning else rule.label
