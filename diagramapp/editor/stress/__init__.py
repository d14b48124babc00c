"""Where does a delay hurt most? The stress test's panel, and its colours on the plan."""

from dataclasses import replace

from diagramapp.editor.controls import dialogs
from diagramapp.editor.model.view_state import Mode
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.editor.stress.panel import StressPanel
from diagramapp.editor.stress.tester import StressTester
from diagramapp.editor.stress.trying import DelayTrier
from diagramapp.graph.picture import Picture
from diagramapp.language import tr


def install(window: MainWindow) -> None:
    document, state, commands = window.document, window.state, window.commands
    tester = StressTester(document, window.workers.new())
    trier = DelayTrier(document, state, window.graph_page, window.messages)

    def build() -> StressPanel:
        content = StressPanel(document, state, tester, export)
        content.delay_chosen.connect(lambda delay: trier.try_delay(delay))
        content.started.connect(make_room)
        return content

    def make_room() -> None:
        """Show the whole day, and give the list the side bar's spare height."""
        window.graph.fit_all()
        for other in window.side_bar.panels:
            if other.grows and other is not panel:
                other.heading.setChecked(False)

    def begin() -> None:
        state.show_graph()
        window.show_panel("stress")
        if not tester.is_current and not tester.running:
            panel.content.run()

    def colored(plan: Picture) -> Picture:
        if (findings := tester.findings) is None:
            return plan
        picture = replace(plan, heat=findings.heat, note=findings.note)
        if tester.is_current:
            return picture
        warning = tr("The colours and figures are for the plan before its latest edit.")
        return replace(picture, stale=True, warnings=(*plan.warnings, warning))

    panel = window.add_panel("stress", tr("Where a delay hurts"), build, mode=Mode.PLAN)
    commands.add(Place.TURNAROUNDS, tr("&Where does a delay hurt most?"), begin, enabled=document.has_trains)
    export = commands.add(
        Place.EXPORT,
        tr("&Where a delay hurts, as CSV…"),
        lambda: _export(window, tester),
        enabled=lambda: tester.is_current,
    )
    tester.changed.connect(commands.refresh)
    tester.changed.connect(lambda: window.graph_page.decorate_plan(colored))


def _export(window: MainWindow, tester: StressTester) -> None:
    from diagramapp.formats.results.stress_csv import stress_csv

    findings, suggestion = tester.findings, window.files.suggest_name("-stress.csv")
    path = dialogs.choose_file_to_write(window, tr("Export the stress test"), "CSV (*.csv)", suggestion)
    if path and findings is not None:
        window.files.write_export(path, stress_csv(findings.report))
