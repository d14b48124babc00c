"""The dispatcher's instructions as text and as CSV."""

from collections.abc import Sequence

from diagramapp.formats.results.result_csv import csv_bytes
from diagramapp.solver.instructions.instruction import Hold, Instruction
from diagramapp.timetable.clock import format_clock

COLUMNS = ("time", "station", "train", "other_train", "hold_seconds", "instruction")


def instructions_text(instructions: Sequence[Instruction]) -> bytes:
    """One instruction a line, in UTF-8."""
    return "".join(f"{instruction.text}\n" for instruction in instructions).encode()


def instructions_csv(instructions: Sequence[Instruction]) -> bytes:
    rows = [
        (
            format_clock(each.time),
            each.station,
            each.train.id,
            each.trains[1] if len(each.trains) > 1 else None,
            each.until - each.time if isinstance(each, Hold) else None,
            each.action,
        )
        for each in instructions
    ]
    return csv_bytes([COLUMNS, *rows])
