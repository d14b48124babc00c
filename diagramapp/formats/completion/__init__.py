"""Estimates what a real timetable leaves out, so that its plan can be run as it stands."""
