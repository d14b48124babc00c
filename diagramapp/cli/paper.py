"""`diagramapp paper`: the paper's four figures, and its Table 2 with our times beside its own."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from diagramapp.cli.arguments import Commands, ExitStatus, number, one_of
from diagramapp.errors import InputError
from diagramapp.language import tr

if TYPE_CHECKING:
    from diagramapp.examples import Example
    from diagramapp.solver.result import Result

Cell = tuple[int, int, int]  # stations, trains, and seconds of delay

SIZES = [(stations, trains) for stations in (5, 7) for trains in (6, 8, 10, 12)]
PAPER_SECONDS = {
    600: (0.06, 0.12, 0.23, 2.23, 0.17, 0.23, 0.52, 0.95),
    1200: (0.11, 0.22, 0.58, 1.97, 0.11, 0.88, 2.52, 3.5),
    1800: (0.06, 0.59, 1.78, 2.89, 0.16, 0.98, 6.34, 21.28),
}
"""Table 2 as printed: CPLEX on a dual-core 3.0 GHz PC, a figure for each of `SIZES`."""


def register(commands: Commands) -> None:
    summary = tr("reproduce the paper's Figures 1 to 4 and Table 2")
    parser = commands.add_parser("paper", help=summary, description=summary)
    parser.add_argument("folder", metavar="OUTDIR", type=Path, help=tr("made if it does not exist"))
    parser.add_argument(
        "--engine",
        type=one_of("tree", "highs"),
        default="tree",
        metavar="tree|highs",
        help=tr("default: tree"),
    )
    parser.add_argument(
        "--time-limit",
        type=number(0),
        default=60.0,
        metavar="SECONDS",
        help=tr("for each solve; default: 60"),
    )
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    from tqdm import tqdm

    from diagramapp.examples import figures, table2_scenario
    from diagramapp.formats.common.files import write_files
    from diagramapp.solver.reschedule import reschedule, warm_up

    _make_folder(options.folder)
    settings = {"engine": options.engine, "time_limit": options.time_limit}
    cells = [(*size, delay) for delay in PAPER_SECONDS for size in SIZES]
    files: dict[str, bytes] = {}
    solved: dict[str, Result] = {}
    table: dict[Cell, Result] = {}
    with tqdm(total=len(figures()) + len(cells), desc=tr("Preparing the solver"), leave=False) as bar:
        warm_up()
        bar.reset()  # so that compiling is left out of the time to go
        bar.set_description(tr("Figures"))
        for figure in figures():
            if (scenario := figure.scenario).disturbances:
                solved[figure.key] = reschedule(scenario, **settings)
            files |= _figure_files(figure, solved)
            bar.update()
        bar.set_description(tr("Table 2"))
        for cell in cells:
            table[cell] = reschedule(table2_scenario(*cell), **settings)
            bar.update()
    text = _table_text(table, options.engine)
    files |= {"table2.md": text.encode(), "table2.csv": _table_csv(table)}
    write_files({options.folder / name: content for name, content in files.items()})
    print(text)
    print(tr("Wrote Figures 1 to 4 and Table 2 to {folder}", folder=options.folder))
    return ExitStatus.DONE


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            tr("{path}: cannot make this folder: {cause}", path=folder, cause=error.strerror)
        ) from None


def _figure_files(figure: "Example", solved: dict[str, "Result"]) -> dict[str, bytes]:
    from dataclasses import replace

    from diagramapp.formats.scenario.scenario_file import dumps
    from diagramapp.graph.export import FORMATS, Page, render
    from diagramapp.graph.picture import Picture
    from diagramapp.graph.results import result_picture, result_worth

    picture = result_picture(solved[figure.key]) if figure.key in solved else Picture(figure.scenario)
    if figure.compared_with is not None:
        picture = replace(
            picture, dashed=solved[figure.compared_with.key].schedule, dashed_name=tr("Figure 2")
        )
    worth = result_worth(solved[figure.key]) if figure.key in solved else ""
    picture = replace(picture, title=figure.title, note=f"{worth} {figure.description}".strip())
    page = Page(width=1100, height=560, scope="whole")
    files = {f"{figure.key}.{kind}": render(picture, kind, page) for kind in FORMATS}
    return files | {f"{figure.key}.json": dumps(figure.scenario).encode()}


def _table_text(table: dict[Cell, "Result"], engine: str) -> str:
    """Markdown, laid out as in the paper and padded to read well in a terminal."""
    from diagramapp.solver.result import Status

    def ours(result: "Result") -> str:
        return f"{result.seconds:.4f}" + ("" if result.status is Status.OPTIMAL else "*")

    rows = [[tr("Stations x trains"), *(f"{stations}x{trains}" for stations, trains in SIZES)]]
    for delay, printed in PAPER_SECONDS.items():
        rows.append([tr("{delay} s, paper", delay=delay), *(f"{seconds:.2f}" for seconds in printed)])
        rows.append([tr("{delay} s, here", delay=delay), *(ours(table[*size, delay]) for size in SIZES)])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    lines = [
        "| " + " | ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]) + " |"
        for name, *cells in rows
    ]
    notes = [
        tr("Table 2: seconds to a proven optimum when train 3 reaches d late."),
        tr(
            "The paper used CPLEX on a dual-core 3.0 GHz PC; here the {engine} engine ran on this machine.",
            engine=engine,
        ),
        tr("The model line is a reconstruction: the paper does not give its timetable in numbers."),
    ]
    if any(result.status is not Status.OPTIMAL for result in table.values()):
        notes.append(tr("A time marked * reached the limit without a proof."))
    return "\n".join([*notes, "", *lines, ""])


def _table_csv(table: dict[Cell, "Result"]) -> bytes:
    from diagramapp.formats.results.result_csv import csv_bytes

    heading = [
        "stations",
        "trains",
        "delay",
        "paper_seconds",
        "seconds",
        "status",
        "objective",
        "bound",
        "nodes",
    ]
    rows = [
        [
            *cell,
            PAPER_SECONDS[cell[2]][SIZES.index(cell[:2])],
            round(result.seconds, 6),
            result.status.value,
            result.objective,
            result.bound,
            result.nodes,
        ]
        for cell, result in table.items()
    ]
    return csv_bytes([heading, *rows])
