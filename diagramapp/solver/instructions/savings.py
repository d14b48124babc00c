"""What each instruction saves, which ones form a group, and dropping those that do not pay."""

from itertools import combinations

from diagramapp.solver.instructions.replay import Choice, Omission, Replay

_NOISE_MINUTES = 1e-4
# Whether instructions work only together is tested for this many at most, within this many seconds.
_MOST_TOGETHER, _NEAR_SECONDS = 4, 1800


def find_groups(replay: Replay) -> dict[Choice, Omission]:
    """For each choice, the omission of its group. The choices of one group share one object."""
    return _grouped(replay, {choice: replay.leave_out([choice]) for choice in replay.choices})


def _grouped(replay: Replay, alone: dict[Choice, Omission]) -> dict[Choice, Omission]:
    groups = dict(alone)

    def join(choices: frozenset[Choice], forced: bool) -> None:
        """What the user's decisions force is never in a group with what they do not."""
        members: set[Choice] = set()
        while more := {each for each in choices if alone[each].breaks_decision == forced} - members:
            members |= more
            omission = replay.leave_out(members.union(*(groups[each].choices for each in members)))
            choices = omission.choices | {
                each for each in alone if any(groups[each] is groups[it] for it in more)
            }
        groups.update(dict.fromkeys(members, Omission(omission.choices, omission.saves, forced)))

    for choice, omission in alone.items():
        if any(groups[other] is not groups[choice] for other in omission.choices):
            join(omission.choices, omission.breaks_decision)
    for one, other in combinations(alone, 2):
        first, second = groups[one], groups[other]
        least = min(first.saves, second.saves)
        if first is second or least <= 0 or first.breaks_decision or second.breaks_decision:
            continue
        if first.instructions + second.instructions > _MOST_TOGETHER:
            continue
        # If one is left out and the other then saves nothing, whichever it is, they only work together.
        if (
            _are_near(one, other)
            and replay.leave_out(first.choices | second.choices).saves <= least + _NOISE_MINUTES
        ):
            join(first.choices | second.choices, False)
    return groups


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
            groups = _grouped(replay, alone)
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
