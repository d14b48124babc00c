import ast
import re
from string import Formatter

import pytest
from PySide6.QtCore import QTranslator

from diagramapp.editor.shell.translation import CONTEXT
from tests.language import catalogue


@pytest.fixture(scope="module")
def translations():
    return {message: text for message, text in catalogue.read_catalogue().items() if text}


def fields(text):
    return {(name, style) for _, name, style, _ in Formatter().parse(text) if name is not None}


def mnemonics(text):
    return re.findall(r"&(\w)", text.upper())


def file_patterns(text):
    return re.findall(r"\(\*.*?\)|;;", text)


def test_every_text_is_translated(translations):
    if missing := [message for message in catalogue.source_messages() if message not in translations]:
        pytest.fail(catalogue.how_to_translate(missing), pytrace=False)


def test_the_compiled_catalogue_is_up_to_date(translations):
    compiled = QTranslator()
    assert compiled.load(str(catalogue.COMPILED))
    stale = [
        message for message, text in translations.items() if compiled.translate(CONTEXT, *message) != text
    ]
    assert not stale, f"Run {catalogue.COMMAND}"


@pytest.mark.parametrize("parts", [fields, mnemonics, file_patterns])
def test_a_translation_keeps_the_parts_that_the_code_reads(translations, parts):
    """A mnemonic is written as in ファイル(&F)."""
    assert not {message: text for message, text in translations.items() if parts(text) != parts(message.text)}


def calls_on_import(node):
    if catalogue.is_tr(node):
        yield node
    is_function = isinstance(node, ast.FunctionDef | ast.Lambda)
    for child in [node.args] if is_function else ast.iter_child_nodes(node):
        yield from calls_on_import(child)


def test_nothing_is_translated_before_the_language_is_known():
    assert not [
        f"{path}:{call.lineno}"
        for path in catalogue.window_sources()
        for call in calls_on_import(ast.parse(path.read_bytes()))
    ]
