"""Every sentence shown to a user passes through `tr`, so that the core can be translated without Qt."""

from collections.abc import Callable

_translate: Callable[[str], str] = str


def tr(text: str, /, **fields: object) -> str:
    """Translate a literal English sentence, then fill in its `{named}` fields."""
    return _translate(text).format(**fields)


def use_translation(translate: Callable[[str], str]) -> None:
    global _translate
    _translate = translate
