"""How the window writes its figures."""


def format_figure(passenger_minutes: float) -> str:
    return f"{passenger_minutes:,.0f}" if abs(passenger_minutes) >= 100 else f"{passenger_minutes:.1f}"
