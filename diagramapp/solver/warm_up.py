"""Loading the compiled kernels before a solve's clock starts, or on the first run compiling them.

Each function runs its kernels on a tiny line. None of them uses an engine, so that one process can compile
these while another compiles the engine.
"""

from dataclasses import replace
from functools import cache
from math import inf

from diagramapp.network.build import Network, build_network
from diagramapp.network.check.checker import check
from diagramapp.network.fixed_order import run_in_order
from diagramapp.passengers.measure import travel_time
from diagramapp.solver.control import Control, Outcome
from diagramapp.solver.instructions.advice import replay_of
from diagramapp.solver.instructions.finding import find_instructions
from diagramapp.solver.instructions.savings import find_groups
from diagramapp.solver.local_search.search import minimise_for_passengers
from diagramapp.timetable.disturbances import Delay
from diagramapp.timetable.plan import Call, Station, Train, TrainType
from diagramapp.timetable.scenario import Scenario


def tiny_network() -> Network:
    """A late train on single track, with an opposing train that waits for it."""
    stations = (Station("a", 0.0, single_track=True, blocks=1), Station("b", 1.0))
    down = Train("1", "x", (Call("a", 0, 60, min_run=60), Call("b", 180, 240)))
    up = Train("2", "x", (Call("b", 240, 300, min_run=60), Call("a", 420, 480)))
    scenario = Scenario(stations, (TrainType("x"),), (down, up), ((0.0, 1.0), (1.0, 0.0)))
    return build_network(scenario.adding(Delay("1", "a", "dep", 600)))


@cache
def warm_up_advice() -> None:
    """The checker, the measure of passengers' time, and what instructions save."""
    network = tiny_network()
    check(network, network.no_action)
    travel_time(network.scenario, network.no_action)
    # The opposing train goes first, and both are held.
    times = run_in_order(network, network.earliest, network.earliest + 30 * (network.latest == inf))
    with replay_of(network, times, find_instructions(network, times), 0.0) as replay:
        find_groups(replay)


@cache
def warm_up_search() -> None:
    """The search for the least passenger delay or travel time."""
    network = build_network(replace(tiny_network().scenario, objective="passenger-delay"))
    minimise_for_passengers(network, Control(), lambda pieces, _: Outcome(pieces.first_guess, 0.0))
