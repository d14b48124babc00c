"""Journeys, travel time and loads on any timetable.

Start from `measure.travel_time` for one timetable, `comparison.compare` for a result beside the plan and
the do-nothing timetable, and `journey.find_journey` for one passenger. `incremental` is the same measure
for a search, which changes a few times and asks again.
"""
