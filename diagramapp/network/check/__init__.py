"""The rule checker, which every timetable passes before it is shown as a result."""
