"""Timetables as books print them: stations down the side and a column for each train, or the other way round.

`grid` turns the worksheet so that stations run down, and cuts it into panels that each have one column of
stations. `rows` finds the tables in a panel, with `headers` for the rows that describe whole trains.
`columns` goes through a table's columns, and `calls` reads each train.
"""
