"""The rules that a solution of the quadratic program still breaks."""
