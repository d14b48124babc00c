"""Where a delay hurts most: the same delay is tried at every departure of the day, with nobody acting."""
