"""Minimising passengers' travel time.

`search` gathers starting points and keeps the best valid answer, `exploring` decides where to look, and
`annealing` takes the steps. One step makes a change (`moves`, with `reordering`) to a `state` timetable,
works out its knock-on (`retiming`), and prices it exactly in the `passengers.incremental`.
`limits` says how far each event may move. `groups` is the paper's own proposal, a linear program that
serves as a yardstick on small cases.
"""
