"""Finds the files that ship with the program."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel holds the folder inside the package, a checkout beside it.
RESOURCES = _PACKAGE / "resources" if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent / "resources"
EXAMPLES = RESOURCES / "examples"
TRANSLATIONS = RESOURCES / "translations"
FIRST_EXAMPLE = EXAMPLES / "layered-slope.geodesk"
ICON = RESOURCES / "icon.svg"
