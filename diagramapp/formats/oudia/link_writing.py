"""Changes the links of an OuDiaSecond diagram so that they match a plan's turnarounds and through trains."""

from collections.abc import Iterator, Mapping

from diagramapp.formats.common.draft import Draft
from diagramapp.formats.common.notes import note_listing_all
from diagramapp.formats.oudia import links
from diagramapp.formats.oudia.cells import parse_cell
from diagramapp.formats.oudia.links import TrainEnds, find_links
from diagramapp.formats.oudia.reading import OuDiaFile
from diagramapp.formats.oudia.tree import Block
from diagramapp.formats.oudia.workings import LINK
from diagramapp.language import tr
from diagramapp.network.turnaround_inference import add_turnarounds
from diagramapp.timetable.limits import DAY
from diagramapp.timetable.plan import Turnaround
from diagramapp.timetable.scenario import Scenario

_Pair = tuple[Block, Block]
"""The blocks of an arriving train and of the train that it forms."""


class LinkWriter:
    def __init__(self, file: OuDiaFile, diagram: str, before: Draft) -> None:
        """Notes the file's links as they are, so it must be made before any train is changed."""
        self._file, self._diagram = file, diagram
        trains = file.train_ends(diagram)
        found = find_links(trains)
        self._old = {(one.block, other.block): _is_in_order(one, other) for one, other in found}
        """Each link, with whether its shunts were in a possible order."""
        self._names = {ends.block: ends.train.number or f"#{ends.train.key + 1}" for ends in trains}
        blocks = {ends.train.key: ends.block for ends in trains}
        self._on_line = {
            (blocks[before.trains[one].key], blocks[before.trains[other].key]) for one, other in before.links
        }

    def write(
        self, scenario: Scenario, columns: Mapping[str, Block], running: set[tuple[str, str]]
    ) -> list[str]:
        """`columns` has each written train's block, and `running` the turnarounds whose trains still meet."""
        ends = {each.block: each for each in self._file.train_ends(self._diagram)}
        ids = {block: train for train, block in reversed(list(columns.items()))}
        wanted = {
            (columns[link.arriving], columns[link.departing]): link
            for link in scenario.turnarounds
            if (link.arriving, link.departing) in running and not link.inferred
        }
        # The pieces of a train that was cut to the line share one column, and need no link.
        wanted = {pair: link for pair, link in wanted.items() if pair[0] is not pair[1]}
        kept = self._still_valid(ends, wanted, ids, scenario)
        removed = [pair for pair in self._old if pair not in kept]
        for arriving, departing in removed:
            for work in (
                arriving in ends and ends[arriving].after,
                departing in ends and ends[departing].before,
            ):
                if work and work.link:
                    work.set_link(None)
        removed = [pair for pair in removed if pair[0] in ends or pair[1] in ends]
        added, impossible = [], []
        for pair, link in wanted.items():
            one, other = (ends[block] for block in pair)
            if pair not in kept:
                if not self._file.has_workings or one.train.calls[-1].station != other.train.calls[0].station:
                    impossible.append(pair)
                    continue
                _add_link(one, other)
                added.append(pair)
            _set_kind(one, other, link, scenario)
        doubtful = list(self._paired_otherwise([*kept, *added]))

        def name(block: Block) -> str:
            return ids.get(block) or self._names[block]

        return [
            note_listing_all(heading, [" → ".join(map(name, pair)) for pair in pairs])
            for heading, pairs in (
                (tr("Links removed, since the plan or the result no longer has them"), removed),
                (tr("Links added, each with the second train starting on the first one's track"), added),
                (tr("Turnarounds that the file cannot hold"), impossible),
                (tr("Links to check in OuDiaSecond, since their track or shunts no longer fit"), doubtful),
            )
            if pairs
        ]

    def _still_valid(
        self,
        ends: dict[Block, TrainEnds],
        wanted: dict[_Pair, Turnaround],
        ids: dict[Block, str],
        scenario: Scenario,
    ) -> dict[_Pair, None]:
        """The file's links whose trains are intact, and which the user has not deleted or replaced."""
        relinked = [{pair[side] for pair in wanted} for side in (0, 1)]
        intact = [
            (one, other)
            for one, other in self._old
            if one in ends and other in ends and ends[one].after.link and ends[other].before.link
            if (one, other) in wanted or not (one in relinked[0] or other in relinked[1])
        ]
        # The import leaves out a link that the station has no track for. So a link that is missing from the
        # plan was deleted by the user only if it would fit.
        missing = {
            (ids[one], ids[other]): (one, other)
            for one, other in intact
            if (one, other) in self._on_line and (one, other) not in wanted and one in ids and other in ids
        }
        fitting = add_turnarounds(scenario, missing).turnarounds[len(scenario.turnarounds) :]
        deleted = {missing[link.arriving, link.departing] for link in fitting}
        return dict.fromkeys(pair for pair in intact if pair not in deleted)

    def _paired_otherwise(self, meant: list[_Pair]) -> Iterator[_Pair]:
        """OuDiaSecond pairs trains by track and time, so new times can undo a link."""
        found = {
            (one.block, other.block): (one, other)
            for one, other in find_links(self._file.train_ends(self._diagram))
        }
        for pair in meant:
            if pair not in found or (self._old.get(pair) and not _is_in_order(*found[pair])):
                yield pair


def _is_in_order(one: TrainEnds, other: TrainEnds) -> bool:
    """Whether the arriving train's shunts are over before those of the departing train begin."""
    arrival, departure = one.train.calls[-1].times[0], other.train.calls[0].times[-1]
    done = max(((time - arrival) % DAY for time in one.after.times), default=0)
    needed = max(((departure - time) % DAY for time in other.before.times), default=0)
    return done + needed <= departure - arrival


def _add_link(one: TrainEnds, other: TrainEnds) -> None:
    one.after.set_link(f"{LINK}/${links.SEPARATE_TRAIN}")
    other.before.set_link(f"{LINK}/$")
    texts = other.block.get("EkiJikoku").split(",")
    first = other.train.calls[0].cells[0]
    texts[first] = str(parse_cell(texts[first])._replace(track=one.end_tracks[1]))
    other.block.set("EkiJikoku", ",".join(texts))


def _set_kind(one: TrainEnds, other: TrainEnds, link: Turnaround, scenario: Scenario) -> None:
    """A train that reverses may be one train in the file, although it is a turnaround for us. That stays."""
    if link.through and one.forms_separate_train:
        if one.train.type != other.train.type:
            one.after.set_link_kind(links.OTHER_TYPE)
        else:
            one.after.set_link_kind(
                links.SAME_TRAIN if one.train.number == other.train.number else links.OTHER_NUMBER
            )
    elif not link.through and not one.forms_separate_train and _same_direction(link, scenario):
        one.after.set_link_kind(links.SEPARATE_TRAIN)


def _same_direction(link: Turnaround, scenario: Scenario) -> bool:
    trains = {train.id: train for train in scenario.trains if train.id in (link.arriving, link.departing)}
    return trains[link.arriving].calls[-2].station != trains[link.departing].calls[1].station
