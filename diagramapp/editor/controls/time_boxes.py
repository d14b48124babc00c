"""Spin boxes for clock times and durations. Both hold whole seconds."""

import re
import unicodedata

from PySide6.QtGui import QValidator
from PySide6.QtWidgets import QSpinBox

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock, format_duration
from diagramapp.timetable.edits.time_entry import parse_time_entry
from diagramapp.timetable.limits import DAY, MAX_TIME

_DURATION = re.compile(r"\+?(\d{1,4})(?::([0-5]\d)|([.,]\d{1,3}))?")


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
        self.setToolTip(tr("Minutes, or minutes and seconds, such as 10 or 2:30"))

    def textFromValue(self, seconds: int) -> str:
        return format_duration(seconds)

    def read(self, text: str) -> int | None:
        match = _DURATION.fullmatch(unicodedata.normalize("NFKC", text).strip())
        if not match:
            return None
        fraction = float((match[3] or "0").replace(",", "."))
        return round(60 * (int(match[1]) + fraction)) + int(match[2] or 0)
