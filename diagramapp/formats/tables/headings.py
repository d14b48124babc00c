"""The words that head a column or a row, as people write them."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache

from diagramapp.formats.common.names import normalised
from diagramapp.formats.tables.roles import Role

TIMETABLE: Mapping[str, str] = {
    Role.TRAIN: "train trains trainid trainno trainnos trainnumber trainnumbers trainnr traincode trip "
    "tripid tripno tripnumber number no nr service serviceno servicenumber run runno runnumber headcode tid "
    "reportingnumber signalid zug zugnummer zugnr numero n ndetrain ndutrain nodetrain nodutrain "
    "numerodetrain numerodutrain trainn tren treno trein 列車 列車番号 列番 车次 車次",
    Role.TRAIN_NAME: "trainname name zugname nomdutrain 列車名 愛称",
    Role.TYPE: "type traintype class category kind servicetype gattung zuggattung zugart typ typedetrain "
    "categorie tipo 種別 列車種別 类型 车型 列车种类 列车类型 种类",
    Role.STATION: "station stations stationname stationnames stnname stopname stopid location place bahnhof "
    "bahnhofe haltestelle betriebsstelle gare gares arret arrets estacion stazione "
    "駅 駅名 停車場 停車駅 站名 车站 车站名 車站",
    Role.ARRIVALS: "arr a ar arrival arrivals arrive arrives an ank ankunft arrivee llegada arrivo aankomst "
    "着 到着 到达 到 到点 到站 到时",
    Role.DEPARTURES: "dep d dp departure departures depart departs leave leaves lv ab abf abfahrt salida "
    "partenza vertrek 発 発車 出発 出发 开 发 開 开点 开车 发车 发点 离站 发时",
    Role.TIMES: "time zeit uhrzeit heure horaire hora 時刻 时刻 时间",
    Role.EVENT: "event arrdep anab 着発 発着 到发",
    Role.HALF_OF_DAY: "ampm",
    Role.STOP: "stop stops stopping call calls activity stoppass 停車 停通 停車通過",
    Role.PASS: "pass passes passing durchfahrt 通過 通过",
    Role.KM: "km kms distance dist kilometre kilometer kilometres kilometers chainage entfernung tarifkm pk "
    "キロ キロ程 営業キロ 累計キロ 距離 里程 公里",
    Role.MILES: "mile miles mi mileage milepost mp mch mileschains",
    Role.PLATFORM: "platform platforms platformno plat plt pl pf track gleis gl voie quai "
    "番線 発着番線 着発番線 発車番線 到着番線 のりば 股道 站台",
    Role.SEQUENCE: "sequence seq stopsequence order 順序 站次 站序",
    Role.DAYS: "days runs runson daysofrunning runningdays daysrun daysofoperation daysoperated "
    "operatingdays "
    "normaldaysofoperation daysofdeparture daysofservice servicedays frequency date servicedate calendar "
    "verkehrstage tage verkehrt datum jours joursdecirculation circulation circule regime "
    "運転日 曜日 日付 开行日 开行日期 运行日 日期",
    Role.DAY_OF_JOURNEY: "day dayno 天数",
    Role.FOOTNOTE: "note notes footnote footnotes remark remarks comment comments hinweis hinweise bemerkung "
    "bemerkungen anmerkungen renvoi renvois remarques 備考 記事 注記 备注",
    Role.IGNORED: "destination origin from to via operator toc facilities catering onboardservice fare fares "
    "zone code stationcode timingload von nach uber provenance enprovenancede adestinationde "
    "号数 行先 行き先 始発 終着 始発駅 終着駅 運賃 始发站 终到站 终点站 停留 停车 票价",
}
# These head the column that we want only if no plainer heading does.
_VAGUE = frozenset({"no", "nr", "n", "number", "service", "run", "trip", "stopid", "class", "date", "track"})
# These head times that are not a train's times at a station.
_OTHER_TIMES = re.compile(
    r"(?:journey|travel|trip|running|run|total|elapsed|dwell|halt|recovery|layover) ?time|duration"
    r"|\bconnecti(?:on|ng)s?\b|^(?:days? of arrival|continue[sd])"
    r"|[(\[](?:bus|coach)[)\]]|\bby (?:bus|coach)\b"
    r"|(?:fahr|reise)t?(?:zeit|dauer)|^dauer|(?:^|\()anschluss"
    r"|^duree|temps de (?:parcours|trajet)|\bcorrespondance|入線|所要|掲載|接続|历时|运行时间|旅行时间"
)
_DISTANCE = re.compile(
    r"^(?:distance|dist|kms?|miles?|mileage|kilomet\w+)\b.*\b(?:from|in|ab)\b|起公里|^累计"
)
_MILES = re.compile(r"\b(?:miles?|mi|mileage)\b")
_QUALIFIERS = re.compile(
    r"^(?:planned|scheduled|sched|booked|heured[eu]?|計画|予定)|(?:time|s?zeit|時刻|時間|时间|时刻)$"
)
_BRACKETED = re.compile(r"\(.*?\)|\[.*?\]")

DIRECTION = re.compile(
    r"上り|下り|上行|下行|(?<![a-z])(?:up|down|(?:north|south|east|west|in|out)(?:bound|ward)|[nsew]b"
    r"|hinfahrt|rückfahrt|gegenrichtung|aller|retour)(?![a-z])",
    re.IGNORECASE,
)
_TRAIN_TYPE = re.compile(
    r"(?:local|express|rapid|limited|ltd|exp|fast|slow|semi-?fast|stopping|stopper|bullet|regional|intercity"
    r"|shuttle|mail|passenger|superfast|emu|memu|ecs|empty|freight|omnibus|direct"
    r"|ice?|ec|ire?|re|rb|ter|tgv|s-bahn|[ .-])+"
    r"|.{0,4}(?:普通|快速|急行|特急|準急|各停|各駅停車|特快|回送|普快|直达|高铁|动车)"
)
_BUS = re.compile(  # A rail bus is a train.
    r"\b(?:(?<!rail[ -])bus|autobus|autocar|sev|schienenersatzverkehr)\b|^(?:coach|car)$|(?<!レール)バス|🚌"
)
_MOST_WORDS_FOR_A_BUS = 3


def letters_and_digits(text: str) -> str:
    return re.sub(r"[\W_]+", "", normalised(text[:100]))


def meaning(text: str, vocabulary: Mapping[str, str]) -> str | None:
    """Which of the vocabulary's keys the heading stands for, even as in "Planned arrival time (h:mm)"."""
    bare = letters_and_digits(_BRACKETED.sub("", normalised(text[:100])))
    spellings = letters_and_digits(text), bare, _QUALIFIERS.sub("", bare)
    return next(
        (key for word in spellings for key, words in vocabulary.items() if word in _split(words)), None
    )


@lru_cache(maxsize=1 << 12)
def heading_role(text: str) -> Role | None:
    """What a timetable has under or beside this heading. None if the heading is unknown."""
    if not text or text[0].isdigit():
        return None
    words = normalised(text[:100])
    if _OTHER_TIMES.search(words):
        return Role.IGNORED
    key = Role.KM if _DISTANCE.search(words) else meaning(text, TIMETABLE)
    if key == Role.KM and _MILES.search(words.replace("_", " ")):
        return Role.MILES
    return Role(key) if key else None


def is_vague(heading: str) -> bool:
    return letters_and_digits(heading) in _VAGUE


def is_train_type(text: str) -> bool:
    return _TRAIN_TYPE.fullmatch(normalised(text[:40])) is not None and any(map(str.isalpha, text))


def names_a_bus(text: str) -> bool:
    """A longer text is a remark, such as "Connects with the airport bus"."""
    return len(text.split()) <= _MOST_WORDS_FOR_A_BUS and _BUS.search(normalised(text[:40])) is not None


@cache
def _split(words: str) -> frozenset[str]:
    return frozenset(words.split())
