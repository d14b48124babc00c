from diagramapp.timetable.clock import format_clock


def shuttles(up_start, line="ABCDE"):
    """Trains every 20 minutes each way, between stations that are five minutes apart."""
    rows = ["train,station,time"]
    for cycle in range(6):
        for name, stations, start in (("D", line, 0), ("U", line[::-1], up_start)):
            for place, station in enumerate(stations):
                time = 8 * 3600 + 1200 * cycle + start + 300 * place
                rows.append(f"{name}{cycle},{station},{format_clock(time)}")
    return "\n".join(rows)
