"""The instructions that lead to a timetable."""

from collections.abc import Iterator

from diagramapp.jit.arrays import Floats
from diagramapp.network.build import Network
from diagramapp.network.fixed_order import order_separations
from diagramapp.solver.instructions.holds import list_holds
from diagramapp.solver.instructions.instruction import Cancel, Instruction
from diagramapp.solver.instructions.order_changes import changes_of_admission, changes_of_order


def find_instructions(network: Network, times: Floats) -> list[Instruction]:
    """In time order, and as yet without their savings. `times` are in whole seconds."""
    instructions: list[Instruction] = [*_cancellations(network)]
    # Under the other objectives, the holds of an accepted result stay on the list until they are past.
    lists_accepted = network.scenario.running and network.scenario.objective != "passenger-delay"
    if lists_accepted or (times != network.no_action_times).any():
        order = order_separations(network, times)
        instructions += changes_of_order(network, times)
        instructions += changes_of_admission(network, times, order)
        instructions += list_holds(network, times, order)
    return sorted(instructions, key=lambda instruction: instruction.time)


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
