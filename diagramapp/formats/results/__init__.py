"""Writing a result as CSV, as JSON and as a list of instructions."""
