"""A result as advice: its instructions, what each saves, and one sentence that sums them up."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

from diagramapp.jit.arrays import Floats
from diagramapp.language import tr
from diagramapp.network.build import Network, build_network
from diagramapp.passengers.comparison import Comparison, compare
from diagramapp.passengers.incremental import borrow_measure
from diagramapp.solver.instructions.finding import find_instructions
from diagramapp.solver.instructions.instruction import Cancel, Instruction
from diagramapp.solver.instructions.replay import Replay
from diagramapp.solver.instructions.savings import find_groups
from diagramapp.solver.local_search.goal import instruction_price
from diagramapp.solver.local_search.limits import keeping_accepted_times, latest_times, undisturbed_times
from diagramapp.solver.result import Result
from diagramapp.timetable.clock import format_clock

_SECONDS_TO_NEXT_MINUTE = 59


@dataclass(frozen=True, slots=True, eq=False)
class Advice:
    instructions: tuple[Instruction, ...]
    """In time order, each with its saving and its group."""
    figures: Comparison
    price: float
    """The passenger-minutes that an instruction has to save, when passenger delay is minimised."""
    dies_out: int | None
    """The time of the last late arrival or departure; None if no train is late."""
    cut_short: bool = False
    """The search was stopped early, so an empty list does not mean that nothing pays."""

    @property
    def count(self) -> int:
        """How many instructions there are, besides those that the user's own decisions force."""
        return sum(not each.forced for each in self.instructions)

    @property
    def priced_delay(self) -> float:
        """The passenger delay plus the price of the instructions."""
        return self.figures.result.delay + self.price * self.count

    @property
    def by_saving(self) -> tuple[Instruction, ...]:
        """The largest saving first, with the members of a group together."""
        return tuple(sorted(self.instructions, key=lambda each: (-each.saves, each.group)))

    def group_of(self, instruction: Instruction) -> tuple[Instruction, ...]:
        return tuple(each for each in self.instructions if each.group == instruction.group)

    @property
    def headline(self) -> str:
        if not self.instructions:
            if self.dies_out is None:
                return tr("Nothing to do: no train is late.")
            time = format_clock(self.dies_out + _SECONDS_TO_NEXT_MINUTE, short=True)
            if self.cut_short:
                return tr(
                    "No advice was found in the time limit. If nobody acts, the delay dies out by {time}.",
                    time=time,
                )
            return tr("Nothing to do: the delay dies out by {time}.", time=time)
        # The difference of the rounded figures, so that it matches a table that shows both.
        before, after = round(self.figures.no_action.delay), round(self.figures.result.delay)
        saved, one = before - after, len(self.instructions) == 1
        figures = {
            "count": len(self.instructions),
            "change": f"{saved:,}",
            "delay": f"{before:,}",
            "after": f"{after:,}",
        }
        if saved > 0:
            if one:
                return tr("1 instruction saves {change} of {delay} passenger-minutes of delay.", **figures)
            return tr("{count} instructions save {change} of {delay} passenger-minutes of delay.", **figures)
        if saved < 0:
            if one:
                return tr(
                    "1 instruction raises the delay from {delay} to {after} passenger-minutes.", **figures
                )
            return tr(
                "{count} instructions raise the delay from {delay} to {after} passenger-minutes.", **figures
            )
        if one:
            return tr("1 instruction leaves the delay at {delay} passenger-minutes.", **figures)
        return tr("{count} instructions leave the delay at {delay} passenger-minutes.", **figures)


_known: WeakKeyDictionary[Result, Advice] = WeakKeyDictionary()


def advise(result: Result) -> Advice:
    """The result must have a timetable. The answer is remembered for as long as the result exists."""
    if result not in _known:
        _known[result] = _advise(result)
    return _known[result]


def _advise(result: Result) -> Advice:
    assert result.schedule is not None
    network, figures = (
        build_network(result.scenario),
        compare(result.scenario, result.no_action, result.schedule),
    )
    price = instruction_price(result.scenario, figures.no_action.delay)
    times = network.times_of(result.schedule.rounded())
    network = keeping_accepted_times(network, times)
    instructions = find_instructions(network, times)

    savings: dict[Instruction, tuple[object, float, bool]] = {
        each: (each, 0.0, True) for each in instructions
    }
    if not all(isinstance(each, Cancel) for each in instructions):
        with replay_of(network, times, instructions, price) as replay:
            groups = find_groups(replay)
        for each in replay.idle:
            del savings[each]
        for choice, group in groups.items():
            savings.update(dict.fromkeys(choice.instructions, (group, group.saves, group.breaks_decision)))
    # Groups of several come first, since only their numbers are shown.
    sizes = Counter(key for key, _, _ in savings.values())
    numbers = {key: number for number, key in enumerate(sorted(sizes, key=lambda key: sizes[key] == 1), 1)}
    listed = tuple(
        replace(each, saves=round(saves, 6) + 0.0, group=numbers[key], forced=forced)
        for each, (key, saves, forced) in savings.items()
    )
    late = times[(times > undisturbed_times(network)) & (times > network.events.plan)]
    return Advice(listed, figures, price, int(late.max()) if late.size else None, result.cut_short)


@contextmanager
def replay_of(
    network: Network, times: Floats, instructions: list[Instruction], price: float
) -> Iterator[Replay]:
    limits = (
        (latest_times(network, times), price) if network.scenario.objective == "passenger-delay" else None
    )
    with borrow_measure(network.scenario, network.no_action, losses_only=True) as measure:
        yield Replay(network, times, instructions, measure, limits)
