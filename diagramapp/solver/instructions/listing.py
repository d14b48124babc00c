"""The whole list for a result."""

from diagramapp.solver.instructions.advice import advise
from diagramapp.solver.instructions.instruction import Instruction
from diagramapp.solver.result import Result


def list_instructions(result: Result) -> tuple[Instruction, ...]:
    """What to do, in time order. Everything else is to run as early as it can. Empty without a timetable."""
    return () if result.schedule is None else advise(result).instructions
