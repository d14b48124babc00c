"""Numbers as people type them in a cell, with either decimal mark."""

import re
import unicodedata
from collections.abc import Iterable

from diagramapp.errors import InputError
from diagramapp.language import tr

_KM_A_MILE = 1.609344
_CHAINS_A_MILE = 80
_NO_NUMBER = re.compile(r"[-‐–—―−ー.・·=_]*|n/?a|#n/a|null|none|nan")
_MILES_AND_CHAINS = re.compile(r"(\d+)(?: |m ?)([0-7]?\d)(?:ch?)?")
_FRACTION = re.compile(r"(\d*) ?([¼½¾])")
_UNIT = re.compile(r"(?<=\d) ?(?:km|mi|miles?|キロ|公里)$", re.IGNORECASE)
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,2})?")
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+") for mark in ",."}


class NumberReader:
    """Reads a table's numbers, having worked out from all of them whether its decimal mark is a comma."""

    def __init__(self, cells: Iterable[str], delimiter: str) -> None:
        self._decimal: str | None = None if delimiter == ";" else "."
        for text in map(_bare, cells):
            mark = max(",.", key=text.rfind)
            if mark in text and not re.search(r"[^-+\d,.]", text) and text[-1].isdigit():
                if not _GROUPED[mark].fullmatch(text):
                    self._decimal = mark
                    break
                if text.count(mark) > 1:
                    self._decimal = ",.".replace(mark, "")

    def read(self, cell: str) -> float | None:
        """None for an empty cell or a dash."""
        text = _bare(cell)
        if _NO_NUMBER.fullmatch(text):
            return None
        if self._decimal is None and ("," in text or "." in text):
            raise InputError(
                tr(
                    'It is unclear whether "{text}" has decimals or thousands; write it without grouping',
                    text=cell[:40],
                )
            )
        decimal = self._decimal or "."
        grouping = ",.".replace(decimal, "")
        whole, point, decimals = text.partition(decimal)
        if _GROUPED[grouping].fullmatch(whole):
            whole = whole.replace(grouping, "")
        text = whole + "." * len(point) + decimals
        if grouping in whole or not _NUMBER.fullmatch(text):
            raise InputError(tr('"{text}" is not a number', text=cell[:40]))
        return float(text)


def _bare(cell: str) -> str:
    """Without the spaces and apostrophes that group digits."""
    if cell.isascii() and cell.isdigit():
        return cell
    return re.sub(r"[\s'’]", "", unicodedata.normalize("NFKC", cell[:100]).casefold()).replace("−", "-")


class DistanceReader:
    """Reads a column of distances as kilometres."""

    def __init__(self, cells: Iterable[str], delimiter: str, *, in_miles: bool) -> None:
        self._numbers = NumberReader((_UNIT.sub("", cell) for cell in cells), delimiter)
        self._in_miles = in_miles

    def read(self, cell: str) -> float | None:
        text = _UNIT.sub("", cell)
        distance: float | None
        if fraction := _FRACTION.fullmatch(text):
            distance = float(fraction[1] or 0) + unicodedata.numeric(fraction[2])
        elif self._in_miles and (chains := _MILES_AND_CHAINS.fullmatch(text)):
            distance = float(chains[1]) + int(chains[2]) / _CHAINS_A_MILE
        else:
            distance = self._numbers.read(text)
        return round(distance * _KM_A_MILE, 3) if distance and self._in_miles else distance
