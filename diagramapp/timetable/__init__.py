"""What a scenario is: frozen values, clock times, validation, and edits as pure functions."""
