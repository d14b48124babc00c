"""The manual's table of real lines: what is read, and what comes of a 10-minute delay in the peak."""

import argparse

from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.demand.applying import DemandSettings, with_demand
from diagramapp.formats.demand.reading import read_demand
from diagramapp.formats.load import load
from diagramapp.network.check.checker import plan_conflicts
from diagramapp.solver.reschedule import reschedule, warm_up
from diagramapp.timetable.disturbances import Delay
from tests.benchmarks.workloads import REAL_DATA

PEAK = 8 * 3600

# The timetable, its routes, and its demand.
LINES = {
    "Hanshin": ("oudia/hanshin_main.oud",),
    "Keihan": ("oudia/kh.oud2",),
    "Sagano": ("oudia/sagano_2005.oud",),
    "Maizuru and Obama": ("oudia/maizuru_obama_2005.oud",),
    "Senzan": ("oudia/senzan_2023.oud2",),
    "Utsube": ("oudia/utsube_2004.oud",),
    "Caltrain 2016": ("gtfs/caltrain_2016-04.zip",),
    "Caltrain 2017": ("gtfs/caltrain_2017-07-24.zip", (), "caltrain_2019_on_off.csv"),
    "BART, Millbrae to Antioch": ("gtfs/bart_2018.zip", (), "bart_od_2018-06_weekday.csv"),
    "Long Island, Penn Station to Greenport": ("gtfs/lirr.zip",),
    "SEPTA, Thorndale to Doylestown": ("gtfs/septa_rail.zip",),
    "Toei Asakusa": ("gtfs/toei_train.zip", ("1",)),
    "Toei Mita": ("gtfs/toei_train.zip", ("2",)),
    "Toei Shinjuku": ("gtfs/toei_train.zip", ("3",), "tokyo_census_2015_station_flows.csv"),
    "Toei Oedo": ("gtfs/toei_train.zip", ("4",)),
    "Nippori-Toneri Liner": ("gtfs/toei_train.zip", ("5",)),
    "Toden Arakawa": ("gtfs/toei_train.zip", ("6",)),
    "Toyohashi tram": ("gtfs/toyohashi_tram.zip",),
}


def open_line(timetable, routes=(), demand=None):
    scenario = load(REAL_DATA / timetable, ImportOptions(routes=routes))
    if demand is None:
        return scenario
    table = read_demand(REAL_DATA / "demand" / demand, [station.name for station in scenario.stations])
    return with_demand(scenario, table, DemandSettings())


def peak_delay(scenario):
    """Of the trains that run at least half the line, the one that leaves its second stop nearest 08:00."""
    carrying = {kind.name for kind in scenario.types if kind.passengers}
    second_stops = [
        (train, stops[1])
        for train in scenario.trains
        if train.type in carrying
        and 2 * len(train.calls) >= len(scenario.stations)
        and len(stops := [call for call in train.calls if call.stop]) > 2
    ]
    train, call = min(second_stops, key=lambda pair: abs(pair[1].departure - PEAK))
    return Delay(train.id, call.station, "dep", 600)


def row(name, scenario, time_limit):
    found = plan_conflicts(scenario)
    warnings = sum(conflict.warning for conflict in found)
    delay = peak_delay(scenario)
    result = reschedule(scenario.adding(delay), time_limit=time_limit)
    marks = " †" * any(station.single_track for station in scenario.stations) + " ‡" * (
        "demand" not in scenario.estimated
    )
    proof = "proven" if result.status == "optimal" else f"gap {result.gap:.0%}"
    return (
        f"| {name}{marks} | {len(scenario.stations)} | {len(scenario.trains)} | {len(found) - warnings} "
        f"| {warnings} | {delay.train} at {delay.station} | {result.no_action_cost.total:,.0f} "
        f"| {result.cost.total:,.0f} | {proof} |"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=10.0)
    time_limit = parser.parse_args().time_limit
    warm_up()
    print(
        "| Line | Stations | Trains | Conflicts | Warnings | Late train "
        "| D, doing nothing | D, result | Proof |"
    )
    print("|---|--:|--:|--:|--:|---|--:|--:|---|")
    for name, files in LINES.items():
        print(row(name, open_line(*files), time_limit), flush=True)


if __name__ == "__main__":
    main()
