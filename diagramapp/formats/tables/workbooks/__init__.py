"""The worksheets of an .xlsx, .xls or .ods workbook, each read by the library that knows its format."""
