"""Compile every kernel into the cache. It needs diagramapp installed."""

from diagramapp import model_line
from diagramapp.solver.first_run import prepare
from diagramapp.stress.trials import stress_test

if __name__ == "__main__":
    prepare("passenger-delay")
    report = stress_test(model_line())
    assert report is not None
    report.dragged_along(report.worst_first(1)[0])
