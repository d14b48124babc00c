"""Recognises formats that we do not read, so that the refusal can name the format and a way forward."""

import re

from diagramapp.errors import InputError
from diagramapp.language import tr

_HEAD = 4000

# Formats that show in a file's first characters.
_TIMETABLE_FORMATS = {
    "jTrainGraph": re.compile(r"<jTrainGraph_timetable\b"),
    "railML": re.compile(r"<(?:\w+:)?railml\b", re.IGNORECASE),
    "NeTEx": re.compile(r"<(?:\w+:)?PublicationDelivery\b"),
    "TransXChange": re.compile(r"<TransXChange\b"),
    "CIF": re.compile(r"\AHDTPS\."),
    "ETRC": re.compile(r"\A\*\*\*Circuit\*\*\*"),
    "WinDIA": re.compile(r"\A\[WinDIA\]"),
}
_MARKUP = {
    "HTML": re.compile(r"\A\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html|table)\b", re.IGNORECASE),
    "XML": re.compile(r"\A\s*<\?xml\b"),
}


def refuse_other_formats(data: bytes) -> None:
    """Raises InputError for a file in a format that we know and do not read."""
    # Dropping the zero bytes lets the same patterns find UTF-16.
    head = data[:_HEAD].replace(b"\0", b"").decode("ascii", "ignore")
    if head.startswith("%PDF-"):
        raise _table_in("PDF")
    if head.lstrip().startswith("{") and b'"trainrunSections"' in data and '"diagramapp"' not in head:
        raise _timetable_of("Netzgrafik")
    for name, pattern in _TIMETABLE_FORMATS.items():
        if pattern.search(head) and (head.lstrip().startswith("<") or pattern.match(head)):
            raise _timetable_of(name)
    for name, pattern in _MARKUP.items():
        if pattern.match(head):
            raise _table_in(name)


def _timetable_of(name: str) -> InputError:
    return InputError(
        tr(
            "It is in the {format} format, which cannot be read. Export the timetable as GTFS, CSV or Excel",
            format=name,
        )
    )


def _table_in(name: str) -> InputError:
    return InputError(
        tr(
            "It is in the {format} format, which cannot be read. "
            "Copy its table into a spreadsheet, and save that as .xlsx or CSV",
            format=name,
        )
    )
