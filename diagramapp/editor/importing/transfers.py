"""Brings a demand into the open document, and sends its timetables out to OuDia."""

from functools import partial
from pathlib import Path

from diagramapp.editor.controls import dialogs
from diagramapp.editor.importing.demand_dialog import DemandDialog, table_filter
from diagramapp.editor.shell.window import MainWindow
from diagramapp.errors import at_place
from diagramapp.formats.common.files import write_files
from diagramapp.formats.demand.applying import DemandSettings, settle
from diagramapp.formats.demand.reading import read_demand
from diagramapp.formats.demand.tables import DemandTable
from diagramapp.formats.oudia.writing import came_from_oudia_second, write_oudia
from diagramapp.language import join_sentences, tr
from diagramapp.solver.result import Result
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


class Transfers:
    def __init__(self, window: MainWindow) -> None:
        self._window = window
        # Apart, so that neither job supersedes the other.
        self._reader, self._writer = window.new_worker(for_files=True), window.new_worker(for_files=True)
        window.document.loaded.connect(self._reader.cancel)

    @property
    def result(self) -> Result | None:
        result = self._window.state.final_result
        return result if result is not None and result.schedule is not None else None

    def choose_demand(self) -> None:
        if path := dialogs.choose_file_to_open(self._window, tr("Import demand"), table_filter()):
            scenario = self._window.document.committed

            def read() -> tuple[DemandTable, DemandSettings]:
                table = read_demand(path, [station.name for station in scenario.stations])
                return table, settle(table, scenario, DemandSettings())

            self._reader.submit(lambda _: read(), self._ask_how)

    def export_plan(self) -> None:
        self._export(self._window.document.committed, None, tr("-plan", "in a file's name"))

    def export_result(self) -> None:
        if result := self.result:
            self._export(result.scenario, result.schedule, tr("-result", "in a file's name"))

    def _ask_how(self, reading: tuple[DemandTable, DemandSettings]) -> None:
        dialog = DemandDialog(self._window, self._window.document.committed, *reading)
        dialog.chosen.connect(
            lambda scenario: self._window.document.edit(tr("Import demand"), lambda _: scenario)
        )
        dialog.open()

    def _export(self, scenario: Scenario, schedule: Schedule | None, ending: str) -> None:
        second = came_from_oudia_second(scenario)
        name_filter = tr("OuDiaSecond or OuDia (*.oud2 *.oud)") if second else tr("OuDia (*.oud)")
        suggestion = self._window.files.suggest_name(ending + (".oud2" if second else ".oud"))
        if path := dialogs.choose_file_to_write(
            self._window, tr("Export for OuDia"), name_filter, suggestion
        ):
            self._writer.submit(
                lambda _: _write(scenario, schedule, path), partial(self._announce, path), interrupt=False
            )

    def _announce(self, path: Path, notes: list[str]) -> None:
        self._window.notify(join_sentences(tr("Wrote {path}.", path=path), *notes))


def _write(scenario: Scenario, schedule: Schedule | None, path: Path) -> list[str]:
    with at_place(path):
        content, notes = write_oudia(scenario, schedule, second=path.suffix.lower() == ".oud2")
    write_files({path: content})
    return notes
