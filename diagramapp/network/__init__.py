"""A scenario as events, rules and costs; the do-nothing timetable; and the rule checker.

Each operating rule is stated here once, as one of the pieces that both engines take (`pieces`):

- bounds: the earliest and the latest time of each event (`build`);
- separations: `time[after] - time[before] >= seconds` (`separations`);
- disjunctions: groups of separations, of which at least one must hold (`disjunctions`);
- orders: which of two trains may lead on a section, and by how much (`orders`);
- occupations: a train's use of one of a station's tracks, from one event to another (`tracks`);
- costs: the terms of the objective (`costs`).
"""
