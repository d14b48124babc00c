"""Chooses the conflict to branch on, by strong branching: it solves the options of the most promising few."""

import numpy as np

from diagramapp.jit.compiled import step
from diagramapp.solver.branch_and_bound.additive_bound import (
    add_independent_rises,
    begin_trial,
    forget_trials,
    is_touched,
    note_touches,
)
from diagramapp.solver.branch_and_bound.conflicts.options import guess_cost, negation_of
from diagramapp.solver.branch_and_bound.nodes import apply_decision, undo_to_mark
from diagramapp.solver.branch_and_bound.qp.active_set import solve_partly
from diagramapp.solver.branch_and_bound.records import NONE, Record
from diagramapp.solver.branch_and_bound.state import MOST_TRIALS, SearchState

_TRIED = -np.inf
_MOST_CANDIDATES = 6  # Conflicts that are tried in order to choose among them.
_TRIAL_MARGIN = 0.3  # A conflict is still tried if its expected score is within this of the best found.
_LEARNING = 0.5  # How far one trial moves what is expected of a conflict.
_SMALL_RISE = 0.02  # Of the cost. Added to each rise, so that one free option does not hide a costly one.


@step
def choose_conflict(search: SearchState, node: Record) -> int:
    """Return the conflict to branch on, with a bound on each option. This may raise the node's bound.

    Options that fail their trial are struck out. If that leaves a conflict with one or none, return NONE.
    The QP must stand at the newest mark, and is left there.
    """
    tree, state, conflicts = search.tree, search.tree.state[0], search.scan.conflicts
    _expect_scores(search)
    forget_trials(tree)
    chosen, chosen_score, forced, extra_trials = NONE, -np.inf, False, state.extra_trials
    for look in range(min(1 if state.earliest_first else MOST_TRIALS, search.scan.state[0].conflicts)):
        candidate = 0
        for each in range(search.scan.state[0].conflicts):
            candidate = each if conflicts[each].score > conflicts[candidate].score else candidate
        conflict = conflicts[candidate]
        expected, conflict.score = conflict.score, _TRIED
        if look >= _MOST_CANDIDATES or expected + _TRIAL_MARGIN < chosen_score:
            # It will hardly be chosen, but it may add to the bound if it is apart from the others.
            if extra_trials <= 0 or forced:
                break
            if is_touched(tree, conflict.event):
                continue
            extra_trials -= 1
        begin_trial(tree, candidate)
        _probe(search, conflict)
        score = _score(search, conflict)
        if not state.earliest_first:
            slot = conflict.key % tree.guess_error.size
            tree.guess_error[slot] += _LEARNING * (score - conflict.guess - tree.guess_error[slot])
        if conflict.stop == conflict.first:
            state.dead_end = conflict.key
            return NONE
        if conflict.stop == conflict.first + 1:
            forced = True
        elif forced:
            return NONE
        elif score > chosen_score:
            chosen, chosen_score = candidate, score
    if forced:
        return NONE
    node.bound = max(node.bound, add_independent_rises(search))
    for index in range(state.trials):
        conflict = conflicts[tree.trials[index].conflict]
        if conflict.stop <= conflict.first + 1:
            return NONE
    return chosen


@step
def _expect_scores(search: SearchState) -> None:
    """Give each conflict the score by which it takes its turn for a trial."""
    tree, state, scan = search.tree, search.tree.state[0], search.scan
    for index in range(scan.state[0].conflicts):
        conflict = scan.conflicts[index]
        if state.earliest_first:
            # The last dead end goes first. Otherwise a dive would resolve all earlier conflicts in every
            # possible way, only to fail at this one each time.
            conflict.score = np.inf if conflict.key == state.dead_end else -search.qp.time[conflict.event]
        else:
            for each in range(conflict.first, conflict.stop):
                scan.options[each].bound = search.qp.state[0].cost + guess_cost(search, scan.options[each])
            conflict.guess = _score(search, conflict)
            conflict.score = conflict.guess + tree.guess_error[conflict.key % tree.guess_error.size]


@step
def _probe(search: SearchState, conflict: Record) -> None:
    """Bound the cost of each option in turn, and keep those that stay below the cutoff."""
    qp, options, kept = search.qp, search.scan.options, conflict.first
    for each in range(conflict.first, conflict.stop):
        holds = apply_decision(search, options[each])
        for earlier in range(conflict.first, conflict.first if conflict.exclusive else kept):
            holds = holds and apply_decision(search, negation_of(search, options[earlier]))
        if holds and solve_partly(qp, search.tree.state[0].trial_steps):
            note_touches(search)
            options[each].bound = qp.state[0].cost
            options[kept] = options[each]
            kept += 1
        if qp.halt[0]:
            conflict.stop = conflict.first
            return
        undo_to_mark(search, search.tree.state[0].marks - 1)
    conflict.stop = kept


@step
def _score(search: SearchState, conflict: Record) -> float:
    """High if even the cheapest option raises the bound a lot, and the next one does too."""
    qp_state = search.qp.state[0]
    least = second = min(qp_state.cutoff - qp_state.cost, 10 * abs(qp_state.cost) + 1)
    for option in search.scan.options[conflict.first : conflict.stop]:
        rise = max(option.bound - qp_state.cost, 0.0)
        least, second = min(least, rise), min(second, max(least, rise))
    small = _SMALL_RISE * abs(qp_state.cost) + 1e-12
    return float(np.log((least + small) * (second + small)))
