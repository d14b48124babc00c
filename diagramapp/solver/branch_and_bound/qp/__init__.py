"""The quadratic program (QP) of a node: the cheapest times that keep lower bounds and separations.

The solver is the dual active-set method of Goldfarb and Idnani (1983). Their symbols are here:

- the active set A: the events that are `at_bound`, and the separations that are `active`;
- the multipliers u: `bound_multiplier` and `multiplier`;
- the normal n+ of the constraint to add: the events' `residual`;
- the primal step direction z: each component's `direction`;
- the dual step direction -r: each member's `rate`;
- the partial step length t1: `partial_step`; the full step length t2: `full_step`.

`relaxation` is the problem, `state` has the arrays, and `build` fills them. `active_set` is the method
itself, `step_direction` its linear algebra, and `trail` makes every change in a way that can be undone.
"""
