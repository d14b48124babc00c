"""Minimising passengers' travel time.

`search` anneals over orders and holds against the exact measure. One step makes a change (`moves`, with
`reordering`) to a `draft` timetable, works out its knock-on (`retiming`), and prices it in the
`passengers.ledger`. `limits` says how far each event may move. `groups` is the paper's own proposal, a
linear program that serves as a yardstick on small cases.
"""
