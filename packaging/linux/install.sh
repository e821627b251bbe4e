#!/bin/sh
# Adds the application in this folder to the user's menu, and makes it open .geodesk files.
# With --remove, takes it out again. The folder itself stays where it is.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/geodesk.desktop
mime=$data/mime/packages/geodesk.xml
icon=$data/icons/hicolor/scalable/apps/geodesk.svg

if [ "${1:-}" = --remove ]; then
  rm -f "$entry" "$mime" "$icon"
else
  install -D -m 644 "$here/geodesk-mime.xml" "$mime"
  install -D -m 644 "$here/geodesk.svg" "$icon"
  mkdir -p "$data/applications"
  { grep -v '^Exec=' "$here/geodesk.desktop"; printf 'Exec="%s/geodesk" %%f\n' "$here"; } >"$entry"
fi
if command -v update-mime-database >/dev/null; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database >/dev/null; then update-desktop-database "$data/applications"; fi
