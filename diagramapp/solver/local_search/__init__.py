"""Minimising passenger delay or travel time, by local search.

- `search` prepares the run and watches the clock. `goal` says what is minimised, `limits` how far each event
  may move, and `cropping` which part of the day matters.
- `starts` makes the starting points, and `incumbent` keeps the best valid answer.
- `iterated_search` and `strategies` decide which trains to work on next, and `annealing` takes the steps.
  `team` runs two such searches, one on each core.
- One step changes the `state` (`moves`, `reordering`), works out the knock-on delays by the rules in `model`
  (`retiming`), and measures the result exactly (`passengers.incremental`).
"""
