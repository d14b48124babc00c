"""The objective D."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Cost:
    """In passenger-minutes."""

    total: float
    """D, which is `alpha * d1 + (1 - alpha) * d2`."""
    d1: float
    """Late arrival."""
    d2: float
    """Waiting."""
