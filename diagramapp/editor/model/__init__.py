"""The editor's state and background work. It has no widgets, so it can be tested without a window."""
