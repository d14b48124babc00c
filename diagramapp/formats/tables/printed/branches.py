"""A book prints a branch among the rows of its main line. Trains of the main line do not pass those rows."""

from diagramapp.formats.common.notes import short_list
from diagramapp.formats.tables.trains import StatedTime, Table, TableTrain
from diagramapp.language import tr
from diagramapp.timetable.event_numbers import arrival_of


def take_out_branches(table: Table, bypassing: dict[str, list[TableTrain]]) -> list[str]:
    """`bypassing` has, for each station, the trains that are marked as taking another route. Returns notes.

    Some tables use the same mark for a pass. So the stations are a branch only if trains end there.
    """
    if not bypassing:
        return []
    visitors = [
        train
        for train in table.trains
        if any(call.stop and call.station in bypassing for call in train.calls)
    ]
    if not visitors or not all(
        train.calls[0].station in bypassing or train.calls[-1].station in bypassing for train in visitors
    ):
        return [
            tr(
                "Trains that are marked as taking another route were taken to pass these stations: {names}.",
                names=short_list(bypassing),
            )
        ]
    table.has_branches = True
    for station, trains in bypassing.items():
        for train in trains:
            for index in reversed(range(len(train.calls))):
                if train.calls[index].station == station and not train.calls[index].stop:
                    _remove_calls(train, index, index + 1)
    return []


def join_junction_rows(train: TableTrain) -> None:
    """A junction is printed again after its branch. A train that skips the branch calls there only once."""
    if len({call.station for call in train.calls}) == len(train.calls):
        return
    latest: dict[str, int] = {}
    index = 0
    while index < len(train.calls):
        call = train.calls[index]
        first = latest.get(call.station, index)
        between = range(first + 1, index)
        skips_branch = not any(train.calls[each].stop or any(_stated(train, each)) for each in between)
        times = [*filter(None, _stated(train, first) + _stated(train, index))] if first < index else []
        if first < index and skips_branch and len(times) <= 2:
            train.stated[arrival_of(first) : arrival_of(first + 1)] = [None, None, *times][-2:]
            train.calls[first] = train.calls[first]._replace(stop=train.calls[first].stop or call.stop)
            _remove_calls(train, first + 1, index + 1)
            latest = {each.station: at for at, each in enumerate(train.calls[: first + 1])}
            index = first
        latest[call.station] = index
        index += 1


def _stated(train: TableTrain, call: int) -> list[StatedTime | None]:
    return train.stated[arrival_of(call) : arrival_of(call + 1)]


def _remove_calls(train: TableTrain, start: int, stop: int) -> None:
    del train.calls[start:stop], train.stated[arrival_of(start) : arrival_of(stop)]
