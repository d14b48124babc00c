"""A stress test as CSV: a row for each departure that was delayed, the worst first."""

from diagramapp.formats.results.result_csv import csv_bytes
from diagramapp.stress.report import StressReport
from diagramapp.timetable.clock import format_clock

# Scripts rely on these headings, so they are never translated.
COLUMNS = ("train", "station", "departure", "passenger_delay", "trains_delayed")


def stress_csv(report: StressReport) -> bytes:
    rows = (
        (each.train, each.station, format_clock(each.departure), each.passenger_delay, each.trains_delayed)
        for each in report.worst_first()
    )
    return csv_bytes([COLUMNS, *rows])
