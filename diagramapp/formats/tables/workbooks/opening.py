"""Recognises a workbook, and hands it to the reader for its format."""

import warnings

from diagramapp.errors import InputError
from diagramapp.formats.common.archives import Archive, check_unpacked_size, is_zip
from diagramapp.formats.common.decoding import decode
from diagramapp.formats.tables.workbooks.cells import reporting_damage
from diagramapp.formats.tables.worksheets import Worksheet, read_text
from diagramapp.language import tr

MAX_WORKBOOK_BYTES = 200_000_000

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"  # The start of an .xls file, and of an .xlsx file with a password.


def is_workbook(data: bytes) -> bool:
    """Also true of other office documents, so that they get a fitting refusal."""
    return data.startswith(_COMPOUND_FILE) or (
        is_zip(data) and bool({"[Content_Types].xml", "mimetype"} & Archive(data).sizes.keys())
    )


def read_worksheets(data: bytes, encoding: str | None = None) -> list[Worksheet]:
    """A workbook's worksheets that are not empty, or the single one of a text file."""
    if not is_workbook(data):
        decoded = decode(data, encoding)
        return [read_text(decoded.text)._replace(notes=decoded.notes)]
    # The libraries warn about styles and extensions, which we do not read.
    with reporting_damage(), warnings.catch_warnings(action="ignore"):
        return [sheet for sheet in _read_workbook(data) if sheet.rows or sheet.unsaved_formula]


def _read_workbook(data: bytes) -> list[Worksheet]:
    """The libraries are slow to import, so each is imported only for a file that needs it."""
    if is_zip(data):
        archive = Archive(data)
        check_unpacked_size(sum(archive.sizes.values()), MAX_WORKBOOK_BYTES)
        if any(name.startswith("xl/") and name.endswith("workbook.xml") for name in archive.sizes):
            from diagramapp.formats.tables.workbooks.xlsx import read_xlsx

            return read_xlsx(data, archive)
        if "mimetype" in archive.sizes and b"opendocument.spreadsheet" in archive.read("mimetype"):
            from diagramapp.formats.tables.workbooks.ods import read_ods

            return read_ods(data, archive)
    elif "Book".encode("utf-16-le") in data or "Workbook".encode("utf-16-le") in data:
        from diagramapp.formats.tables.workbooks.xls import read_xls

        return read_xls(data)
    raise InputError(
        tr("This kind of document cannot be read; save it as .xlsx, without a password, or as CSV")
    )
