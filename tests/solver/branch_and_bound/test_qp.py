"""The active-set solver by itself, on random problems that have no trains."""

from dataclasses import fields
from math import inf

import numpy as np
import pytest

from diagramapp.jit.by_reference import by_reference
from diagramapp.jit.compiled import kernel
from diagramapp.network.costs import Terms
from diagramapp.network.longest_paths import pushed_later
from diagramapp.network.rules import Rule
from diagramapp.network.separations import for_rule
from diagramapp.solver.branch_and_bound.capacity import first_capacity
from diagramapp.solver.branch_and_bound.qp.active_set import add_separation, solve
from diagramapp.solver.branch_and_bound.qp.build import new_qp
from diagramapp.solver.branch_and_bound.qp.relaxation import new_relaxation
from diagramapp.solver.branch_and_bound.qp.trail import mark_qp, undo_qp
from diagramapp.solver.branch_and_bound.records import NONE
from diagramapp.solver.branch_and_bound.state import MARK
from diagramapp.solver.highs.timing import best_times
from diagramapp.solver.highs.windows import Arcs, Windows

EVENTS = 12
ORIGIN = EVENTS


@kernel
def add_and_solve(qp, before, after, seconds):
    reference = by_reference(qp)
    return add_separation(reference, before, after, seconds) and solve(reference)


@kernel
def mark_or_undo(qp, marks, place, undo):
    if undo:
        undo_qp(by_reference(qp), marks[place])
    else:
        mark_qp(by_reference(qp), marks[place])


def random_relaxation(random, monotone):
    """Each event has a cost for being late, and unless `monotone` some pairs have one for their gap."""
    plan = np.append(random.integers(0, 20, EVENTS) * 30.0, 0.0)
    pairs = np.array([random.choice(EVENTS, 2, replace=False) for _ in range(EVENTS)])
    pairs = pairs[:0] if monotone else pairs
    before = np.append(np.full(EVENTS, ORIGIN), pairs[:, 0])
    after = np.append(np.arange(EVENTS), pairs[:, 1])
    offset = plan[after] - plan[before] + (before != ORIGIN) * random.integers(-4, 5, before.size) * 30
    linear = (before == ORIGIN) * random.choice([0, 0.1], before.size)
    terms = Terms(before, after, offset, random.uniform(0.001, 0.01, before.size), linear)
    fixed = np.append(random.random(EVENTS) < 0.1, True)
    nothing = np.empty(0, dtype=np.int64)
    return new_relaxation(plan, plan, fixed, for_rule(Rule.RUN, nothing, nothing, np.empty(0)), terms)


def terms_of(relaxation):
    return Terms(*(getattr(relaxation, field.name) for field in fields(Terms)))


def random_separation(random):
    """The coarse grid makes many ties, and so degenerate active sets."""
    before, after = random.choice(EVENTS + 1, 2, replace=False).tolist()
    return before, after, float(random.integers(-6, 5) * 30)


def solved_qp(relaxation):
    part = np.arange(EVENTS + 1) != ORIGIN
    qp = new_qp(relaxation, part, np.zeros_like(part), first_capacity(EVENTS))
    qp.state["cutoff"] = inf
    assert add_and_solve(qp, ORIGIN, 0, 0.0)
    return qp


def least_cost_by_highs(relaxation, separations):
    before, after, seconds = map(np.array, zip(*separations, strict=True))
    arcs = Arcs(before, after, seconds)
    windows = Windows(relaxation.lower_bound, np.where(relaxation.fixed, relaxation.lower_bound, 86400))
    times = pushed_later(windows.opens, *arcs)
    if (times > windows.closes).any() or (times[before] + seconds > times[after]).any():
        return inf
    return terms_of(relaxation).value(best_times(terms_of(relaxation), windows, arcs, inf).times)


@pytest.mark.parametrize("seed", range(20))
def test_after_each_new_separation_it_has_the_optimum_that_highs_finds(seed):
    random = np.random.default_rng(seed)
    relaxation = random_relaxation(random, monotone=seed % 4 == 0)
    qp, marks, kept = solved_qp(relaxation), np.empty(1, MARK), []
    for _ in range(25):
        separation = random_separation(random)
        expected = least_cost_by_highs(relaxation, [*kept, separation])
        mark_or_undo(qp, marks, 0, False)
        assert add_and_solve(qp, *separation) == (expected < inf)
        if expected == inf:
            mark_or_undo(qp, marks, 0, True)
            continue
        kept.append(separation)
        assert terms_of(relaxation).value(qp.time) == pytest.approx(expected, rel=1e-5, abs=1e-4)
        assert qp.state["cost"][0] == pytest.approx(expected, rel=1e-5, abs=1e-4)
        assert all(qp.time[after] - qp.time[before] > seconds - 1e-6 for before, after, seconds in kept)
    assert 5 < len(kept) < 25


def snapshot(qp):
    """All that the next solve depends on."""
    state = qp.state[0]
    lasting = ["lower_bound", "bound_multiplier", "residual", "first_link", "at_bound", "disturbed"]
    return {
        "cost": state["cost"],
        "times": qp.time.tolist(),
        "events": qp.events[[*lasting, "unchecked", "has_residual", "raised", "queued"]].tolist(),
        "separations": qp.separations[["multiplier", "active"]][: state["separations"]].tolist(),
        "active links": [sorted(active_links(qp, event)) for event in qp.events],
        "lists": [state[name] for name in ("disturbed", "unchecked", "residuals", "raised")],
    }


def active_links(qp, event):
    link = event["first_active"]
    while link != NONE:
        yield link
        link = qp.links[link]["next_active"]


@pytest.mark.parametrize("seed", range(20))
def test_undoing_the_trail_restores_each_marked_state_exactly(seed):
    """Some of the solves are infeasible or are cut off, and so stop halfway."""
    random = np.random.default_rng(seed)
    qp, marks, marked = solved_qp(random_relaxation(random, monotone=seed % 4 == 0)), np.empty(100, MARK), []
    undone_changes = 0
    for _ in range(100):
        mark_or_undo(qp, marks, len(marked), False)
        marked.append(snapshot(qp))
        qp.state["cutoff"] = qp.state["cost"] + random.choice([inf, 100])
        if not add_and_solve(qp, *random_separation(random)) or random.random() < 0.1:
            place = max(len(marked) - 1 - int(random.choice([0, 0, 0, 3])), 0)
            undone_changes += snapshot(qp) != marked[place]
            mark_or_undo(qp, marks, place, True)
            assert snapshot(qp) == marked[place]
            del marked[place:]
    assert undone_changes > 10
