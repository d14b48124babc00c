"""Every sentence shown to a user passes through `tr`, so that the core can be translated without Qt."""

from collections.abc import Callable, Iterable
from functools import reduce

Translation = Callable[[str, str], str | None]
"""From an English text and its sense to the translated text, if there is one."""

_translation: Translation | None = None


def tr(text: str, sense: str = "", /, **fields: object) -> str:
    """Translate a literal English sentence, then fill in its `{named}` fields.

    A literal `sense` tells apart two uses of one text that need different translations.
    """
    return ((_translation and _translation(text, sense)) or text).format(**fields)


def use_translation(translation: Translation | None) -> None:
    global _translation
    _translation = translation


def join_names(names: Iterable[str]) -> str:
    return tr(", ", "between names").join(names)


def join_clauses(clauses: Iterable[str]) -> str:
    return tr("; ", "between clauses").join(clauses)


def join_sentences(first: str, *others: str) -> str:
    """Not by a separator: Japanese has none, and a translation cannot be empty."""
    return reduce(
        lambda text, more: tr("{text} {more}", "two sentences", text=text, more=more), others, first
    )
