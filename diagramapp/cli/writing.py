"""Making and writing the files that `solve` was asked for. Each function gives their contents by path."""

import argparse
import codecs

from diagramapp.cli.console import warn, write_standard_output
from diagramapp.cli.outputs import PICTURES, STANDARD_OUTPUT, requested
from diagramapp.errors import at_place
from diagramapp.formats.common.files import write_files
from diagramapp.formats.results.instruction_files import instructions_csv, instructions_text
from diagramapp.formats.results.result_csv import result_csv
from diagramapp.formats.results.result_json import result_json
from diagramapp.formats.scenario import scenario_file
from diagramapp.language import tr
from diagramapp.solver.instructions.listing import list_instructions
from diagramapp.solver.result import Result
from diagramapp.timetable.rolling import accept
from diagramapp.timetable.scenario import Scenario


def of_scenario(scenario: Scenario, options: argparse.Namespace) -> dict[str, bytes]:
    """What needs no search."""
    contents = {}
    if options.save is not None and options.accept is None:
        contents[options.save] = scenario_file.dumps(scenario).encode()
    if models := requested(options, "lp", "mps"):
        from diagramapp.solver.highs.export import miqp_file

        contents |= {path: miqp_file(scenario, mps=kind == "mps") for kind, path in models.items()}
    return contents


def of_result(result: Result, options: argparse.Namespace) -> dict[str, bytes]:
    """With no timetable there is only the JSON, which says why."""
    contents = {} if options.json is None else {options.json: result_json(result)}
    if result.schedule is None:
        return contents
    if options.csv is not None:
        contents[options.csv] = result_csv(result)
    if options.instructions is not None:
        as_file = instructions_csv if options.instructions.lower().endswith(".csv") else instructions_text
        contents[options.instructions] = as_file(list_instructions(result))
    if options.oud is not None:
        contents[options.oud] = _oudia(result, options.oud)
    if options.accept is not None:
        contents[options.save] = scenario_file.dumps(
            accept(result.scenario, result.schedule, options.accept)
        ).encode()
    if requested(options, *PICTURES):
        from diagramapp.cli.pictures import draw

        contents |= draw(result, options)
    return contents


def _oudia(result: Result, path: str) -> bytes:
    from diagramapp.formats.oudia.writing import write_oudia

    with at_place(path):
        content, notes = write_oudia(result.scenario, result.schedule, second=path.lower().endswith(".oud2"))
    for note in notes:
        warn(tr("Note: {message}", message=note))
    return content


def write(contents: dict[str, bytes]) -> None:
    write_files({path: content for path, content in contents.items() if path != STANDARD_OUTPUT})
    if STANDARD_OUTPUT in contents:
        # The mark that Excel needs in a file would trip up a program at the end of a pipe.
        write_standard_output(contents[STANDARD_OUTPUT].removeprefix(codecs.BOM_UTF8))
