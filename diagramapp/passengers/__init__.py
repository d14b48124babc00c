"""Journeys, travel time and loads on any timetable.

Start from `measure.travel_time` for one timetable, `comparison.compare` for a result beside the plan and
no action, and `journey.find_journey` for one passenger.
"""
