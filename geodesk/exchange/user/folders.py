"""Where the user's settings, soil library, autosaves and log are kept."""

import contextlib
import os
from pathlib import Path

import platformdirs

HOME_VARIABLE = "GEODESK_HOME"


def user_folder(*parts: str) -> Path:
    """Made if it is absent. If it cannot be, whoever writes there will find out and say so."""
    home = os.environ.get(HOME_VARIABLE) or platformdirs.user_data_path("geodesk", appauthor=False)
    folder = Path(home, *parts)
    with contextlib.suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return folder
