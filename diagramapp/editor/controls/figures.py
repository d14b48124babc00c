"""How the window writes its figures."""


def format_figure(passenger_minutes: float) -> str:
    """Whole minutes, unless the figure is so small that its tenths matter."""
    tenths = round(passenger_minutes, 1)
    text = f"{tenths:.1f}" if 0 < abs(tenths) < 10 else f"{round(passenger_minutes):,}"
    return text.replace("-", "−")


def format_count(passengers: float) -> str:
    """Demand is a rate, so a number of passengers need not be whole. A fraction of a person would puzzle."""
    return "< 1" if 0.005 < passengers < 0.5 else f"{round(passengers):,}"
