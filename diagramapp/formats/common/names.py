"""Matches station names that people spell in different ways."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher

from diagramapp.language import tr
from diagramapp.timetable.lookup import with_suggestion

_SHORT_FORMS = {
    "mount": "mt",
    "mountain": "mt",
    "street": "st",
    "saint": "st",
    "avenue": "ave",
    "av": "ave",
    "road": "rd",
    "south": "s",
    "so": "s",
    "north": "n",
    "east": "e",
    "west": "w",
    "international": "intl",
    "junction": "jct",
    "hauptbahnhof": "hbf",
}
_FILLERS = {"station", "stn", "the", "bahnhof"}
_VARIANTS = str.maketrans("ヶヵがガノ之澤邊濱﨑龍", "ケケケケのの沢辺浜崎竜", "'’")
_LATIN_ACCENTS = re.compile("[\u0300-\u036f]")
_LEAST_SIMILARITY = 0.84


def find_name(name: str, known: Sequence[str]) -> str:
    """The known name that a user means."""
    if match := match_names([name], known).get(name):
        return match
    raise with_suggestion(tr('There is no station "{name}"', name=name), name, known)


def match_names(names: Iterable[str], known: Sequence[str]) -> dict[str, str]:
    """The known name for each name, trying exact matches first. A name that fits two is left out."""
    names = list(dict.fromkeys(names))
    # A word in nearly every name, such as the operator's, does not help to tell stations apart.
    fillers = _FILLERS | _common_words(names) | _common_words(known)
    known_words = {name: _words(name, fillers) for name in known}
    name_words = {name: _words(name, fillers) for name in names}
    matches = {name: name for name in names if name in known_words}
    for fits in (_same, _part_of, _similar):
        free = set(known_words) if fits is _same else set(known_words) - set(matches.values())
        options = {
            name: [other for other in free if fits(words, known_words[other])]
            for name, words in name_words.items()
            if name not in matches and words
        }
        claims = [other for others in options.values() if len(others) == 1 for other in others]
        for name, others in options.items():
            if len(others) == 1 and (fits is _same or claims.count(others[0]) == 1):
                matches[name] = others[0]
    return matches


def normalised(text: str) -> str:
    """Without case, width, accents or variant characters."""
    letters = _LATIN_ACCENTS.sub("", unicodedata.normalize("NFKD", text))
    return unicodedata.normalize("NFC", letters).casefold().translate(_VARIANTS)


def _words(name: str, fillers: set[str]) -> tuple[str, ...]:
    words = [
        _SHORT_FORMS.get(word, word) for word in re.findall(r"[^\W_]+", normalised(name).removesuffix("駅"))
    ]
    return tuple(word for word in words if word not in fillers) or tuple(words)


def _common_words(names: Sequence[str]) -> set[str]:
    if len(names) < 3:
        return set()
    wordings = [_words(name, set()) for name in names]
    return {word for word in wordings[0] if sum(word in words for words in wordings) >= 0.8 * len(names)}


def _same(one: tuple[str, ...], other: tuple[str, ...]) -> bool:
    return "".join(one) == "".join(other)


def _part_of(one: tuple[str, ...], other: tuple[str, ...]) -> bool:
    """One name has all the other's words: Berkeley matches Downtown Berkeley, but not North Berkeley."""
    shorter, longer = sorted((set(one), set(other)), key=len)
    return bool(shorter) and shorter < longer and not (longer - shorter) & set("nsew")


def _similar(one: tuple[str, ...], other: tuple[str, ...]) -> bool:
    """The names differ by a typing mistake, and not in a number or a compass point."""
    texts = "".join(one), "".join(other)
    marks = [(re.findall(r"\d+", "".join(words)), set(words) & set("nsew")) for words in (one, other)]
    if marks[0] != marks[1] or min(map(len, texts)) < 5:
        return False
    matcher = SequenceMatcher(None, *texts)
    return matcher.quick_ratio() >= _LEAST_SIMILARITY and matcher.ratio() >= _LEAST_SIMILARITY
