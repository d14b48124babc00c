"""The footnotes of a worksheet, such as "a Arrival time" or "† Saturdays only", and what they mean."""

import re
import unicodedata
from collections import defaultdict
from typing import Literal, NamedTuple

from diagramapp.formats.common.names import normalised
from diagramapp.formats.common.notes import short_list
from diagramapp.formats.tables.days import Days, read_days
from diagramapp.formats.tables.entries import Half
from diagramapp.formats.tables.roles import CellRoles, Role, quoted
from diagramapp.formats.tables.trains import TableTrain
from diagramapp.formats.tables.worksheets import Position, place_of
from diagramapp.language import tr
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of

_SIGN = r"[^\w\s(\[\"'.,:;/-]|[¹²³⁰-⁹①-⑳]"
_MARK = rf"[(\[]\w{{1,2}}[)\]]|{_SIGN}|[A-Za-z]{{1,2}}\b"
_FOOTNOTE = re.compile(rf"(?:(?i:notes?|注) ?[:：]? ?)?({_MARK})[\s:：=＝–—-]*([^\W\d].+)", re.DOTALL)
_MARK_AFTER_A_NUMBER = re.compile(rf"(.*?\S) ?([(\[]\w{{1,2}}[)\]]|{_SIGN}|(?<= )[A-Za-z]{{1,2}})")
_WORDS_AFTER_A_NUMBER = re.compile(r"(\D*\d\w*)[\s(（]+(\D+?)[)）]?")
_MOST_CELLS_IN_A_FOOTNOTE = 4

_Event = Literal["arr", "dep", "pass"]
_EVENTS: dict[_Event, re.Pattern[str]] = {
    "arr": re.compile(
        r"(?:arrival|arrives?|ankunft|ankunftszeit|(?:heure d)?arrivee|到?着時刻|到达时刻)(?: time)?\.?"
    ),
    "dep": re.compile(
        r"(?:departure|departs?|abfahrt|abfahrtszeit|(?:heure de )?depart|発車?時刻)(?: time)?\.?"
    ),
    "pass": re.compile(
        r"(?:pass|passes|passing|does not stop|durchfahrt|durchfahrtszeit|通過時?刻?)(?: time)?\.?"
    ),
}
_HALF = re.compile(r"\b([ap])\.? ?m\b|(morning|午前)|afternoon|午後")
_BOLD = re.compile(r"bold|heavy|dark|太字")
_LIGHT = re.compile(r"light|regular|normal|plain|細字")


class Footnote(NamedTuple):
    positions: list[Position]
    days: Days | None
    event: _Event | None


