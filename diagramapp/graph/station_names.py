"""Where the stations' names go, down the side of the graph."""

from bisect import bisect, insort
from collections.abc import Mapping, Sequence
from functools import lru_cache


def place_names(
    lines: Mapping[str, float], required: Sequence[str], gap: float, top: float, bottom: float
) -> dict[str, float]:
    """The height of each name that has room, given the height of each station's line, in line order.

    Names are at least `gap` apart. The `required` ones move away from their lines as far as they must, and
    only if the whole height cannot hold them are the last of them left out. The others fill what is left.
    """
    every = _spread(tuple(lines.items()), gap, top, bottom)
    if all(abs(every[name] - y) <= gap / 3 and top <= every[name] <= bottom for name, y in lines.items()):
        return every
    kept = set([name for name in dict.fromkeys(required) if name in lines][: int((bottom - top) / gap) + 1])
    placed = dict(_spread(tuple((name, y) for name, y in lines.items() if name in kept), gap, top, bottom))
    taken = sorted(placed.values())
    for name, y in lines.items():
        index = bisect(taken, y)
        if name not in kept and all(abs(y - other) >= gap for other in taken[max(index - 1, 0) : index + 1]):
            placed[name] = y
            insort(taken, y)
    return placed


@lru_cache(maxsize=4)
def _spread(lines: tuple[tuple[str, float], ...], gap: float, top: float, bottom: float) -> dict[str, float]:
    """Names that would touch are stacked `gap` apart, and each stack is centred on its stations' lines."""

    def start(stack: list[float]) -> float:
        height = gap * (len(stack) - 1)
        return max(top, min(sum(stack) / len(stack) - height / 2, bottom - height))

    stacks: list[list[float]] = []
    for _, y in lines:
        stack = [y]
        while stacks and start(stacks[-1]) + gap * len(stacks[-1]) > start(stack):
            stack = stacks.pop() + stack
        stacks.append(stack)
    heights = (start(stack) + gap * row for stack in stacks for row in range(len(stack)))
    return {name: height for (name, _), height in zip(lines, heights, strict=True)}
