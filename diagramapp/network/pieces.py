"""A rescheduling problem as numbers only. This is all that an engine is given."""

from dataclasses import dataclass

from diagramapp.jit.arrays import Floats
from diagramapp.network.costs import Terms
from diagramapp.network.disjunctions import Disjunctions
from diagramapp.network.orders import Traffic
from diagramapp.network.separations import Separations
from diagramapp.network.tracks.occupations import Occupations


@dataclass(frozen=True, eq=False)
class Pieces:
    """Choose a time for each event, so that all the rules hold and the terms cost as little as possible.

    `build_network` makes the pieces of a scenario, but they can also be put together without one.
    """

    plan: Floats
    """The planned time of each event. The events of calls come first, then `origin`, then any others."""
    origin: int
    """The event that stays at time 0. A separation from it or to it states a time of day."""
    earliest: Floats
    """The lower bound of each event."""
    latest: Floats
    """The upper bound of each event: infinite, or equal to `earliest` if the event cannot move."""
    separations: Separations
    """The separations that hold whatever the order of the trains."""
    disjunctions: Disjunctions
    """Groups of separations, of which at least one must hold."""
    traffic: Traffic
    """The trains on each section, and the rules on their order."""
    occupations: Occupations
    """The trains that need a track at each station."""
    terms: Terms
    """The objective."""
    first_guess: Floats
    """Times from which a search may start. They may break rules."""
    first_guess_is_sure: bool
    """True if `first_guess` is known to keep every rule, so that it need not be checked."""
