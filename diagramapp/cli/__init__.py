"""The command line.

A command is a module in `COMMANDS` with a function `register(commands)`. That adds its parser and sets the
default `run`, a function from the parsed arguments to the exit status. So that `--help` answers at once,
a command imports numpy, numba and Qt only inside `run`.
"""

import argparse
import atexit
import gc
import os
import sys
from collections.abc import Sequence
from types import ModuleType

from diagramapp.bundled import version
from diagramapp.cli import checking, editing, importing, paper, solving, stress
from diagramapp.cli.arguments import ExitStatus
from diagramapp.cli.console import abandon_standard_output, prepare_console, warn
from diagramapp.errors import InputError
from diagramapp.language import tr

COMMANDS: tuple[ModuleType, ...] = (solving, checking, stress, importing, paper)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and give its exit status."""
    prepare_console()
    # Skip Python's last garbage collection: with numba's objects, it takes a quarter of a short solve.
    atexit.register(gc.freeze)
    options = _parse(sys.argv[1:] if arguments is None else list(arguments))
    try:
        status: int = options.run(options)
        sys.stdout.flush()
    except InputError as error:
        warn(tr("diagramapp: error: {message}", message=error))
        return ExitStatus.BAD_INPUT
    except KeyboardInterrupt:
        warn(tr("diagramapp: interrupted"))
        return ExitStatus.INTERRUPTED
    except BrokenPipeError:
        abandon_standard_output()
        return ExitStatus.DONE
    except OSError as error:  # such as a full disk behind standard output
        abandon_standard_output()
        warn(tr("diagramapp: error: {message}", message=error))
        return ExitStatus.BAD_INPUT
    except Exception as error:
        return _report_failure(error)
    return status


def _report_failure(error: Exception) -> ExitStatus:
    """Python's own exit status would be 1, which scripts would take for an infeasible scenario."""
    import traceback

    from diagramapp.system_packages import require_qt_libraries

    if os.getenv("DIAGRAMAPP_TRACEBACK"):
        traceback.print_exception(error)
    if isinstance(error, MemoryError):
        warn(tr("diagramapp: failed: There is not enough memory. Try a shorter line or fewer trains."))
        return ExitStatus.FAILED
    cause = traceback.format_exception_only(error)[0].strip()
    advice = tr("Set DIAGRAMAPP_TRACEBACK=1 to see where.")
    if isinstance(error, ImportError):
        try:
            require_qt_libraries(window=False)
        except InputError as lack:
            advice = str(lack)
    warn(tr("diagramapp: failed: {cause}\n{advice}", cause=cause, advice=advice))
    return ExitStatus.FAILED


class _ShowVersion(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_rest: object, **_named: object) -> None:
        print("diagramapp", version())
        parser.exit()


def _parse(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="diagramapp",
        usage="diagramapp [FILE]\n       diagramapp COMMAND ...",
        description=tr("Reschedule a delayed railway for its passengers. With no command, open the editor."),
        epilog=tr("Exit status: 0 done, 1 infeasible or conflicts found, 2 bad input or usage, 3 it failed."),
    )
    parser.add_argument("--version", action=_ShowVersion, nargs=0, help=tr("show the version and exit"))
    commands = parser.add_subparsers(prog="diagramapp", title=tr("commands"), metavar="COMMAND")
    for command in COMMANDS:
        command.register(commands)
    parser.set_defaults(run=editing.run, file=None)
    if len(arguments) == 1 and arguments[0] not in commands.choices and not arguments[0].startswith("-"):
        return argparse.Namespace(run=editing.run, file=arguments[0])
    return parser.parse_args(arguments)
