#!/bin/sh
# Adds the app in this folder to your menu, and makes it open scenarios and OuDia files.
# With --remove, undoes that.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/diagramapp.desktop
icon=$data/icons/hicolor/scalable/apps/diagramapp.svg
types=$data/mime/packages/diagramapp.xml

if [ "${1:-}" = --remove ]; then
    rm -f "$entry" "$icon" "$types"
else
    install -D -m 644 "$here/diagramapp.svg" "$icon"
    install -D -m 644 "$here/diagramapp-types.xml" "$types"
    mkdir -p "$data/applications"
    # Exec has its own quoting rules.
    quoted=$(printf %s "$here" | sed -e 's/\\/\\\\\\\\/g' -e 's/["`$]/\\\\&/g' -e 's/%/%%/g')
    { grep -v '^Exec=' "$here/diagramapp.desktop"; printf 'Exec="%s/diagramapp" %%f\n' "$quoted"; } > "$entry"
fi

if command -v update-mime-database > /dev/null; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database > /dev/null; then update-desktop-database "$data/applications"; fi
