"""Brings the Japanese catalogue into line with the source, and compiles it.

    python -m tests.language.catalogue ["English text" "日本語"]...

Each pair sets a translation; a text with a sense is written "text|sense". Untranslated texts are listed.
If a merge leaves the compiled file in conflict, running this settles it.
The source is read with `ast`, since pyside6-lupdate misses a `tr` inside an f-string.
"""

import ast
import shlex
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from diagramapp.editor.shell.translation import CONTEXT

PROJECT = Path(__file__).resolve().parents[2]
CATALOGUE = PROJECT / "resources" / "translations" / "diagramapp_ja.ts"
COMPILED = CATALOGUE.with_suffix(".qm")
COMMAND = "python -m tests.language.catalogue"


class Message(NamedTuple):
    text: str
    sense: str = ""

    def __str__(self):
        return f"{self.text}|{self.sense}" if self.sense else self.text


def window_sources():
    """The command line stays in English, since scripts read it."""
    package = PROJECT / "diagramapp"
    return [path for path in sorted(package.rglob("*.py")) if package / "cli" not in path.parents]


def is_tr(node):
    return isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == "tr"


def messages_in(path):
    for call in filter(is_tr, ast.walk(ast.parse(path.read_bytes()))):
        if not all(isinstance(argument, ast.Constant) for argument in call.args):
            raise ValueError(f"{path}, line {call.lineno}: tr takes a literal text")
        yield Message(*(argument.value for argument in call.args))


def source_messages():
    return sorted({message for path in window_sources() for message in messages_in(path)})


def read_catalogue():
    return {
        Message(entry.findtext("source"), entry.findtext("comment", "")): entry.findtext("translation")
        for entry in ElementTree.parse(CATALOGUE).iter("message")
    }


def write_catalogue(translations):
    """Sorted and without line numbers, so that it changes only where a text does."""
    root = ElementTree.Element("TS", version="2.1", language="ja", sourcelanguage="en")
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for message, translation in sorted(translations.items()):
        entry = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(entry, "source").text = message.text
        if message.sense:
            ElementTree.SubElement(entry, "comment").text = message.sense
        state = {} if translation else {"type": "unfinished"}
        ElementTree.SubElement(entry, "translation", state).text = translation
    ElementTree.indent(root)
    text = f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{ElementTree.tostring(root, "unicode")}\n'
    CATALOGUE.write_text(text, encoding="utf-8", newline="\n")


def compile_catalogue():
    lrelease = Path(sysconfig.get_path("scripts")) / "pyside6-lrelease"
    subprocess.run([lrelease, "-silent", CATALOGUE, "-qm", COMPILED], check=True)


def how_to_translate(messages):
    pairs = "".join(f" \\\n  {shlex.quote(str(message))} '日本語'" for message in messages)
    return (
        f"Untranslated: {len(messages)}. Put each translation in place of 日本語, and run:\n{COMMAND}{pairs}"
    )


def main(arguments):
    old, messages = read_catalogue(), source_messages()
    if len(arguments) % 2:
        return __doc__
    given = dict(zip(arguments[::2], arguments[1::2], strict=True))
    if unknown := given.keys() - set(map(str, messages)):
        return f"No tr in the source has these texts: {sorted(unknown)}"
    new = {message: given.get(str(message), old.get(message, "")) for message in messages}
    write_catalogue(new)
    compile_catalogue()
    for message in sorted(old.keys() - new.keys()):
        print(f"Dropped: {message} = {old[message]}")
    missing = [message for message in messages if not new[message]]
    return how_to_translate(missing) if missing else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
