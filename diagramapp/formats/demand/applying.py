"""Puts a table's demand into a scenario: matches the station names, and converts to passengers a minute."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from diagramapp.errors import InputError
from diagramapp.formats.common.names import match_names
from diagramapp.formats.common.notes import short_list
from diagramapp.formats.demand.fitting import fit_trips, is_one_way
from diagramapp.formats.demand.tables import DAYS_IN, DemandTable, Unit
from diagramapp.jit.arrays import Floats
from diagramapp.language import tr
from diagramapp.timetable.calls import call_table
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.validation import validate

# A weekday with a sharp morning peak and a broader evening one, by the hour from 00:00.
COMMUTER_PROFILE = (
    *(0.1, 0.05, 0.05, 0.05, 0.1, 0.25, 0.9, 2.4, 2.6, 1.2, 0.75, 0.7),
    *(0.7, 0.7, 0.7, 0.8, 1.0, 1.5, 1.7, 1.2, 0.8, 0.65, 0.5, 0.25),
)

_SERVICE_HOURS = slice(5, 24)
# If a unit would mean more boardings than this at the average stop, the table must have a longer unit.
_MOST_BOARDINGS_A_STOP = 250


@dataclass(frozen=True, slots=True)
class DemandSettings:
    """How to read a table. What is left unset is taken from the table or the scenario."""

    unit: Unit | None = None
    rows_are_origins: bool | None = None
    stations: Mapping[str, str | None] = field(default_factory=dict)
    """The station that a name in the table stands for, or None to leave it out."""


def match_stations(table: DemandTable, scenario: Scenario) -> dict[str, str | None]:
    """The station for each name in the table. A code is first replaced by the name that it stands for."""
    spelt = {name: table.aliases.get(name, name) for name in table.names}
    found = match_names(spelt.values(), [station.name for station in scenario.stations])
    return {name: found.get(alias) for name, alias in spelt.items()}


def with_defaults(settings: DemandSettings, table: DemandTable, scenario: Scenario) -> DemandSettings:
    """The settings, with whatever the user left unset taken from the table or guessed."""
    rows_are_origins = (
        table.rows_are_origins if settings.rows_are_origins is None else settings.rows_are_origins
    )
    stations = (
        settings.stations
        if settings.stations.keys() >= set(table.names)
        else match_stations(table, scenario) | dict(settings.stations)
    )
    settings = DemandSettings(settings.unit or table.unit, rows_are_origins, stations)
    return replace(
        settings, unit=settings.unit or _likely_unit(_trips(table, scenario, settings).sum(), scenario)
    )


def with_demand(scenario: Scenario, table: DemandTable, settings: DemandSettings) -> Scenario:
    """The scenario with the table's demand, and notes on how it was read."""
    guessed = not (settings.unit or table.unit)
    settings = with_defaults(settings, table, scenario)
    if len(set(settings.stations.values()) - {None}) < 2:
        raise InputError(
            tr(
                "Its names ({names}) are not this line's stations; "
                "match them one by one (--demand-station), or by a list of codes (--demand-names)",
                names=short_list(table.names, 6),
            )
        )
    trips = _trips(table, scenario, settings)
    notes = list(_notes(table, scenario, settings, trips.sum(), guessed=guessed))
    rates = trips / _minutes(settings.unit, scenario)
    scenario = replace(
        scenario,
        demand=tuple(map(tuple, rates.round(6).tolist())),
        estimated=scenario.estimated - {"demand"},
        notes=(*scenario.notes, *notes),
    )
    validate(scenario)
    return scenario


