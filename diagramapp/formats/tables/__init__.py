"""Timetables in CSV, in Excel workbooks, or pasted from a spreadsheet."""
