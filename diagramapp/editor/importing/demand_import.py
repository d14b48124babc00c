"""Asks for a demand file, reads it in the background, and puts its demand into the open document."""

from PySide6.QtWidgets import QWidget

from diagramapp.editor.controls import dialogs
from diagramapp.editor.importing.demand_dialog import DemandDialog, table_filter
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.worker import Worker
from diagramapp.formats.demand.applying import DemandSettings, with_defaults
from diagramapp.formats.demand.reading import read_demand
from diagramapp.formats.demand.tables import DemandTable
from diagramapp.language import tr


class DemandImport:
    def __init__(self, parent: QWidget, document: Document, worker: Worker) -> None:
        self._parent, self._document, self._worker = parent, document, worker
        # A demand that is still being read was matched to the stations of the document before.
        document.loaded.connect(worker.cancel)

    def choose_file(self) -> None:
        if path := dialogs.choose_file_to_open(self._parent, tr("Import demand"), table_filter()):
            scenario = self._document.committed

            def read() -> tuple[DemandTable, DemandSettings]:
                table = read_demand(path, [station.name for station in scenario.stations])
                return table, with_defaults(DemandSettings(), table, scenario)

            self._worker.submit(lambda _: read(), self._open_dialog)

    def _open_dialog(self, reading: tuple[DemandTable, DemandSettings]) -> None:
        dialog = DemandDialog(self._parent, self._document.committed, *reading)
        dialog.chosen.connect(lambda scenario: self._document.edit(tr("Import demand"), lambda _: scenario))
        dialog.open()
