"""A train-graph editor that reschedules a delayed railway for its passengers."""
