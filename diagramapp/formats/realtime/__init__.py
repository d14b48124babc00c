"""GTFS-Realtime trip updates: what is happening now on the trains of a feed."""
