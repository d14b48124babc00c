"""A scenario as events, separations and costs; no action; the rule checker.

Each operating rule is stated here once, as one of five pieces that both engines consume:

- bounds: the earliest and latest time of each event (`build`);
- separations: `time[after] - time[before] >= seconds` (`separations`);
- choices: groups of separations of which at least one must hold (`disruptions`);
- orders: for two trains on a section, a choice of who leads, tied to their other sections (`orders`);
- occupations: spells on a station's tracks, from one event to another (`tracks`).
"""
