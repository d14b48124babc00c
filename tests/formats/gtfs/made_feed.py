"""Writes a small feed from a sketch of its network."""

from itertools import pairwise

from diagramapp.timetable.clock import format_clock

EVERY_DAY = (
    "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
    "D,1,1,1,1,1,1,1,20250303,20250330\n"
)


def write_feed(folder, places, trips, *, shapes=None, names=None, **tables):
    """`places` gives each stop's kilometres east and north, and `shapes` the corners of a route's shape.

    A trip is "ROUTE STOPS", with a letter a stop, and may go on with its minutes from stop to stop and its
    block. Without minutes it runs at 60 km/h. Trip `n` is numbered `n`, and starts `n` hours after 06:00.
    """
    shapes, names = shapes or {}, names or {}
    trip_rows, calls = [], []
    for number, trip in enumerate(trips):
        route, stops, minutes, block = [*trip.split(), "", ""][:4]
        trip_rows.append(f"{route},D,{number},{block},{route if route in shapes else ''}")
        time = (6 + number) * 3600
        for index, stop in enumerate(stops):
            if index and minutes.strip("-"):
                time += 60 * int(minutes.split(",")[index - 1])
            elif index:
                time += round(60 * abs(complex(*places[stop]) - complex(*places[stops[index - 1]])))
            calls.append(f"{number},{format_clock(time)},{format_clock(time)},{stop},{index + 1}")
    rows = {
        "agency": ["agency_name,agency_timezone", "Test,Europe/Berlin"],
        "routes": ["route_id,route_type", *dict.fromkeys(f"{trip.split()[0]},2" for trip in trips)],
        "trips": ["route_id,service_id,trip_id,block_id,shape_id", *trip_rows],
        "stop_times": ["trip_id,arrival_time,departure_time,stop_id,stop_sequence", *calls],
        "stops": [
            "stop_id,stop_name,stop_lat,stop_lon",
            *(f"{stop},{names.get(stop, stop)},{_degrees(at)}" for stop, at in places.items()),
        ],
        "shapes": [
            "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence",
            *(
                f"{shape},{_degrees(at)},{index}"
                for shape, corners in shapes.items()
                for index, at in enumerate(_densely(corners))
            ),
        ],
    }
    texts = {"calendar": EVERY_DAY} | {table: "\n".join(lines) for table, lines in rows.items()} | tables
    folder.mkdir(exist_ok=True)
    for table, text in texts.items():
        (folder / f"{table}.txt").write_text(text, encoding="utf-8")
    return folder


def _degrees(place):
    return f"{1 + place[1] / 111.2:.6f},{30 + place[0] / 111.2:.6f}" if place else ","


def _densely(corners):
    for (x, y), (next_x, next_y) in pairwise(corners):
        yield from ((x + (next_x - x) * step / 50, y + (next_y - y) * step / 50) for step in range(51))