class Footnotes:
    def __init__(self, roles: CellRoles) -> None:
        self._roles = roles
        self.by_mark: dict[str, Footnote] = {}
        self.mentions_halves = False
        """Whether a remark speaks of a.m. or p.m., so that the table may use the 12-hour clock."""
        self.half_in_bold: tuple[Half, Position] | None = None
        self._not_acted_on: dict[str, list[Position]] = defaultdict(list)
        for number, cells in roles.worksheet.rows:
            if len(cells) - cells.count("") <= _MOST_CELLS_IN_A_FOOTNOTE:
                texts = {(number, column): cell for column, cell in enumerate(cells) if cell}
                if not any(cell[0].isdigit() for cell in texts.values()):
                    self._read_row(texts)

    def days(self, mark: str) -> Days | None:
        """The days that a mark's footnote gives. Asking for them counts as using the footnote."""
        footnote = self.by_mark.get(mark)
        if footnote and footnote.days:
            self._claim(footnote)
        return footnote.days if footnote else None

    def give_number(self, train: TableTrain, text: str, position: Position) -> None:
        """A train's number may be followed by its days, or by a mark that has a footnote."""
        train.number = text
        marked = _MARK_AFTER_A_NUMBER.fullmatch(text[:200]) if self.by_mark else None
        if marked and marked[2] in self.by_mark:
            train.number = marked[1]
            self._mark_train(train, marked[2], position)
        elif (worded := _WORDS_AFTER_A_NUMBER.fullmatch(text[:200])) and (days := read_days(worded[2])):
            train.number, train.days = worded[1], days.within(train.days)

    def _mark_train(self, train: TableTrain, mark: str, position: Position) -> None:
        if days := self.days(mark):
            train.days = days.within(train.days)
        else:
            self._not_acted_on[mark].append(position)

    def apply_to_times(self, train: TableTrain) -> None:
        """Days count only beside the train's first time. Further on, they would be the days of one stop."""
        marked = [(event, stated) for event, stated in enumerate(train.stated) if stated and stated.marks]
        for event, stated in marked:
            for mark in stated.marks:
                footnote = self.by_mark.get(mark)
                if footnote and footnote.event:
                    self._claim(footnote)
                    _make_event(train, event, footnote.event)
                elif not any(train.stated[:event]):
                    self._mark_train(train, mark, stated.position)
                else:
                    self._not_acted_on[mark].append(stated.position)

    def notes(self) -> list[str]:
        marks = [
            f"{quoted(mark)} ({short_list(map(place_of, positions), 1)})"
            for mark, positions in self._not_acted_on.items()
        ]
        if not marks:
            return []
        return [tr("These footnote marks were not acted on: {marks}.", marks=short_list(marks, 60))]

    def _claim(self, footnote: Footnote) -> None:
        for position in footnote.positions:
            self._roles.claim(position, Role.FOOTNOTE)

    def _read_row(self, texts: dict[Position, str]) -> None:
        """A footnote's mark may have a cell of its own, and one cell may hold several footnotes."""
        positions = list(texts)
        for position, following in zip(positions, [*positions[1:], None], strict=True):
            text = texts[position][:1000]
            if len(text) > 5:
                self._read_remark_on_halves(normalised(text), position)
            if following and re.fullmatch(_MARK, text):
                self._add(f"{text} {texts[following][:1000]}", [position, following])
            else:
                for part in re.split(r"[;\n]\s*|\s{2,}(?=\S{1,3}\s)", text):
                    self._add(part, [position])

    def _add(self, text: str, positions: list[Position]) -> None:
        # Two short codes side by side, such as FO and MX, are not a mark and its meaning.
        if (footnote := _FOOTNOTE.fullmatch(text)) and (len(footnote[2]) > 3 or not footnote[2].isascii()):
            words = normalised(footnote[2]).strip()
            event = next((event for event, pattern in _EVENTS.items() if pattern.fullmatch(words)), None)
            meant = Footnote(positions, read_days(footnote[2]), event)
            for mark in (footnote[1], unicodedata.normalize("NFKC", footnote[1]), footnote[1].strip("()[]")):
                if not mark.isdecimal():
                    self.by_mark.setdefault(mark, meant)
            if footnote[1].isalpha():
                self.by_mark.setdefault(f"({footnote[1]})", meant)

    def _read_remark_on_halves(self, words: str, position: Position) -> None:
        halves: list[Half] = [
            "am" if match[1] == "a" or match[2] else "pm" for match in _HALF.finditer(words)
        ]
        self.mentions_halves |= "pm" in halves and not re.search(r"\d", words)
        bold, light = _BOLD.search(words), _LIGHT.search(words)
        if halves and bold:
            # The kinds of type are named in the same order as the halves: "AM light, PM bold".
            self.mentions_halves = True
            self.half_in_bold = halves[-1 if light and light.start() < bold.start() else 0], position


def _make_event(train: TableTrain, event: int, kind: _Event) -> None:
    call = call_of(event)
    if kind == "pass":
        train.calls[call] = train.calls[call]._replace(stop=False)
        return
    meant = arrival_of(call) if kind == "arr" else departure_of(call)
    if train.stated[meant] is None:
        train.stated[meant], train.stated[event] = train.stated[event], None
