"""Journeys, travel time and loads on any timetable."""
