"""Conflicts: the rules that the QP's solution still breaks. Each has options, of which one must be taken.

`scan` looks for them. `pairs` keeps the orders of two trains, `track_conflicts` finds arrivals that have no
track, and `options` writes down what they find.
"""
