"""The same workbook reads the same as .xlsx, .xls and .ods."""

import datetime
import io
import zipfile
from typing import NamedTuple

import openpyxl
import pytest
import xlwt
from odf import style, table, text
from odf.opendocument import OpenDocumentSpreadsheet

from diagramapp.errors import InputError
from tests.formats.stated import stated


class Bold(NamedTuple):
    value: str


class TwoWide(NamedTuple):
    value: str


def minutes(count):
    return datetime.timedelta(minutes=count)


def plain(value):
    return value.value if isinstance(value, Bold | TwoWide) else value


def as_xlsx(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name == "Hidden" else "visible"
        for row, values in enumerate(rows, 1):
            for column, value in enumerate(values, 1):
                if value is not None:
                    sheet.cell(row, column, plain(value)).font = openpyxl.styles.Font(
                        b=isinstance(value, Bold)
                    )
                if isinstance(value, TwoWide):
                    sheet.merge_cells(start_row=row, end_row=row, start_column=column, end_column=column + 1)
    return saved(book)


def as_xls(sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name == "Hidden")
        for row, values in enumerate(rows):
            for column, value in enumerate(values):
                if isinstance(value, TwoWide):
                    sheet.write_merge(row, row, column, column + 1, value.value)
                elif isinstance(value, Bold):
                    sheet.write(row, column, value.value, xlwt.easyxf("font: bold on"))
                elif isinstance(value, datetime.timedelta):
                    sheet.write(row, column, value / minutes(1440), xlwt.easyxf(num_format_str="h:mm"))
                elif isinstance(value, datetime.datetime):
                    sheet.write(row, column, value, xlwt.easyxf(num_format_str="yyyy-mm-dd h:mm"))
                elif value == "#REF!":
                    sheet.row(row).set_cell_error(column, value)
                elif value is not None:
                    sheet.write(row, column, value)
    return saved(book)


def as_ods(sheets):
    book = OpenDocumentSpreadsheet()
    bold, hidden = style.Style(name="bold", family="table-cell"), style.Style(name="hidden", family="table")
    bold.addElement(style.TextProperties(fontweight="bold"))
    hidden.addElement(style.TableProperties(display="false"))
    book.automaticstyles.addElement(bold)
    book.automaticstyles.addElement(hidden)
    for name, rows in sheets.items():
        sheet = table.Table(name=name, **({"stylename": hidden} if name == "Hidden" else {}))
        for values in rows:
            row = table.TableRow()
            for value in values:
                row.addElement(ods_cell(value, bold))
            row.addElement(table.TableCell(numbercolumnsrepeated=16000))
            sheet.addElement(row)
        book.spreadsheet.addElement(sheet)
    return saved(book)


def ods_cell(value, bold):
    match value:
        case None:
            return table.TableCell()
        case datetime.timedelta():
            hours, rest = divmod(value // minutes(1), 60)
            return table.TableCell(valuetype="time", timevalue=f"PT{hours:02}H{rest:02}M00S")
        case datetime.datetime():
            return table.TableCell(valuetype="date", datevalue=value.isoformat())
        case int() | float():
            return table.TableCell(valuetype="float", value=value)
    extra = {Bold: {"stylename": bold}, TwoWide: {"numbercolumnsspanned": 2}}.get(type(value), {})
    cell = table.TableCell(valuetype="string", **({"stringvalue": ""} if value == "#REF!" else extra))
    cell.addElement(text.P(text=plain(value)))
    return cell


def saved(book):
    packed = io.BytesIO()
    book.save(packed)
    return packed.getvalue()


@pytest.fixture(params=[as_xlsx, as_xls, as_ods])
def read_book(request, read):
    return lambda rows, **others: read(request.param({"Trains": rows, **others}), "book")


def test_times_past_midnight_and_merged_cells(read_book):
    scenario = read_book(
        [
            [TwoWide("Harbour Line"), None],
            [],
            ["Train", 1, 3, 5],
            ["Type", TwoWide("Rapid"), None, "Local"],
            ["A", minutes(300), minutes(1435), minutes(1630)],
            ["B", minutes(305), minutes(1440), minutes(1635)],
        ]
    )
    assert stated(scenario) == {
        "1": "A /05:00, B 05:05/",
        "3": "A /23:55, B 24:00/",
        "5": "A /27:10, B 27:15/",
    }
    assert [train.type for train in scenario.trains] == ["Rapid", "Rapid", "Local"]


def test_dates_count_from_the_first_day(read_book):
    day = datetime.datetime(2026, 1, 5)
    scenario = read_book(
        [
            ["Train", 1, 3],
            ["A", day + minutes(300), day + minutes(1440)],
            ["B", day + minutes(305), day + minutes(1445)],
        ]
    )
    assert stated(scenario) == {"1": "A /05:00, B 05:05/", "3": "A /24:00, B 24:05/"}


def test_bold_type_marks_the_afternoon_where_a_remark_says_so(read_book):
    rows = [["Train", 1, 3], ["A", Bold("7:10"), "11:58"], ["B", Bold("7:15"), Bold("12:03")]]
    assert stated(read_book([*rows, ["PM times are in bold"]])) == {
        "1": "A /19:10, B 19:15/",
        "3": "A /11:58, B 12:03/",
    }
    assert stated(read_book(rows))["1"] == "A /07:10, B 07:15/"


def test_an_error_value_stops_the_import_at_its_place(read_book):
    with pytest.raises(InputError, match='Sheet Trains: Row 5, column 3: "#REF!"'):
        read_book([[], [None, "Train", 1], [None, "A", "7:10"], [None, "B", "7:15"], [None, "C", "#REF!"]])


def test_sheets_that_are_not_read_are_named(read_book):
    rows = [["Train", 1], ["A", "7:10"], ["B", "7:15"]]
    notes = read_book(rows, Cover=[["Read me"]], Hidden=rows).notes
    assert "Ignored the sheets that hold no timetable: Cover." in notes
    assert "Ignored the hidden sheets: Hidden." in notes


def rewritten(data, member, old, new):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(packed, "w") as target:
        assert old in source.read(member)
        for name in source.namelist():
            target.writestr(
                name, source.read(name).replace(old, new) if name == member else source.read(name)
            )
    return packed.getvalue()


def test_a_small_ods_file_that_repeats_its_cells_past_the_limit_is_refused(read):
    data = as_ods({"Trains": [[1]]})
    data = rewritten(
        data, "content.xml", b"<table:table-row>", b'<table:table-row table:number-rows-repeated="1000000">'
    )
    data = rewritten(
        data, "content.xml", b'office:value="1"', b'office:value="1" table:number-columns-repeated="1000"'
    )
    with pytest.raises(InputError, match="more than 15000000 cells"):
        read(data, "huge.ods")


def test_a_formula_counts_as_its_saved_value(read):
    data = as_xlsx({"Trains": [["Train", 1], ["A", "7:10"], ["B", "=B2+TIME(0,5,0)"]]})
    with_value = rewritten(data, "xl/worksheets/sheet1.xml", b"<v />", b"<v>0.3020833333333333</v>")
    assert stated(read(with_value, "book.xlsx")) == {"1": "A /07:10, B 07:15/"}
    never_calculated = rewritten(data, "xl/worksheets/sheet1.xml", b"<v />", b"<v>0</v>")
    with pytest.raises(InputError, match="Cell B3 has a formula"):
        read(never_calculated, "book.xlsx")


@pytest.mark.parametrize("write", [as_xlsx, as_xls, as_ods])
def test_a_workbook_that_is_cut_short_is_refused(read, write):
    data = write({"Trains": [["Train", 1], ["A", "7:10"], ["B", "7:15"]]})
    with pytest.raises(InputError, match=r"damaged|cannot be read"):
        read(data[: len(data) // 2], "book")
