"""OuDia's syntax: nested blocks of `key=value` lines, whose order matters."""

import re
from dataclasses import dataclass, field
from functools import cache

from diagramapp.errors import InputError
from diagramapp.formats.common.files import check_lines
from diagramapp.language import tr

MAX_DEPTH = 20

_ESCAPE = re.compile(r"\\([n\\])")


@dataclass(slots=True, eq=False)
class Block:
    name: str
    entries: list["Block | tuple[str, str]"] = field(default_factory=list)
    """Values are as the file spells them, escapes included."""
    line: int = 0

    def blocks(self, name: str) -> list["Block"]:
        return [entry for entry in self.entries if isinstance(entry, Block) and entry.name == name]

    def values(self) -> list[tuple[str, str]]:
        return [entry for entry in self.entries if isinstance(entry, tuple)]

    def get(self, key: str) -> str:
        for entry in self.entries:
            if isinstance(entry, tuple) and entry[0] == key:
                return _ESCAPE.sub(lambda match: "\n" if match[1] == "n" else "\\", entry[1])
        return ""

    def index(self, key: str) -> int | None:
        return parse_index(self.get(key))

    def set(self, key: str, value: str, *, after: str | None = None) -> None:
        """A new key goes last, or else `after` another."""
        line = key, value.replace("\\", "\\\\").replace("\n", "\\n")
        keys = [entry[0] if isinstance(entry, tuple) else "" for entry in self.entries]
        if key in keys:
            self.entries[keys.index(key)] = line
        else:
            self.entries.insert(keys.index(after) + 1 if after in keys else len(keys), line)

    def remove(self, key: str) -> None:
        self.entries = [entry for entry in self.entries if isinstance(entry, Block) or entry[0] != key]

    def replace_blocks(self, name: str, blocks: list["Block"], before: tuple[str, ...] = ()) -> None:
        """Puts the blocks where those of that name stood, or else ahead of the blocks named in `before`."""
        names = [entry.name if isinstance(entry, Block) else None for entry in self.entries]
        start = next((names.index(each) for each in (name, *before) if each in names), len(names))
        self.entries = [entry for entry, each in zip(self.entries, names, strict=True) if each != name]
        self.entries[start:start] = blocks


def parse_index(text: str) -> int | None:
    text = text.strip()
    return int(text) if text.isdecimal() and len(text) < 10 else None


def is_oudia(text: str) -> bool:
    return text[:200].lstrip().startswith("FileType=OuDia")


def drop_doubled_bytes(text: str, *, from_cp932: bool) -> str:
    """Removes the stray backslash that OuDia writes after characters such as 十.

    In cp932 their second byte is a backslash, and OuDia doubles it as it does any other. Other programs do
    not. In a file that was converted to UTF-8, the stray backslash is recognised because it escapes nothing.
    """
    letters = "".join(filter(_ends_in_backslash, set(text)))
    if not letters:
        return text
    doubles = from_cp932 and not re.search(rf"[{letters}](?!\\)", text)
    return re.sub(rf"(?<=[{letters}])\\" + ("" if doubles else r"(?![n\\])"), "", text)


def parse(text: str) -> Block:
    check_lines(text)
    stack = [Block("")]
    for number, line in enumerate(text.split("\n" if "\n" in text else "\r"), 1):
        line = line.rstrip("\r")
        key, equals, value = line.partition("=")
        bare = line.strip(" \t\0\x1a")
        if equals:
            stack[-1].entries.append((key, value))
        elif bare == "." and len(stack) > 1:
            stack.pop()
        elif len(bare) > 1 and bare.endswith("."):
            if len(stack) > MAX_DEPTH:
                raise InputError(
                    tr("Line {line}: Blocks nest over {limit} deep", line=number, limit=MAX_DEPTH)
                )
            block = Block(bare[:-1], line=number)
            stack[-1].entries.append(block)
            stack.append(block)
        elif bare:
            raise InputError(tr('Line {line}: "{text}" has no meaning here', line=number, text=bare[:40]))
    if len(stack) > 2:
        raise InputError(
            tr("The file is cut short, in the block that starts on line {line}", line=stack[-1].line)
        )
    return stack[0]


def encode(root: Block, *, second: bool) -> bytes:
    """The file in OuDiaSecond's encoding if `second`, and otherwise in OuDia's."""
    text = "".join(f"{line}\r\n" for line in _lines(root))
    if second:
        return text.encode("utf-8-sig")
    letters = set(text)
    if foreign := sorted(letter for letter in letters if not letter.encode("cp932", "ignore")):
        raise InputError(
            tr(
                "An .oud file holds only Shift JIS text, and cannot hold these characters: {letters}",
                letters=" ".join(foreign[:20]),
            )
        )
    doubled = {ord(letter): letter + "\\" for letter in letters if _ends_in_backslash(letter)}
    return text.translate(doubled).encode("cp932")


def _lines(block: Block) -> list[str]:
    lines = []
    for entry in block.entries:
        lines += [f"{entry.name}.", *_lines(entry), "."] if isinstance(entry, Block) else ["=".join(entry)]
    return lines


@cache
def _ends_in_backslash(letter: str) -> bool:
    return letter.encode("cp932", "ignore")[1:] == b"\\"
