"""The whole list for a result."""

from collections.abc import Iterator

from diagramapp.network.build import Network, build_network
from diagramapp.network.fixed_order import order_separations
from diagramapp.solver.instructions.holds import list_holds
from diagramapp.solver.instructions.instruction import Cancel, Instruction
from diagramapp.solver.instructions.order_changes import changes_of_admission, changes_of_order
from diagramapp.solver.result import Result


def list_instructions(result: Result) -> tuple[Instruction, ...]:
    """What to do, in time order. Everything else is to run as early as it can. Empty without a timetable."""
    if result.schedule is None:
        return ()
    network, schedule = build_network(result.scenario), result.schedule.rounded()
    times = network.times_of(schedule)
    order = order_separations(network, times)
    instructions = [
        *_cancellations(network),
        *changes_of_order(network, schedule),
        *changes_of_admission(network, times, order),
        *list_holds(network, times, order),
    ]
    return tuple(sorted(instructions, key=lambda instruction: instruction.time))


def _cancellations(network: Network) -> Iterator[Cancel]:
    calls = network.events.calls
    for cancellation in network.scenario.cancellations:
        train = calls.trains[calls.train_index[cancellation.train]]
        station = cancellation.ends_at or train.calls[0].station
        time = network.no_action_times[
            calls.event(train.id, station, "arr" if cancellation.ends_at else "dep")
        ]
        if time >= network.now:
            yield Cancel(int(time), station, train, cancellation)
