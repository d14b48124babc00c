"""Labels for train ids that are too long to write along a line. No two trains get the same label."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise, takewhile

from diagramapp.timetable.calls import CallTable

LONGEST_LABEL = 12  # characters
_SHORTEST_LABEL = 5
_PART = re.compile(r"[\W_]*(?:\d{1,8}|[^\W\d_]{1,8})|[\W_]+")
"""A word or a number, with the punctuation before it. A long one counts as several."""


@lru_cache(maxsize=4)
def train_labels(calls: CallTable) -> list[str]:
    return shorten_ids(list(calls.train_index))


def shorten_ids(ids: Sequence[str]) -> list[str]:
    """Each id, or if it is long, the parts that set it apart from the others, such as "…autumn_12"."""
    parts = {name: _PART.findall(name) for name in ids if len(name) > LONGEST_LABEL}
    kept = {name: {index} for name, index in _distinguishing_parts(parts).items()}
    labels = {name: _spell(parts[name], kept[name]) if name in parts else name for name in ids}
    while clashes := _clashes(labels):
        for group in clashes:
            long = [name for name in group if name in parts]
            differing = min(_common_length(parts[long[0]], parts[name]) for name in long)
            for name in long:
                # Show the first part in which they differ. If that cannot help, show the whole id.
                helps = differing not in kept[name] and differing < len(parts[name])
                kept[name] |= {differing} if helps else set(range(len(parts[name])))
                labels[name] = _spell(parts[name], kept[name])
    return list(labels.values())


def _distinguishing_parts(parts: dict[str, list[str]]) -> dict[str, int]:
    """For each id, the index of the part by which it differs from the most similar other id."""
    index = dict.fromkeys(parts, 0)
    in_order = sorted(parts, key=parts.__getitem__)
    for one, other in pairwise(in_order):
        common = _common_length(parts[one], parts[other])
        for name in (one, other):
            index[name] = min(max(index[name], common), len(parts[name]) - 1)
    return index


def _common_length(one: list[str], other: list[str]) -> int:
    return sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], zip(one, other, strict=False)))


def _spell(parts: list[str], kept: set[int]) -> str:
    """The kept parts, with an ellipsis for each gap. A very short label also gets the parts beside it."""
    shown = set(kept)
    for index in (*range(max(kept) - 1, -1, -1), *range(max(kept) + 1, len(parts))):
        if sum(len(parts[each]) for each in shown) < _SHORTEST_LABEL:
            shown.add(index)
    if len(shown) == len(parts):
        return "".join(parts)
    text = "".join(part if index in shown else "…" for index, part in enumerate(parts))
    return re.sub(r"…[\W_]*", "…", text)


def _clashes(labels: dict[str, str]) -> list[list[str]]:
    """The groups of ids that share a label."""
    sharing = defaultdict(list)
    for name, label in labels.items():
        sharing[label].append(name)
    return [names for names in sharing.values() if len(names) > 1]
