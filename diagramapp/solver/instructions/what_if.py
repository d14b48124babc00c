"""What if the dispatcher does not follow one instruction?"""

from dataclasses import replace

from diagramapp.solver.instructions.instruction import AdmitFirst, Cancel, Hold, Instruction, OrderChange
from diagramapp.solver.result import Result
from diagramapp.timetable.disturbances import Connection, Disturbance, FixedTime, Pin
from diagramapp.timetable.scenario import Scenario


def without(result: Result, instruction: Instruction) -> Scenario:
    """The scenario in which the instruction is ruled out, and all else is open. Solve it to see the cost.

    Decisions of the user's own that call for the instruction are dropped.
    """
    scenario = replace(result.scenario, now=result.now)  # Otherwise the new decision might move `now`.
    station, train = instruction.station, instruction.train.id
    opposite: Disturbance
    match instruction:
        case Cancel():
            return scenario.removing(instruction.cancellation)
        case AdmitFirst():
            opposite = FixedTime(instruction.other.id, station, "arr", instruction.time)
        case OrderChange():
            scenario = scenario.removing(Pin(station, train, instruction.other.id))
            opposite = Pin(station, instruction.other.id, train)
        case _:
            assert isinstance(instruction, Hold)
            scenario = scenario.removing(
                *(each for each in scenario.decisions if _calls_for(each, instruction))
            )
            opposite = FixedTime(train, station, instruction.event, instruction.time)
    return scenario.adding(opposite)


def _calls_for(decision: Pin | FixedTime | Connection, hold: Hold) -> bool:
    match decision:
        case FixedTime():
            held = decision.train, decision.event
        case Connection():
            held = decision.onward, "dep"
        case Pin():
            return False
    return decision.station == hold.station and held == (hold.train.id, hold.event)
