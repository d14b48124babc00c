"""What all commands share: their exit statuses, and the kinds of value that their flags take."""

import argparse
import math
from collections.abc import Callable, Sequence
from enum import IntEnum
from typing import Any, TypeAlias

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.clock import parse_clock

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
Flags: TypeAlias = "argparse._ActionsContainer"
Reader = Callable[[str], Any]


class ExitStatus(IntEnum):
    DONE = 0
    CANNOT_RUN = 1
    """The scenario is infeasible, or the plan has conflicts."""
    BAD_INPUT = 2
    FAILED = 3
    """The program ran out of memory, or has a fault. The input may be sound."""
    INTERRUPTED = 130


class Several(argparse.Action):
    """A flag with values of different kinds, which `make` joins into one item. It may be repeated."""

    def __init__(self, *, readers: Sequence[Reader], make: Callable[..., Any], **settings: Any) -> None:
        super().__init__(nargs=len(readers), **settings)
        self._readers, self._make = readers, make

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: Any,
        option_string: str | None = None,
    ) -> None:
        try:
            item = self._make(*(read(text) for read, text in zip(self._readers, values, strict=True)))
        except argparse.ArgumentTypeError as error:
            raise argparse.ArgumentError(self, str(error)) from None
        setattr(namespace, self.dest, [*(getattr(namespace, self.dest) or ()), item])


def clock(text: str) -> int:
    try:
        return parse_clock(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def seconds(text: str) -> int:
    """A duration, in whole seconds."""
    value = number(0, 1_000_000)(text)
    if not value.is_integer():
        raise argparse.ArgumentTypeError(tr('"{text}" is not a whole number of seconds', text=text))
    return int(value)


def count(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(tr('"{text}" is not a whole number of 0 or more', text=text))
    return int(text)


def number(lowest: float, highest: float = math.inf) -> Callable[[str], float]:
    def parse(text: str) -> float:
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if lowest <= value <= highest:
            return value
        if highest == math.inf:
            problem = tr('"{text}" is not a number of at least {lowest}', text=text, lowest=lowest)
        else:
            problem = tr(
                '"{text}" is not a number from {lowest} to {highest}',
                text=text,
                lowest=lowest,
                highest=highest,
            )
        raise argparse.ArgumentTypeError(problem)

    return parse


def one_of(*words: str) -> Reader:
    def parse(text: str) -> str:
        if text in words:
            return text
        raise argparse.ArgumentTypeError(
            tr('"{text}" is not one of {words}', text=text, words=", ".join(words))
        )

    return parse
