"""The graph of separations. Each event chains its links, so that its neighbours are found without a search.

Separation `s` has the link `2 * s` at its earlier event, and `2 * s + 1` at its later one.
"""

from diagramapp.jit.compiled import inlined, step
from diagramapp.solver.branch_and_bound.qp.state import QP
from diagramapp.solver.branch_and_bound.records import NONE


@inlined
def separation_of(link: int) -> int:
    return link >> 1


@inlined
def reverse_of(link: int) -> int:
    """The same separation's link at its other event."""
    return link ^ 1


@inlined
def leads_forward(link: int) -> bool:
    """Whether the link leads from the separation's earlier event to its later one."""
    return link & 1 == 0


@step
def append_separation(qp: QP, before: int, after: int, seconds: float) -> None:
    """Add a separation outside the active set. The array must have room for it."""
    index = qp.state[0].separations
    qp.state[0].separations += 1
    separation = qp.separations[index]
    separation.before, separation.after, separation.seconds = before, after, seconds
    separation.multiplier, separation.active, separation.saved_at = 0.0, False, NONE
    for link, event, other in ((2 * index, before, after), (2 * index + 1, after, before)):
        qp.links[link].other, qp.links[link].next = other, qp.events[event].first_link
        qp.events[event].first_link = link


@step
def truncate_separations(qp: QP, count: int) -> None:
    """Keep only the first `count` separations. The others must not be active."""
    for link in range(2 * qp.state[0].separations - 1, 2 * count - 1, -1):
        qp.events[qp.links[reverse_of(link)].other].first_link = qp.links[link].next
    qp.state[0].separations = count


@step
def set_active(qp: QP, index: int, active: bool) -> None:
    """Put a separation into the active set, or take it out."""
    links = qp.links
    qp.separations[index].active = active
    for link in (2 * index, 2 * index + 1):
        event = qp.events[links[reverse_of(link)].other]
        if active:
            links[link].next_active, event.first_active = event.first_active, link
        elif event.first_active == link:
            event.first_active = links[link].next_active
        else:
            earlier = event.first_active
            while links[earlier].next_active != link:
                earlier = links[earlier].next_active
            links[earlier].next_active = links[link].next_active
