"""GTFS feeds, zipped or as a folder."""
