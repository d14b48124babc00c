"""The plan as tables: the timetable, the demand, the stations and the types of train."""
