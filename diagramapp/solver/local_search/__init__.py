"""Minimising passengers' travel time, by local search.

- `search` gathers the starting points, watches the clock and keeps the best valid answer.
- `iterated_search` decides which trains to work on next, and `annealing` takes the steps.
- One step changes the `state` (`moves`, `reordering`), works out the knock-on delays (`retiming`), and
  measures the result exactly (`passengers.incremental`).
- `limits` says how far each event may move.
"""
