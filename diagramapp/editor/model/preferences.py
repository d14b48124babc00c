"""What is remembered from one launch to the next."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, Generic, Literal, TypeVar, get_args

from platformdirs import user_config_path
from PySide6.QtCore import QByteArray, QSettings

from diagramapp.timetable.scenario import Objective

Value = TypeVar("Value")

EngineName = Literal["tree", "highs"]

LANGUAGES = {"en": "English", "ja": "日本語"}
THEMES = ("system", "light", "dark")
SNAP_STEPS = (1, 5, 10, 15, 30, 60)
AUTOMATIC = 0.0
LONGEST_TIME_LIMIT = 3600.0
SECONDS_FOR_D = 10.0
SECONDS_FOR_PASSENGERS = 3.0
"""That search has no proof to end it, and gains little after its first seconds."""
GAP_RANGE = (0.0, 0.5)


def settings_folder() -> Path:
    """Holds the preferences and the copies of unsaved work."""
    return Path(os.environ.get("DIAGRAMAPP_SETTINGS") or user_config_path("diagramapp", appauthor=False))


class Preference(Generic[Value]):
    """One remembered value. Whatever is missing from the file, or damaged there, reads as the default."""

    def __init__(
        self, default: Value, read: Callable[[Any], Value], valid: Callable[[Value], bool] = lambda _: True
    ) -> None:
        self._default, self._read, self._valid = default, read, valid

    def __set_name__(self, owner: type, name: str) -> None:
        self._key = name

    def __get__(self, preferences: "Preferences", owner: type) -> Value:
        stored = preferences.store.value(self._key)
        try:
            value = self._default if stored is None else self._read(stored)
        except (TypeError, ValueError):
            return self._default
        return value if self._valid(value) else self._default

    def __set__(self, preferences: "Preferences", value: Value) -> None:
        preferences.store.setValue(self._key, str(value) if isinstance(value, Path) else value)


def _texts(stored: Any) -> list[str]:
    """A list of one text comes back from an INI file as that text alone."""
    return [stored] if isinstance(stored, str) else [str(item) for item in stored]


class Preferences:
    """A view of the settings file; all instances see the same values."""

    engine = Preference[EngineName]("tree", lambda stored: stored, get_args(EngineName).__contains__)
    time_limit = Preference(AUTOMATIC, float, lambda seconds: AUTOMATIC <= seconds <= LONGEST_TIME_LIMIT)
    gap = Preference(1e-6, float, lambda gap: GAP_RANGE[0] <= gap <= GAP_RANGE[1])
    snap_seconds = Preference(30, int, SNAP_STEPS.__contains__)
    theme = Preference("system", str, THEMES.__contains__)
    language = Preference("system", str, LANGUAGES.__contains__)
    overview = Preference(True, lambda stored: stored in (True, "true"))
    last_folder = Preference(Path(), Path)
    recent_files = Preference[list[str]]([], _texts)
    geometry = Preference(QByteArray(), QByteArray)
    side_bar_width = Preference(400, int, lambda pixels: 0 <= pixels <= 4000)

    def __init__(self) -> None:
        self.store = QSettings(str(settings_folder() / "preferences.ini"), QSettings.Format.IniFormat)

    def time_limit_for(self, objective: Objective) -> float:
        if self.time_limit != AUTOMATIC:
            return self.time_limit
        return SECONDS_FOR_D if objective == "delay-wait" else SECONDS_FOR_PASSENGERS
