"""Conflicts: the rules that the QP's solution still breaks. Each has options, of which one must be taken.

`scan` looks for them. `pairs` keeps the orders of two trains, `crossings` finds head-on meetings,
`track_conflicts` finds trains that have no track or block, and `options` writes down what they find.
"""
