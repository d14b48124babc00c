"""Drop the Linux libraries that PyInstaller collected only for plugins that are left out."""

from pathlib import Path

from PyInstaller.depend.bindepend import get_imports

Entry = tuple[str, str, str]
"""PyInstaller's name in the bundle, source and kind."""

# These must match the graphics driver and the font settings of the machine that runs the app.
_THE_SYSTEMS_OWN = ("libstdc++", "libgcc_s", "libfontconfig", "libfreetype", "libX11.")


def without_orphans(binaries: list[Entry], datas: list[Entry]) -> tuple[list[Entry], list[Entry]]:
    by_name = {Path(entry[0]).name: entry for entry in binaries}
    reached = [entry for entry in binaries if _is_loaded_by_name(entry)]
    for _, source, _ in reached:
        needed = (by_name.get(Path(name).name) for name, _ in get_imports(source))
        reached += [entry for entry in needed if entry and entry not in reached and _is_ours(entry)]
    kept = {name for name, _, _ in reached}
    return reached, [entry for entry in datas if entry[2] != "SYMLINK" or entry[1] in kept]


def _is_loaded_by_name(entry: Entry) -> bool:
    name, _, kind = entry
    return kind == "EXTENSION" or any(part in name for part in ("/plugins/", "libpython", "libllvmlite"))


def _is_ours(entry: Entry) -> bool:
    return not entry[0].startswith(_THE_SYSTEMS_OWN)
