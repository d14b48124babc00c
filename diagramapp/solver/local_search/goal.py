"""What the search minimises: a measure of passengers' time, plus a price on instructions."""

from typing import NamedTuple

from diagramapp.jit.compiled import kernel
from diagramapp.timetable.scenario import Scenario

PRICE_SHARE = 0.005
"""The default price of an instruction, as a share of the passenger delay if nobody acts."""
LOWEST_PRICE = 5.0
"""The default price is never below this many passenger-minutes."""
HOLD_STEP = 15
"""For least passenger delay, a hold ends on a multiple of this many seconds, or waits for another train."""
LONG_LIST = 20
"""Unless the user sets a price or a cap, the search avoids lists that are longer than this."""
FREE_HOLDS = 24
"""For least travel time, only the holds beyond this many have a price."""
NO_CAP = 10**9

_HOLD_MINUTES = 0.2  # For least travel time, a hold costs as much as delaying a trainload by this long.
_TOKEN_PRICE = 1e-3  # Passenger-minutes for any instruction, so that no useless one stays.
_LONG_LIST_PRICES = 6  # Each instruction beyond LONG_LIST costs this many prices more.
_OVER_THE_CAP = 1e7  # Passenger-minutes for each instruction too many.


class Goal(NamedTuple):
    least_delay: (
        bool  # True for passenger delay, with every instruction counted; False for time lost and holds
    )
    price: float  # passenger-minutes for each instruction
    free: int  # how many instructions cost nothing
    long: int  # beyond this many, they cost more
    most: int  # how many there may be
    hold_step: float  # holds end on a multiple of this many seconds


def least_delay_goal(scenario: Scenario, no_action_delay: float) -> Goal:
    most = NO_CAP if scenario.max_instructions is None else min(int(scenario.max_instructions), NO_CAP)
    long = LONG_LIST if scenario.instruction_price is None and scenario.max_instructions is None else NO_CAP
    return Goal(True, instruction_price(scenario, no_action_delay), 0, long, most, float(HOLD_STEP))


def travel_time_goal(trainload: float) -> Goal:
    """`trainload` is the mean number of passengers on the trains that may be held."""
    return Goal(False, _HOLD_MINUTES * trainload, FREE_HOLDS, NO_CAP, NO_CAP, 1.0)


def instruction_price(scenario: Scenario, no_action_delay: float) -> float:
    """The passenger-minutes that an instruction has to save."""
    if scenario.instruction_price is not None:
        return float(scenario.instruction_price)
    return max(LOWEST_PRICE, PRICE_SHARE * no_action_delay)


@kernel
def price_of(goal: Goal, instructions: int) -> float:
    priced, too_many = max(0, instructions - goal.free), max(0, instructions - goal.most)
    priced += _LONG_LIST_PRICES * max(0, instructions - goal.long)
    return _TOKEN_PRICE * instructions + goal.price * priced + _OVER_THE_CAP * too_many
