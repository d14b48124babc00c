"""Tells expresses from locals where a file gives both the same type."""

from collections import Counter
from dataclasses import replace

from diagramapp.formats.common.draft import Draft, DraftTrain, DraftType
from diagramapp.formats.common.tidy_names import shortened, unique_names
from diagramapp.language import tr

_EXPRESS_SHARE = 0.2
"""A train that passes this share of its stations is an express."""


def split_types_by_pattern(draft: Draft) -> Draft:
    """Gives expresses a type of their own, if at least a quarter of their type's trains stop everywhere."""
    stops = Counter(call.station for train in draft.trains for call in train.calls if call.stop)
    calls = Counter(call.station for train in draft.trains for call in train.calls)

    def share_passed(train: DraftTrain) -> float:
        """Halts that nearly every train passes do not count."""
        passes = sum(
            not call.stop and stops[call.station] > 0.1 * calls[call.station] for call in train.calls
        )
        return passes / len(train.calls)

    shares = [share_passed(train) for train in draft.trains]
    totals = Counter(train.type for train in draft.trains)
    all_stations = Counter(
        train.type for train, share in zip(draft.trains, shares, strict=True) if share == 0
    )
    is_express = [
        share >= _EXPRESS_SHARE and all_stations[train.type] >= totals[train.type] / 4
        for train, share in zip(draft.trains, shares, strict=True)
    ]
    mixed = list(
        dict.fromkeys(train.type for train, express in zip(draft.trains, is_express, strict=True) if express)
    )
    if not mixed:
        return draft
    names = [kind.name for kind in draft.types] + [shortened(_express_name(name)) for name in mixed]
    express_type = dict(zip(mixed, unique_names(names)[len(draft.types) :], strict=True))
    note = tr("Trains taken for expresses, by the stations that they pass: {count}.", count=sum(is_express))
    return replace(
        draft,
        types=(*draft.types, *map(DraftType, express_type.values())),
        trains=tuple(
            train._replace(type=express_type[train.type]) if express else train
            for train, express in zip(draft.trains, is_express, strict=True)
        ),
        notes=(*draft.notes, note),
    )


def _express_name(name: str) -> str:
    return tr("Express") if name == tr("Local") else tr("{type} express", type=name)
