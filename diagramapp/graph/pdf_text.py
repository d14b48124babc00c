"""Keeps the text of a PDF as it was written, for searching and copying.

A PDF has a table from each glyph of a font back to its character. Where several characters share a glyph, Qt
lists the one with the lowest code. So a space becomes a tab, and the kanji 西 becomes the radical ⻄.
"""

import re
from functools import cache

from PySide6.QtGui import QTextLayout

from diagramapp.graph.painting.fonts_and_pens import font

_TABLE = re.compile(rb"beginbfrange\n.*?endbfrange", re.DOTALL)
_ROW = re.compile(rb"(<\w{4}> <\w{4}> )(.*)")  # the first and the last glyph, and then their characters
_CODE = re.compile(rb"<(\w{4})>")
_PUNCTUATION = {"\t": " ", "\u02bb": "\u2018", "\u2003": "\u3000", "\u2012": "\u2013", "\u2027": "\u30fb"}
_RADICALS = range(0x2E80, 0x2FE0)
_KANJI = range(0x4E00, 0xA000)


def with_ordinary_characters(pdf: bytes) -> bytes:
    """The file with its tables corrected. Its length stays the same, so its offsets stay valid."""

    def correct_row(row: re.Match[bytes]) -> bytes:
        return row[1] + _CODE.sub(lambda code: b"<%04X>" % ord(_ordinary(chr(int(code[1], 16)))), row[2])

    return _TABLE.sub(lambda table: _ROW.sub(correct_row, table[0]), pdf)


@cache
def _ordinary(character: str) -> str:
    if ord(character) not in _RADICALS:
        return _PUNCTUATION.get(character, character)
    layout = QTextLayout(character, font(12))
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    run = layout.glyphRuns()[0]
    glyph, glyphs = run.glyphIndexes()[0], run.rawFont().glyphIndexesForString("".join(map(chr, _KANJI)))
    return chr(_KANJI[glyphs.index(glyph)]) if glyph in glyphs else character
