"""Which services of a feed run on which dates."""

import datetime
from collections import Counter, defaultdict

from diagramapp.errors import InputError, at_place
from diagramapp.formats.gtfs.feed import Feed
from diagramapp.language import tr

_WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday"
_MAX_DAYS_OF_A_SERVICE = 400
_MAX_DAYS = 1500


class ServiceDays:
    def __init__(self, feed: Feed) -> None:
        self._weekly = []
        for service, first, last, *days in feed.rows(
            "calendar.txt", f"service_id start_date end_date {_WEEKDAYS}"
        ):
            with at_place("calendar.txt"):
                self._weekly.append(
                    (service, _date(first), _date(last), [_flag(day, on="1", off="0") for day in days])
                )
        self._exceptions: dict[datetime.date, dict[str, bool]] = defaultdict(dict)
        for service, date, kind in feed.rows("calendar_dates.txt", "service_id date exception_type"):
            with at_place("calendar_dates.txt"):
                self._exceptions[_date(date)][service] = _flag(kind, on="1", off="2")

    @property
    def known(self) -> set[str]:
        return {service for service, *_ in self._weekly}.union(*self._exceptions.values())

    def services(self, date: datetime.date) -> set[str]:
        """The ids of the services that run on the date."""
        running = {
            service: True
            for service, first, last, days in self._weekly
            if first <= date <= last and days[date.weekday()]
        }
        return {service for service, runs in (running | self._exceptions.get(date, {})).items() if runs}

    def trips_by_date(self, trips_of_service: Counter[str]) -> dict[datetime.date, int]:
        """How many of these trips run on each date, in date order.

        A calendar may run for decades, so of a long one only the start and the last week are listed.
        """
        spans = {(first, last) for service, first, last, _ in self._weekly if service in trips_of_service}
        days = {
            date.toordinal()
            for date, services in self._exceptions.items()
            if services.keys() & trips_of_service
        }
        for first, last in spans:
            span = range(first.toordinal(), last.toordinal() + 1)
            days.update(span[:_MAX_DAYS_OF_A_SERVICE], span[-7:])
        ordered = sorted(days)
        dates = map(datetime.date.fromordinal, ordered[:_MAX_DAYS] + ordered[-7:])
        counts = {date: sum(trips_of_service[service] for service in self.services(date)) for date in dates}
        return {date: count for date, count in counts.items() if count}


def usual_date(trips_by_date: dict[datetime.date, int]) -> datetime.date:
    """The first ordinary weekday: one with the number of trips that accounts for most weekday trains."""
    weekdays = {date: count for date, count in trips_by_date.items() if date.weekday() < 5} or trips_by_date
    days = Counter(weekdays.values())
    return max(weekdays, key=lambda date: days[weekdays[date]] * weekdays[date])


def day_before(date: datetime.date) -> datetime.date:
    return datetime.date.fromordinal(max(date.toordinal() - 1, 1))


def _flag(text: str, *, on: str, off: str) -> bool:
    if text not in (on, off, ""):
        raise InputError(tr('"{text}" should be {one} or {other}', text=text[:40], one=on, other=off))
    return text == on


def _date(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise InputError(tr('"{text}" is not a date; write it as YYYYMMDD', text=text[:40])) from None
