"""Other people's formats: opening a timetable, reading a demand, and writing for OuDia."""

from diagramapp.editor.importing.demand_import import DemandImport
from diagramapp.editor.importing.opener import Opener
from diagramapp.editor.importing.oudia_export import OuDiaExport
from diagramapp.editor.importing.report import show_report
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import tr


def install(window: MainWindow) -> None:
    document, state, add = window.document, window.state, window.commands.add
    opener = Opener(window, window.files, window.messages, window.workers.new(for_files=True))
    demand = DemandImport(window, document, window.workers.new(for_files=True))
    oudia = OuDiaExport(window, window.files, window.messages, window.workers.new(for_files=True))
    window.files.reader = opener.open

    def has_line() -> bool:
        return len(document.committed.stations) > 1

    add(Place.OPEN, tr("Open a &GTFS folder…"), opener.choose_folder)
    add(Place.IMPORT, tr("New from pas&ted table"), opener.paste, shortcut="Ctrl+Shift+V")
    add(Place.IMPORT, tr("Import &demand…"), demand.choose_file, enabled=has_line)
    add(
        Place.IMPORT,
        tr("&Import report…"),
        lambda: show_report(window, document.committed),
        enabled=lambda: bool(document.committed.notes or document.committed.warnings),
    )
    add(Place.EXPORT, tr("Plan for &OuDia…"), lambda: oudia.export(document.committed), enabled=has_line)
    add(
        Place.EXPORT,
        tr("Result for O&uDia…"),
        lambda: oudia.export(state.final_result),
        enabled=lambda: state.final_result is not None and state.final_result.schedule is not None,
    )
