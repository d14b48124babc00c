"""What all commands share: their exit statuses, and the kinds of value that their flags take."""

import argparse
import math
from collections.abc import Callable
from enum import IntEnum
from typing import TypeAlias, TypeVar

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.clock import parse_clock

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
Flags: TypeAlias = "argparse._ActionsContainer"
Word = TypeVar("Word", bound=str)


class ExitStatus(IntEnum):
    DONE = 0
    CANNOT_RUN = 1
    """The scenario is infeasible, or the plan has conflicts."""
    BAD_INPUT = 2
    INTERRUPTED = 130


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


def one_of(*words: Word) -> Callable[[str], Word]:
    def parse(text: str) -> Word:
        for word in words:
            if word == text:
                return word
        raise argparse.ArgumentTypeError(
            tr('"{text}" is not one of {words}', text=text, words=", ".join(words))
        )

    return parse
