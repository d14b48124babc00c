"""The largest scenario that is accepted. Each figure is far above any real line."""

MAX_STATIONS = 500
MAX_TYPES = 1_000
MAX_TRAINS = 50_000
MAX_CALLS = 1_000_000
MAX_DISTURBANCES = 10_000
MAX_AFFECTED_DEPARTURES = 3_000_000  # Summed over all blockages and speed restrictions; about 1 GB of rules.
MAX_TRACKS = 50
MAX_BLOCKS = 1_000
MAX_INSTRUCTIONS = 1_000_000
MAX_PRICE = 1_000_000_000
MAX_RANK = 1_000
MAX_NAME_LENGTH = 200
MAX_KM = 100_000
MAX_DEMAND = 1_000_000
DAY = 86_400
MAX_TIME = 1_000 * 3600 - 1
