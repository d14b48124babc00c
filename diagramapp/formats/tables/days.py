"""Days of running, as timetables spell them: "Mon-Fri", "SX", "täglich außer So", "土休日運休"."""

import datetime
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby, takewhile
from typing import NamedTuple

from diagramapp.formats.common.names import normalised
from diagramapp.formats.tables.roles import quoted
from diagramapp.language import join_names, tr

WEEK = frozenset(range(7))
WEEKDAYS = frozenset(range(5))
_THURSDAY, _SUNDAY = 3, 6


class Days(NamedTuple):
    numbers: frozenset[int]
    """Monday is 0 and Sunday is 6. A single date is its ordinal, which is always larger."""
    label: str = ""
    """The table's own words for them."""

    def within(self, table_days: "Days | None") -> "Days":
        """A train's days in a table with days of its own, as for "not Fridays" under "Mondays to Fridays"."""
        shared = self.numbers & table_days.numbers if table_days else self.numbers
        return Days(shared) if shared and shared != self.numbers else self


# Each day's full names, and then its abbreviations.
_DAY_NAMES = (
    ("mondays?|montags?|lundis?|月曜日?|(?:周|星期)一", "mon?|lun|月"),
    ("tuesdays?|dienstags?|mardis?|火曜日?|(?:周|星期)二", "tu|tues?|di|mar|火"),
    ("wednesdays?|mittwochs?|mercredis?|水曜日?|(?:周|星期)三", "weds?|we|mi|mer|水"),
    ("thursdays?|donnerstags?|jeudis?|木曜日?|(?:周|星期)四", "thu?|thurs?|do|jeu|木"),
    ("fridays?|freitags?|vendredis?|金曜日?|(?:周|星期)五", "fri?|ven|金"),
    ("saturdays?|samstags?|sonnabends?|samedis?|土曜日?|土(?=[休日・])|(?:周|星期)六", "sat?|sam|土"),
    ("sundays?|sonntags?|dimanches?|日曜日?|休日|(?:周|星期)[日天]", "sun?|so|sonn|dim|日"),
)
_DAY_GROUPS = {
    "daily|every ?day|taglich|tgl|tous les jours|quotidien|tlj|毎日|每日|每天": WEEK,
    "week ?days?|wochentags?|en semaine|semaine|平日|工作日": WEEKDAYS,
    "werktags?|werktagen?": WEEKDAYS | {5},
    "week[- ]?ends?|wochenende|周末|週末|双休日": WEEK - WEEKDAYS,
}
_CONNECTIVES = {
    "to": r"[-–—~〜]|to|through|thru|bis|au|a|至|到|から",
    "except": r"except|excepted|exc|ex|not|no|ausser|nicht|sauf|pas",
    "cancelled": r"運休|を除く|除く|停运|除外",
    "holidays": r"holidays?|hols?|feiertags?|feiertagen?|fetes?|feries?|祝日?|节假日",
    "filler": r"and|only|on|runs?|operates?|will|does|this|train|service|public|bank|also|und|nur|an|verkehrt"
    r"|et|les?|du|ne|circule|jours|seulement|運転|のみ|开行|ダイヤ|逢|[\s,.;:/&+()・、]",
}


def _word(pattern: str) -> str:
    """Letters must not run on before or after the word, but a sign or a kanji may touch them."""
    return rf"(?:(?<![a-z])|(?![a-z]))(?:{pattern})(?:(?![a-z])|(?<![a-z]))"


_TOKENS: list[tuple[str, str, frozenset[int]]] = [
    *(("name", pattern, days) for pattern, days in _DAY_GROUPS.items()),
    *(("name", names, frozenset({day})) for day, (names, _) in enumerate(_DAY_NAMES)),
    *((kind, pattern, frozenset()) for kind, pattern in _CONNECTIVES.items()),
    *(("abbreviation", short, frozenset({day})) for day, (_, short) in enumerate(_DAY_NAMES)),
    *(("initial", letter, frozenset({day})) for letter, day in zip("mtwf", (0, 1, 2, 4), strict=True)),
    ("other", r"[a-z]+|\d+|.", frozenset()),
]
_TOKEN = re.compile("|".join(f"({_word(pattern)})" for _, pattern, _ in _TOKENS))
# In Britain, SO is "Saturdays only" and FSX is "Fridays and Saturdays excepted".
_BRITISH_DAYS = ("M", "T", "W", "Th", "F", "S", "Su")
_BRITISH_CODE = re.compile(r"((?:Th|Su|[MTWFS])+)([OX])")
_SEVEN_PLACES = re.compile(r"[m-][t-][w-][t-][f-][s-][s-]|[yn]{7}|[01]{7}")
_RUN_TOGETHER = re.compile(r"(?:[A-Z][a-z]{0,2}){2,}")  # As in SaSu and MWF.
_NUMBERED = re.compile(r"[1-7](?:[-–, ]*[1-7])*")
_DATE_IN_A_TITLE = re.compile(
    r"\b(?:from|until|effective|starting|valid|ab|vom|du|au|le)? ?[a-z]+,? (?:(?:the|den) )?"
    r"(?:\d{1,2}(?:st|nd|rd|th|er|\.)?(?:[./]?\d| (?:of )?{months})|{months}[a-z]*\.? \d)".replace(
        "{months}", "(?:jan|fe[bv]|ma[riy]|a[pv]r|ju[nli]|aug|aou|sep|o[ck]t|nov|de[cz])"
    )
    + r"|\d+月\d+日(?:\(.\))?"
)


class _Token(NamedTuple):
    kind: str
    days: frozenset[int]
    text: str


