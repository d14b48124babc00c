"""A mixed-integer program over event times, in PuLP, and its hand-over to HiGHS."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import highspy
import numpy as np
import pulp

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.solver.highs.windows import Arcs, Windows
from diagramapp.timetable.event_numbers import call_of, is_departure

MINUTE = 60.0
"""The program counts in minutes, which keeps its coefficients near 1."""

Expression: TypeAlias = Any
"""A number, or PuLP's linear expression."""
Gap = tuple[int, int, float]
"""Two events, and the least seconds from the one to the other."""


class Row(NamedTuple):
    before: int
    after: int
    seconds: float
    condition: Expression
    """1 where the separation must hold: a constant, a binary, or 1 minus a binary."""


class Program:
    """Its continuous variables are the events' delays. An event that cannot move is a constant."""

    def __init__(self, plan: Floats, windows: Windows) -> None:
        self.problem = pulp.LpProblem("rescheduling")
        self.plan, self.windows = plan, windows
        self.separations: list[Row] = []
        least, most = (((times - plan) / MINUTE).tolist() for times in windows)
        self.delay: list[Expression] = [
            self.problem.add_variable(_event_name(event), low, high) if low < high else low
            for event, (low, high) in enumerate(zip(least, most, strict=True))
        ]
        # Lets a row with no other variable be written, so that a contradiction shows as one.
        self._zero = self.problem.add_variable("zero", 0, 0)
        self.problem.setObjective(1 * self._zero)
        self.require(-int((windows.opens > windows.closes).any()))

    def binary(self, name: str) -> Expression:
        return 1 * self.problem.add_variable(name, cat=pulp.LpBinary)

    def require(self, slack: Expression) -> None:
        """`slack >= 0`."""
        if not is_constant(slack):
            self.problem.addConstraint(slack >= 0)
        elif slack < 0:
            self.problem.addConstraint(self._zero >= 1)

    def excess(self, before: int, after: int, seconds: float) -> Expression:
        """The minutes by which two events are further apart than `seconds`."""
        planned = float(self.plan[after] - self.plan[before] - seconds) / MINUTE
        return self.delay[after] - self.delay[before] + planned

    def separate(self, gap: Gap, condition: Expression = 1) -> None:
        """Keep the gap if the condition is 1."""
        big_m = self.windows.big_m(*gap) / MINUTE
        if big_m > 0 and not (is_constant(condition) and condition == 0):
            self.require(self.excess(*gap) + big_m * (1 - condition))
            self.separations.append(Row(*gap, condition))

    def option(self, name: str, gap: Gap) -> Expression:
        """A condition that may be 1 only where the gap is kept."""
        if self.windows.big_m(*gap) <= 0:
            return 1
        if not self.windows.can_keep(*gap):
            return 0
        taken = self.binary(name)
        self.separate(gap, taken)
        return taken

    def arcs(self) -> Arcs:
        """Every separation that has a row, whatever its condition."""
        before, after, seconds = np.array([row[:3] for row in self.separations]).reshape(-1, 3).T
        return Arcs(before.astype(np.int64), after.astype(np.int64), seconds)

    def unconditional(self) -> Flags:
        return np.array([is_constant(row.condition) for row in self.separations], dtype=np.bool_)

    def load(self) -> tuple[highspy.Highs, dict[str, int]]:
        """The program in HiGHS, with no objective yet, and the column of each variable by name."""
        # PuLP 3 and 4 differ in their HiGHS interface, but agree in this form.
        content = self.problem.toDict()
        variables, rows = content["variables"], content["constraints"]
        column = {variable["name"]: index for index, variable in enumerate(variables)}
        highs = quiet_highs()
        lower, upper = (
            np.array([each[side] for each in variables], float) for side in ("lowBound", "upBound")
        )
        highs.addVars(len(variables), lower, upper)
        whole = np.array([each["cat"] == pulp.LpInteger for each in variables], dtype=np.uint8)
        highs.changeColsIntegrality(whole.size, np.arange(whole.size, dtype=np.int32), whole)
        entries = [entry for row in rows for entry in row["coefficients"]]
        add_rows(
            highs,
            least=[-row["constant"] for row in rows],
            most=[-row["constant"] if row["sense"] == pulp.LpConstraintEQ else np.inf for row in rows],
            lengths=[len(row["coefficients"]) for row in rows],
            columns=[column[entry["name"]] for entry in entries],
            values=[entry["value"] for entry in entries],
        )
        return highs, column


def _event_name(event: int) -> str:
    return f"{'dep' if is_departure(event) else 'arr'}_{call_of(event)}"


def is_constant(expression: Expression) -> bool:
    return isinstance(expression, int | float)


def quiet_highs() -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)  # All instances in a thread must agree on this.
    return highs


def add_rows(
    highs: highspy.Highs,
    *,
    least: Sequence[float] | Floats,
    most: Sequence[float] | float = np.inf,
    lengths: Sequence[int] | Ints,
    columns: Sequence[int] | Ints,
    values: Sequence[float] | Floats,
) -> None:
    starts = np.cumsum([0, *lengths], dtype=np.int32)[:-1]
    lower, entries = np.asarray(least, float), np.asarray(values, float)
    upper = np.full(lower.size, most, float)
    succeed(
        highs.addRows(lower.size, lower, upper, entries.size, starts, np.asarray(columns, np.int32), entries)
    )


def set_squares(highs: highspy.Highs, rows: Ints, columns: Ints, values: Floats) -> None:
    """Add `x' Q x / 2` to the objective, given the lower triangle of Q. Entries in one place add up."""
    size = highs.getNumCol()
    places, merged = np.unique(columns * size + rows, return_inverse=True)
    starts = (places // size).searchsorted(np.arange(size + 1)).astype(np.int32)
    triangular = highspy.HessianFormat.kTriangular.value
    sums = np.bincount(merged, values).astype(np.float64)
    if places.size:
        succeed(
            highs.passHessian(size, places.size, triangular, starts, (places % size).astype(np.int32), sums)
        )


def succeed(status: highspy.HighsStatus) -> None:
    """Raise an error if the status is one, since highspy only returns it."""
    if status == highspy.HighsStatus.kError:
        raise RuntimeError("HiGHS refused the model")
