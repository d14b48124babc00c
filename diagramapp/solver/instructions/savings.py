"""What each instruction saves, which ones form a group, and dropping those that do not pay."""

from itertools import combinations

from diagramapp.solver.instructions.replay import Choice, Omission, Replay

_NOISE_MINUTES = 1e-4
# Whether instructions work only together is tested for this many at most, within this many seconds.
_MOST_TOGETHER, _NEAR_SECONDS = 4, 1800


def find_groups(replay: Replay) -> dict[Choice, Omission]:
    """For each choice, the omission of its group. The choices of one group share one object."""
    grouping = _Grouping(replay)
    grouping.join_those_that_cannot_go_alone()
    grouping.join_those_that_only_work_together()
    grouping.join_those_that_harm_alone()
    return grouping.groups


class _Grouping:
    """What the user's decisions force is never in a group with what they do not."""

    def __init__(self, replay: Replay) -> None:
        self._replay = replay
        self._alone = {choice: replay.leave_out([choice]) for choice in replay.choices}
        self._free = [choice for choice, omission in self._alone.items() if not omission.breaks_decision]
        self.groups = dict(self._alone)

    def join_those_that_cannot_go_alone(self) -> None:
        for choice, omission in self._alone.items():
            if any(self.groups[other] is not self.groups[choice] for other in omission.choices):
                self._join(omission.choices, forced=omission.breaks_decision)

    def join_those_that_only_work_together(self) -> None:
        """Two groups, if either saves nothing once the other is left out."""
        for one, other in combinations(self._free, 2):
            first, second = self.groups[one], self.groups[other]
            least, few = (
                min(first.saves, second.saves),
                first.instructions + second.instructions <= _MOST_TOGETHER,
            )
            if first is not second and least > 0 and few and _are_near(one, other):
                both = self._replay.leave_out(first.choices | second.choices)
                if both.saves <= least + _NOISE_MINUTES:
                    self._join(both.choices, forced=False)

    def join_those_that_harm_alone(self) -> None:
        """If leaving a group out is worse than doing nothing, it takes in those that do harm without it."""
        total = self._replay.leave_out(self._alone).saves
        for choice in self._free if total > 0 else ():
            while (group := self.groups[choice]).saves > total + _NOISE_MINUTES:
                near = (
                    other for other in self._free if any(_are_near(each, other) for each in group.choices)
                )
                larger = (
                    self._replay.leave_out(group.choices | self.groups[other].choices) for other in near
                )
                least = min(larger, key=lambda omission: omission.saves)
                if least.saves >= group.saves:
                    break
                self._join(least.choices, forced=False)
                if self.groups[choice].choices <= group.choices:
                    break

    def _join(self, choices: frozenset[Choice], *, forced: bool) -> None:
        """Make one group of the choices, their present groups, and all that has to be left out with them."""
        members: set[Choice] = set()
        while more := {each for each in choices if self._alone[each].breaks_decision == forced} - members:
            members |= more
            omission = self._replay.leave_out(members.union(*(self.groups[each].choices for each in members)))
            old_groups = [self.groups[each] for each in more]
            choices = omission.choices | {each for each, group in self.groups.items() if group in old_groups}
        self.groups.update(dict.fromkeys(members, Omission(omission.choices, omission.saves, forced)))


def _are_near(one: Choice, other: Choice) -> bool:
    share_a_train = not set(one.first.trains).isdisjoint(other.first.trains)
    return share_a_train and abs(one.first.time - other.first.time) <= _NEAR_SECONDS


def prune(replay: Replay, price: float, most: int) -> int:
    """Drop what saves less than its price, and then the least useful until at most `most` are left.

    Return how many instructions are left, besides those that the user's decisions force.
    """

    def surplus(omission: Omission) -> float:
        return omission.saves - (price + _NOISE_MINUTES) * omission.instructions

    while True:
        alone = {choice: replay.leave_out([choice]) for choice in replay.choices}
        free = {choice: omission for choice, omission in alone.items() if not omission.breaks_decision}
        candidates = list(free.values())
        if all(surplus(each) > 0 for each in candidates):
            groups = find_groups(replay)
            candidates += [
                replay.leave_out(each.choices) for each in dict.fromkeys(groups[one] for one in free)
            ]
            candidates = [each for each in candidates if not each.breaks_decision]
        count = sum(len(choice.instructions) for choice in free)
        if poor := sorted((each for each in candidates if surplus(each) <= 0), key=surplus):
            for omission in poor:  # Each one that goes changes what the others save.
                if left := omission.choices.intersection(replay.choices):
                    again = replay.leave_out(left)
                    if omission is poor[0] or (surplus(again) <= 0 and not again.breaks_decision):
                        replay.drop(left)
        elif count > most:
            replay.drop(min(candidates, key=lambda each: each.saves / each.instructions).choices)
        else:
            return count