@lru_cache(maxsize=1 << 10)
def read_days(text: str, *, labelled: bool = False) -> Days | None:
    """The days that the whole text stands for.

    Digits and initials count only if the cell is `labelled` as days, since they could be anything elsewhere.
    """
    text = unicodedata.normalize("NFKC", text[:200]).strip()
    words = normalised(text)
    if code := _BRITISH_CODE.fullmatch(text):
        named = frozenset(map(_BRITISH_DAYS.index, re.findall("Th|Su|.", code[1])))
        return Days(named if code[2] == "O" else WEEK - named, text)
    if labelled and _SEVEN_PLACES.fullmatch(places := words.replace(" ", "")):
        return _days_or_none((day for day, letter in enumerate(places) if letter not in "-n0"), text)
    if labelled and _NUMBERED.fullmatch(words):
        spans = re.findall(r"(\d)(?: ?[-–] ?(\d))?", words)
        return _days_or_none(
            (day for first, last in spans for day in _span(int(first) - 1, int(last or first) - 1)), text
        )
    tokens = _tokens(words)
    if _RUN_TOGETHER.fullmatch(text) and any(token.kind == "other" for token in tokens):
        tokens = _tokens(normalised(re.sub("(?=[A-Z])", " ", text)))
    kinds = {token.kind for token in tokens}
    # W alone is Wednesday in India, but Werktag in Germany.
    unclear = "initial" in kinds and (words == "w" or (not labelled and len(tokens) < 3))
    return None if "other" in kinds or unclear else _days_or_none(_evaluate(tokens), text)


def days_in_title(text: str) -> Days | None:
    """The days that a title names among its other words, as in "Harbour Line: Mondays to Fridays"."""
    if _BRITISH_CODE.fullmatch(text) or len(text) > 200:
        return None
    tokens = _tokens(_DATE_IN_A_TITLE.sub("?", normalised(text)))
    for is_other, run in groupby(tokens, lambda token: token.kind == "other"):
        phrase = list(run)
        named = [token.kind for token in phrase if token.days]
        # "Sun" or "Do" may be part of a name, and "no trains on Sundays" is not what the table is for.
        clear = "name" in named or named.count("abbreviation") > 1 or len(phrase) == len(tokens)
        if is_other or not named or "initial" in named[:1] or not clear:
            continue
        before = "".join(token.text for token in tokens[: tokens.index(phrase[0])])
        leading = takewhile(lambda token: not token.days, phrase)
        if any(token.kind == "except" for token in leading) or re.search(r"\b(?:no|not|keine?)\b", before):
            return None
        return _days_or_none(_evaluate(phrase), _label(text, phrase))
    return None


def days_name(numbers: frozenset[int]) -> str:
    """A name for days that the table itself has no words for."""
    if not numbers <= WEEK:
        return join_names(datetime.date.fromordinal(number).isoformat() for number in sorted(numbers))
    names = (tr("Mon"), tr("Tue"), tr("Wed"), tr("Thu"), tr("Fri"), tr("Sat"), tr("Sun"))
    runs = [list(run) for runs_then, run in groupby(range(7), numbers.__contains__) if runs_then]
    return join_names(names[run[0]] + f"-{names[run[-1]]}" * (len(run) > 1) for run in runs)


def unknown_days_note(cell: str) -> str:
    return tr(
        "The days {days} were not understood, so their trains are taken to run on every day.",
        days=quoted(cell),
    )


def _tokens(words: str) -> list[_Token]:
    tokens: list[_Token] = []
    for match in _TOKEN.finditer(words.replace("\n", " ")):
        kind, _, days = _TOKENS[(match.lastindex or 0) - 1]
        # In "M T W T F", the second T is Thursday.
        if match[0] == "t" and any(token.text in ("t", "w") for token in tokens):
            days = frozenset({_THURSDAY})
        tokens.append(_Token(kind, days, match[0]))
    return tokens


def _evaluate(tokens: list[_Token]) -> frozenset[int]:
    """Holidays count as Sundays where they stand alone, and are passed over beside other days."""
    tokens = [token for token in tokens if token.kind != "filler"]
    included: set[int] = set()
    excluded: set[int] = set()
    chosen = included
    for index, token in enumerate(tokens):
        if token.kind == "except":
            chosen = excluded
        elif token.kind == "cancelled":  # Japanese and Chinese put the exception last.
            included, excluded, chosen = set(), included, set()
        elif (
            index > 1
            and tokens[index - 1].kind == "to"
            and len(token.days) == len(tokens[index - 2].days) == 1
        ):
            chosen.update(_span(*tokens[index - 2].days, *token.days))
        else:
            chosen.update(token.days)
    kinds = {token.kind for token in tokens}
    if not included and not excluded and "holidays" in kinds:
        return WEEK if kinds & {"except", "cancelled"} else frozenset({_SUNDAY})
    return frozenset((included or (WEEK if excluded else set())) - excluded)


def _span(first: int, last: int) -> list[int]:
    return [(first + step) % 7 for step in range((last - first) % 7 + 1)]


def _days_or_none(numbers: Iterable[int], label: str) -> Days | None:
    days = frozenset(numbers)
    return Days(days, label) if days else None


def _label(title: str, phrase: list[_Token]) -> str:
    """The phrase in the title's own spelling, if it can be found there."""
    meant = [
        index for index, token in enumerate(phrase) if token.days or token.kind in ("holidays", "cancelled")
    ]
    words = "".join(token.text for token in phrase[meant[0] : meant[-1] + 1])
    spelt = unicodedata.normalize("NFKC", title)
    start = normalised(spelt).find(words)
    return spelt[start : start + len(words)] if start >= 0 and len(normalised(spelt)) == len(spelt) else ""
