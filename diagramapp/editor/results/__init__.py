"""The Result menu: solving, comparing results, and writing the timetable out."""

from diagramapp.editor.controls import dialogs
from diagramapp.editor.controls.options import engines, objectives
from diagramapp.editor.model.preferences import EngineName
from diagramapp.editor.model.solve_controller import Phase
from diagramapp.editor.results import announcing, comparing
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.errors import InputError
from diagramapp.export import FileKind, Subject, export
from diagramapp.language import tr


def install(window: MainWindow) -> None:
    commands, document, solver = window.commands, window.document, window.solver

    def use_engine(engine: EngineName) -> None:
        window.preferences.engine = engine
        solver.solve_again()

    commands.add(
        Place.SOLVE,
        tr("Solve &again"),
        solver.solve_again,
        shortcut="F5",
        enabled=lambda: solver.phase is not Phase.UNDISTURBED,
    )
    stop = commands.add(Place.SOLVE, tr("&Stop, and keep the best so far"), solver.stop, shortcut="Ctrl+.")
    solver.changed.connect(lambda: stop.setEnabled(solver.stoppable))
    commands.add_choice(
        Place.SOLVE,
        tr("&Objective"),
        {option.value: option.text for option in objectives()},
        lambda: document.committed.objective,
        document.set_objective,
    )
    names = {option.value: option.text for option in engines()}
    commands.add_choice(Place.SOLVE, tr("&Engine"), names, lambda: window.preferences.engine, use_engine)
    commands.add(
        Place.EXPORT, tr("&Timetable as CSV…"), lambda: _export_timetable(window), enabled=document.has_trains
    )
    announcing.install(window)
    comparing.install(window)


def _export_timetable(window: MainWindow) -> None:
    suggestion = window.files.suggest_name(tr(" timetable", "in a file's name") + ".csv")
    path = dialogs.choose_file_to_write(window, tr("Export the timetable"), tr("CSV (*.csv)"), suggestion)
    if path is None:
        return
    subject: Subject = window.document.committed
    result, phase = window.state.result, window.solver.phase
    if result is not None and window.document.is_answered_by(result) and phase is not Phase.PREPARING:
        subject = result
    elif phase not in (Phase.UNDISTURBED, Phase.REFUSED):
        raise InputError(tr("The latest change has no result yet, so nothing was written."))
    window.files.write_export(path, export(subject, FileKind.TIMETABLE_CSV).content)
