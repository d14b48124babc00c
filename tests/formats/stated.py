from diagramapp.timetable.clock import format_clock


def stated(scenario):
    """Each train as a line of text, such as `A /08:00, (B), C 08:05/`, without its estimates."""

    def text(call):
        times = "/".join(
            "" if event in call.estimated else format_clock(call.time(event)).removesuffix(":00")
            for event in ("arr", "dep")
        )
        name = call.station if call.stop else f"({call.station})"
        return name if times == "/" else f"{name} {times}"

    return {train.id: ", ".join(map(text, train.calls)) for train in scenario.trains}
