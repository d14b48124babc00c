"""Tables for a terminal, in which a Japanese character is two columns wide."""

import unicodedata
from collections.abc import Sequence

Row = Sequence[str]


def aligned(rows: Sequence[Row], labels: int = 1) -> list[str]:
    """The lines of a table. Its first `labels` columns are set to the left, and the figures to the right."""
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]

    def padded(column: int, cell: str) -> str:
        spare = " " * (widths[column] - _width(cell))
        return cell + spare if column < labels else spare + cell

    return ["   ".join(padded(*each) for each in enumerate(row)).rstrip() for row in rows]


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)
