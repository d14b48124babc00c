"""Opens any file that holds a timetable."""

from diagramapp.errors import at_place
from diagramapp.formats import scenario_file
from diagramapp.formats.completion.scenario import complete
from diagramapp.formats.cutting import cut_to_line
from diagramapp.formats.decoding import decode
from diagramapp.formats.draft import Choices
from diagramapp.formats.files import PathLike, read_bytes
from diagramapp.formats.oudia.reading import OuDiaFile
from diagramapp.formats.oudia.tree import drop_doubled_bytes, is_oudia
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.validation import validate


def load(path: PathLike, choices: Choices | None = None) -> Scenario:
    """The valid scenario in a file. Raises InputError, naming the file, the place and the cause."""
    choices = choices or Choices()
    with at_place(path):
        text, guessed = decode(read_bytes(path))
        if not is_oudia(text):
            return scenario_file.loads(text)
        file = OuDiaFile(drop_doubled_bytes(text, from_cp932=guessed == "cp932"))
        scenario = complete(cut_to_line(file.draft(choices), choices))
        validate(scenario)
        return scenario
