"""What comes with the program: the files of `resources/`, and its version."""

from pathlib import Path

from diagramapp.language import tr

_PACKAGE = Path(__file__).resolve().parent


def resource(*parts: str) -> Path:
    """A wheel and the standalone app carry the folder inside the package; a checkout has it alongside."""
    installed = _PACKAGE / "resources"
    return (installed if installed.is_dir() else _PACKAGE.parent / "resources").joinpath(*parts)


def version() -> str:
    from importlib import metadata  # slow to import

    try:
        return metadata.version("diagramapp")
    except metadata.PackageNotFoundError:
        return tr("(a checkout that is not installed)")
