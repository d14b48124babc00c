"""The Result menu: solving, comparing results, and writing the timetable out."""

from dataclasses import replace

from diagramapp.editor.controls import dialogs
from diagramapp.editor.model.preferences import EngineName
from diagramapp.editor.model.solve_controller import Phase
from diagramapp.editor.results import announcing, comparing
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.settings_dialog import engines, objectives
from diagramapp.editor.shell.window import MainWindow
from diagramapp.errors import InputError
from diagramapp.formats.results.result_csv import plan_csv, result_csv
from diagramapp.language import tr


def install(window: MainWindow) -> None:
    commands, document, solving = window.commands, window.document, window.solving

    def use_engine(engine: EngineName) -> None:
        window.preferences.engine = engine
        solving.solve_again()

    commands.add(
        Place.SOLVE,
        tr("Solve &again"),
        solving.solve_again,
        shortcut="F5",
        enabled=lambda: solving.phase is not Phase.UNDISTURBED,
    )
    stop = commands.add(Place.SOLVE, tr("&Stop, and keep the best so far"), solving.stop, shortcut="Ctrl+.")
    solving.changed.connect(lambda: stop.setEnabled(solving.stoppable))
    commands.add_choice(
        Place.SOLVE,
        tr("&Minimise"),
        {option.value: option.text for option in objectives()},
        lambda: document.committed.objective,
        lambda chosen: document.edit(tr("Change the objective"), lambda day: replace(day, objective=chosen)),
    )
    names = {option.value: option.text for option in engines()}
    commands.add_choice(Place.SOLVE, tr("&Engine"), names, lambda: window.preferences.engine, use_engine)
    commands.add(
        Place.EXPORT, tr("&Timetable as CSV…"), lambda: _export_csv(window), enabled=document.has_trains
    )
    announcing.install(window)
    comparing.install(window)


def _export_csv(window: MainWindow) -> None:
    suggestion = window.files.suggest_name(tr(" timetable", "in a file's name") + ".csv")
    path = dialogs.choose_file_to_write(window, tr("Export the timetable"), tr("CSV (*.csv)"), suggestion)
    if path is None:
        return
    scenario, result = window.document.committed, window.state.result
    if result is not None and result.scenario is scenario:
        window.files.write_export(path, result_csv(result))
    elif window.solving.phase in (Phase.UNDISTURBED, Phase.REFUSED):
        window.files.write_export(path, plan_csv(scenario))
    else:
        raise InputError(tr("The latest change has no result yet, so nothing was written."))
