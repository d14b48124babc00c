"""Changing the plan with the mouse, on the graph."""