def _trips(table: DemandTable, scenario: Scenario, settings: DemandSettings) -> Floats:
    """The origin-destination matrix of the scenario's stations, still in the table's unit."""
    index = {station.name: place for place, station in enumerate(scenario.stations)}
    places = {name: index[station] for name, station in settings.stations.items() if station is not None}
    trips = np.zeros((len(index), len(index)))
    for (row, column), count in table.trips.items():
        if row in places and column in places:
            trips[places[row], places[column]] += count
    if table.shape == "matrix" and not settings.rows_are_origins:
        trips = trips.T
    for counts in table.counts.values():
        # Stations beyond the line must take their share of the passengers. That is possible only if the
        # table lists its stations in line order, which shows where those others lie.
        order = [places[name] for name in counts if name in places]
        in_line_order = order in (sorted(order), sorted(order, reverse=True))
        names = list(counts) if in_line_order else sorted(counts.keys() & places, key=places.__getitem__)
        boardings, alightings = np.array([counts[name] for name in names]).reshape(-1, 2).T
        if order:
            one_way = len(table.counts) > 1 or is_one_way(boardings, alightings)
            kept = [place for place, name in enumerate(names) if name in places]
            stations = [places[names[place]] for place in kept]
            np.add.at(
                trips,
                np.ix_(stations, stations),
                fit_trips(boardings, alightings, one_way=one_way)[np.ix_(kept, kept)],
            )
    np.fill_diagonal(trips, 0)
    return trips / table.repeats


def _minutes(unit: Unit | None, scenario: Scenario) -> float:
    """The minutes in a unit. A day has only its hours of service, each weighted by the demand profile."""
    if unit in (None, "minute", "hour"):
        return 60 if unit == "hour" else 1
    return DAYS_IN[unit] * 60 * max(sum((scenario.demand_profile or (1.0,) * 24)[_SERVICE_HOURS]), 1)


def _likely_unit(total: float, scenario: Scenario) -> Unit:
    """The shortest unit for which the trains could carry `total` passengers."""
    calls = call_table(scenario)
    minutes = np.ptp(calls.plan) / 60 if calls.plan.size else 0
    capacity = _MOST_BOARDINGS_A_STOP * calls.serves.sum()
    units: tuple[Unit, ...] = ("minute", "hour", "day")
    return next((unit for unit in units if total / _minutes(unit, scenario) * minutes <= capacity), "day")


def _notes(
    table: DemandTable, scenario: Scenario, settings: DemandSettings, total: float, *, guessed: bool
) -> Iterator[str]:
    unit = settings.unit or "minute"
    days = max(DAYS_IN[unit], 1)
    count = f"{total / days:,.0f}" if total / days >= 100 else f"{total / days:.3g}"
    yield {
        "minute": tr("Read a demand of {count} passengers a minute.", count=count),
        "hour": tr("Read a demand of {count} passengers an hour.", count=count),
    }.get(unit, tr("Read a demand of {count} passengers a day, spread from 05:00 to 24:00.", count=count))
    if days > 1:
        yield tr(
            "The table counts the passengers of {days} days, so this is an average day.", days=f"{days:.3g}"
        )
    if guessed:
        yield tr("The demand table gives no unit, so that is a guess from its size.")
    yield from table.notes
    if table.title:
        yield tr("Took the demand of the line {name}.", name=table.title)
    if table.shape == "boardings":
        yield tr("Fitted the journeys between stations to the boardings and alightings.")
    elif table.shape == "matrix" and settings.rows_are_origins:
        yield tr("Took the rows of the demand for origins.")
    elif table.shape == "matrix":
        yield tr("Took the rows of the demand for destinations.")
    matched = settings.stations
    if differing := [
        f"{name} = {station}" for name, station in matched.items() if station and name not in station
    ]:
        yield tr("Matched these names in the demand: {names}.", names=short_list(differing, 60))
    if unmatched := [name for name, station in matched.items() if station is None]:
        yield tr(
            "Left out the demand of names that match no station: {names}.", names=short_list(unmatched, 60)
        )
    if empty := [station.name for station in scenario.stations if station.name not in matched.values()]:
        yield tr("These stations have no demand in the table: {names}.", names=short_list(empty, 60))
