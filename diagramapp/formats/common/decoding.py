"""Text from bytes, in the encodings that timetables come in."""

import codecs
import re
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.language import tr

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NON_ASCII_RUN = re.compile(r"[^\x00-\x7f]+")
_CONTROL_BYTE = re.compile(rb"[\x01-\x08]")
_CHINESE_WORDS = re.compile("车次|站名|车站")
_KANA = re.compile("[ぁ-ヶ]")
_SAMPLE = 200_000


class Decoded(NamedTuple):
    text: str
    guessed: str | None = None
    """The encoding, if it had to be guessed."""

    @property
    def notes(self) -> tuple[str, ...]:
        if self.guessed is None:
            return ()
        return (tr("The text is not UTF-8 and was read as {encoding}.", encoding=self.guessed),)


def decode(data: bytes, encoding: str | None = None, *, usual: str | None = None) -> Decoded:
    """Tries in turn a byte-order mark, `encoding`, UTF-8, and code pages that give plausible text.

    `usual` is the code page of the file's format, which is accepted without that test.
    """
    encoding = next(
        (name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), encoding
    ) or _unmarked_utf16(data)
    if encoding:
        try:
            return Decoded(data.decode(encoding).lstrip("\ufeff"))
        except LookupError:
            raise InputError(tr('There is no encoding called "{encoding}"', encoding=encoding)) from None
        except UnicodeError as error:
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise InputError(
                tr("Line {line} is not valid {encoding}", line=line, encoding=encoding)
            ) from None
    if _is_binary(data[:_SAMPLE].rstrip(b"\0")):
        raise InputError(tr("It is not a text file"))
    try:
        return Decoded(data.decode("utf-8"))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
    for name, plausible in (
        ("gb18030", _is_chinese),
        ("cp932", _is_japanese),
        ("euc_jp", _has_kana),
        ("cp1252", _is_western),
    ):
        try:
            text = data.decode(name)
        except UnicodeDecodeError:
            continue
        if name == usual or plausible(text[:_SAMPLE]):
            return Decoded(text, name)
    raise InputError(
        tr(
            "Line {line} is not UTF-8, and its encoding is unclear; save it as UTF-8, or give --encoding",
            line=line,
        )
    )


def _is_binary(sample: bytes) -> bool:
    """A few zero bytes are no proof, since fixed-width exports pad their text with them."""
    return b"\0" in sample and (4 * sample.count(0) > len(sample) or _CONTROL_BYTE.search(sample) is not None)


def _unmarked_utf16(data: bytes) -> str | None:
    """Recognises UTF-16 without a byte-order mark: every ASCII character in it has one zero byte."""
    head = data[:400]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > max(len(head) // 10, 4 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _is_chinese(text: str) -> bool:
    """Nearly any bytes are valid in this code page, so only a timetable's own headings count."""
    return _CHINESE_WORDS.search(text) is not None


def _is_japanese(text: str) -> bool:
    """Whether most characters are kana or common kanji.

    Other code pages, misread as Japanese, give rare kanji, half-width kana, or one kanji inside a Latin word.
    """
    common = total = 0
    for run in _NON_ASCII_RUN.finditer(text):
        total += len(run[0])
        if len(run[0]) > 1 or not text[run.start() - 1 : run.start()].isalpha():
            common += sum(b"\xa1" <= letter.encode("euc_jp", "ignore") < b"\xd0" for letter in run[0])
    return common >= 0.7 * total


def _has_kana(text: str) -> bool:
    """Chinese and Korean code pages also read as common kanji in EUC-JP, but never as kana."""
    return _is_japanese(text) and _KANA.search(text) is not None


def _is_western(text: str) -> bool:
    """In Western languages, accented letters seldom stand next to each other."""
    runs = _NON_ASCII_RUN.findall(text)
    return sum(map(len, runs)) <= 1.5 * len(runs)
