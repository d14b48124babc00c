"""The words that head a column or a row, as people write them."""

import re
from collections.abc import Mapping
from functools import cache

from diagramapp.formats.common.names import normalised

TIMETABLE = {
    "train": "train trainid trainno trainnumber trainnr traincode trainname trip tripid number no service "
    "headcode zug zugnummer tren treno trein 列車 列車番号 列番 车次",
    "type": "type traintype class category kind servicetype gattung tipo 種別 列車種別",
    "station": "station stations stationname stopname stopid location place bahnhof gare estacion stazione "
    "駅 駅名 停車場 停車駅 站名 车站",
    "arr": "arr a arrival arrive arrives an ankunft arrivee llegada arrivo aankomst 着 到着 到达",
    "dep": "dep d departure depart departs leave lv ab abfahrt salida partenza vertrek 発 発車 出発 出发",
    "time": "time zeit heure hora 時刻",
    "stop": "stop stops stopping call calls activity stoppass 停車 停通 停車通過",
    "pass": "pass passes passing 通過",
    "km": "km distance kilometre kilometer kilometres kilometers キロ キロ程 営業キロ 距離",
    "platform": "platform plat track gleis voie 番線 発着番線 着発番線",
    "sequence": "sequence seq stopsequence order 順序",
    "remark": "note notes remark remarks comment comments days runs runson name destination origin from to "
    "operator 備考 列車名 号数 行先 始発 終着 運転日",
}

_QUALIFIERS = re.compile(r"^(?:planned|scheduled|sched|booked|計画|予定)|(?:time|s?zeit|時刻|時間)$")
_BRACKETED = re.compile(r"\(.*?\)|\[.*?\]")


def letters_and_digits(text: str) -> str:
    return re.sub(r"[\W_]+", "", normalised(text[:100]))


def meaning(text: str, vocabulary: Mapping[str, str] = TIMETABLE) -> str | None:
    """Which of the vocabulary's keys the heading stands for, even as in "Planned arrival time (h:mm)"."""
    bare = letters_and_digits(_BRACKETED.sub("", normalised(text[:100])))
    spellings = letters_and_digits(text), bare, _QUALIFIERS.sub("", bare)
    return next(
        (key for word in spellings for key, words in vocabulary.items() if word in _split(words)), None
    )


@cache
def _split(words: str) -> frozenset[str]:
    return frozenset(words.split())
