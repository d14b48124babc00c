"""Raises a node's bound by adding up what independent conflicts must cost.

A trial solves each option of a conflict, and so gives the least rise in cost that the conflict forces. It
also shows which events the options touch, that is, whose times or multipliers they change. If two trials
touch different events, their changes to the multipliers can be made together, and the result is still a
feasible dual solution. So their rises add up.
"""

import numpy as np

from diagramapp.jit.compiled import step
from diagramapp.solver.branch_and_bound.qp.active_set import is_cut_off
from diagramapp.solver.branch_and_bound.state import SearchState, Tree


@step
def begin_trial(tree: Tree, conflict: int) -> None:
    trial = tree.trials[tree.state[0].trials]
    trial.conflict, trial.overlaps = conflict, 1 << tree.state[0].trials
    tree.state[0].trials += 1


@step
def forget_trials(tree: Tree) -> None:
    tree.state[0].trials = 0
    tree.state[0].round_of_trials += 1


@step
def is_touched(tree: Tree, event: int) -> bool:
    return bool(tree.touches[event].round_of_trials == tree.state[0].round_of_trials)


@step
def note_touches(search: SearchState) -> None:
    """Add to the newest trial the events that have changed since the newest mark."""
    qp, tree = search.qp, search.tree
    state, mark = qp.state[0], tree.marks[tree.state[0].marks - 1]
    for place in range(mark.saved_events, state.saved_events):
        saved = qp.saved_events[place]
        event = qp.events[saved.event]
        moved = qp.time[saved.event] != saved.time
        if state.is_monotone:
            # Two options together give each event at least the later of its two times. So they are
            # independent unless both delay one event that has a cost.
            if moved and event.has_cost:
                _touch(tree, saved.event)
        elif moved or event.bound_multiplier != saved.bound_multiplier or event.at_bound != saved.at_bound:
            _touch(tree, saved.event)
    for place in range(mark.saved_separations, state.saved_separations):
        separation = qp.separations[qp.saved_separations[place].separation]
        _touch(tree, separation.before)
        _touch(tree, separation.after)


@step
def _touch(tree: Tree, event: int) -> None:
    state, touch = tree.state[0], tree.touches[event]
    if touch.round_of_trials != state.round_of_trials:
        touch.round_of_trials, touch.trials = state.round_of_trials, 0
    touch.trials |= 1 << (state.trials - 1)
    tree.trials[state.trials - 1].overlaps |= touch.trials


@step
def add_independent_rises(search: SearchState) -> float:
    """Raise each tried option's bound by the rises of trials that are independent of it and of each other.

    Options that reach the cutoff are struck out. Returns the bound that follows for the node.
    """
    tree, scan, cost = search.tree, search.scan, search.qp.state[0].cost
    trials, count = tree.trials, tree.state[0].trials
    for index in range(count):
        trial, least = trials[index], np.inf
        for each in range(scan.conflicts[trial.conflict].first, scan.conflicts[trial.conflict].stop):
            least = min(least, scan.options[each].bound)
        trial.rise = max(least - cost, 0.0)
        place = index
        while place and trials[trials[place - 1].by_rise].rise < trial.rise:
            trials[place].by_rise = trials[place - 1].by_rise
            place -= 1
        trials[place].by_rise = index
        for earlier in range(index):
            trials[earlier].overlaps |= (trial.overlaps >> earlier & 1) << index

    bound: float = cost
    for index in range(count):
        excluded, others = trials[index].overlaps, 0.0
        for place in range(count):  # Greedily, the largest rise first.
            other = trials[place].by_rise
            if not excluded >> other & 1:
                excluded, others = excluded | trials[other].overlaps, others + trials[other].rise
        bound = max(bound, cost + trials[index].rise + others)
        conflict = scan.conflicts[trials[index].conflict]
        kept = conflict.first
        for each in range(conflict.first, conflict.stop):
            scan.options[each].bound += others
            if not is_cut_off(search.qp, scan.options[each].bound):
                scan.options[kept] = scan.options[each]
                kept += 1
        conflict.stop = kept
    return bound
