"""The Examples menu."""

import re
from functools import partial

from diagramapp.editor.model.messages import Message
from diagramapp.editor.model.solve_controller import SolveRequest
from diagramapp.editor.model.view_state import Mode
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.examples import Example, examples
from diagramapp.solver.result import Result


def install(window: MainWindow) -> None:
    worker = window.workers.new()

    def compare_with(name: str, result: Result) -> None:
        window.state.keep(name, result)
        window.show_panel("compare")

    def open_example(example: Example) -> None:
        if not window.files.start(example.scenario):
            return
        window.state.set_mode(Mode.DISTURB)
        window.messages.set_standing("example", Message(example.description, mode=Mode.DISTURB))
        if (other := example.compared_with) is not None:
            request = SolveRequest(other.scenario, "tree", time_limit=10.0, gap=1e-6)
            short_title = re.split("[:：]", other.title)[0]
            worker.submit(request.run, partial(compare_with, short_title))

    for group in examples():
        for example in group:
            window.commands.add(Place.EXAMPLES, example.title, partial(open_example, example))
        window.commands.add_separator(Place.EXAMPLES)
    window.document.loaded.connect(worker.cancel)
    window.document.settled.connect(lambda: window.messages.set_standing("example", None))
