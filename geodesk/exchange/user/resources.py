"""Finds the files that ship with the program."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[2]
# A wheel holds these folders inside the package, a checkout beside it.
_SHIPPED = _PACKAGE if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent
RESOURCES, MANUAL = _SHIPPED / "resources", _SHIPPED / "docs"
EXAMPLES = RESOURCES / "examples"
TRANSLATIONS = RESOURCES / "translations"
FIRST_EXAMPLE = EXAMPLES / "layered-slope.geodesk"
ICON = RESOURCES / "icon.svg"
