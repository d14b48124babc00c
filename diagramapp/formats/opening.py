"""Opens any file that holds a timetable."""

from diagramapp.errors import at_place
from diagramapp.formats import scenario_file
from diagramapp.formats.decoding import decode
from diagramapp.formats.files import PathLike, read_bytes
from diagramapp.timetable.scenario import Scenario


def load(path: PathLike) -> Scenario:
    """The valid scenario in a file. Raises InputError, naming the file, the place and the cause."""
    with at_place(path):
        return scenario_file.loads(decode(read_bytes(path)).text)
