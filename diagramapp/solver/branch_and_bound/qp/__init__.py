"""The quadratic program of a node."""
