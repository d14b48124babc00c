"""Spin boxes for clock times and durations. Both hold whole seconds."""

import re
import unicodedata

from PySide6.QtCore import QSize
from PySide6.QtGui import QValidator
from PySide6.QtWidgets import QSpinBox

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.clock import describe_duration, format_clock
from diagramapp.timetable.edits.time_entry import parse_time_entry
from diagramapp.timetable.limits import DAY, MAX_TIME

_NUMBER = r"(\d{1,5}(?:[.,]\d{1,3})?)"
_DURATION_WITH_UNITS = re.compile(
    rf"(?:{_NUMBER}(?:h|hr|hours?|時間))?(?:{_NUMBER}(?:m|mins?|minutes?|分))?(?:{_NUMBER}(?:s|secs?|seconds?|秒))?"
)
_MINUTES_AND_SECONDS = re.compile(rf"{_NUMBER}(?:(?::|m|min|分)([0-5]\d))?")
_WIDEST_USUAL_DURATION = 20 * 60 + 30


def duration_in(text: str) -> int | None:
    """The seconds that have been typed, if it is a duration. A number with no unit is minutes."""
    text = "".join(unicodedata.normalize("NFKC", text).lower().split()).removeprefix("+")
    if match := _MINUTES_AND_SECONDS.fullmatch(text):
        parts = (None, *match.groups())
    elif text and (match := _DURATION_WITH_UNITS.fullmatch(text)):
        parts = match.groups()
    else:
        return None
    hours, minutes, seconds = (float((part or "0").replace(",", ".")) for part in parts)
    return round(3600 * hours + 60 * minutes + seconds)


def time_in(text: str) -> int | None:
    """The clock time that has been typed, if it is one."""
    try:
        return parse_time_entry(text)
    except InputError:
        return None


class _SecondsBox(QSpinBox):
    def __init__(self, seconds: int, *, maximum: int, step: int) -> None:
        super().__init__(maximum=maximum, singleStep=step, value=seconds)

    def read(self, text: str) -> int | None:
        raise NotImplementedError

    def valueFromText(self, text: str) -> int:
        return self.read(text) or 0

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        seconds = self.read(text)
        good = seconds is not None and self.minimum() <= seconds <= self.maximum()
        return QValidator.State.Acceptable if good else QValidator.State.Intermediate, text, position


class ClockBox(_SecondsBox):
    def __init__(self, seconds: int = 0) -> None:
        super().__init__(seconds, maximum=MAX_TIME, step=60)
        self.setToolTip(tr("A time, such as 8:40 or 840. After midnight, go on with 24:10."))

    def textFromValue(self, seconds: int) -> str:
        return format_clock(seconds)

    def read(self, text: str) -> int | None:
        return time_in(text)


class DurationBox(_SecondsBox):
    def __init__(self, seconds: int = 0) -> None:
        super().__init__(seconds, maximum=DAY, step=30)
        self.setToolTip(tr("Such as 10 for ten minutes, 2.5, 90 s, or 2 min 30 s"))

    def textFromValue(self, seconds: int) -> str:
        return describe_duration(seconds)

    def read(self, text: str) -> int | None:
        return duration_in(text)

    def sizeHint(self) -> QSize:
        """Qt makes room for the smallest and the largest value, but those between have longer texts."""
        hint, width_of = super().sizeHint(), self.fontMetrics().horizontalAdvance
        extra = width_of(describe_duration(_WIDEST_USUAL_DURATION)) - width_of(describe_duration(DAY))
        return QSize(hint.width() + max(extra, 0), hint.height())
