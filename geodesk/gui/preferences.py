"""What the window remembers between runs. None of it changes a project or a result."""

import json
import logging
from enum import Enum
from pathlib import Path
from typing import Any, Literal

import msgspec
from PySide6.QtCore import QCoreApplication, QLibraryInfo, QObject, QTranslator, Signal

from geodesk.exchange.common.writing import write_atomically
from geodesk.exchange.user.folders import user_folder
from geodesk.exchange.user.languages import LANGUAGES, shown_language, use_language
from geodesk.figures.overlays import USUAL, Overlay
from geodesk.gui.widgets.theme import use_theme
from geodesk.model.errors import InputError
from geodesk.model.text import Text
from geodesk.model.units import System, use_system
from geodesk.model.validation import check_record
from geodesk.report.options import USUAL_OPTIONS, ExportOptions

_MOST_RECENT = 10
_log = logging.getLogger(__name__)


class Snapping(Enum):
    VERTEX = Text("Snap to &vertices")
    EDGE = Text("Snap to &edges")
    GRID = Text("Snap to the &grid")
    ORTHO = Text("&Ortho: level or plumb only")


class Choices(msgspec.Struct, frozen=True):
    language: str = ""  # until one is chosen, the system's
    units: System = System.SI
    theme: Literal["system", "light", "dark"] = "system"
    export: ExportOptions = USUAL_OPTIONS
    recent: tuple[str, ...] = ()
    switches: dict[str, bool] = {}  # those that the user has turned; msgspec copies the default
    geometry: bytes = b""
    docks: bytes = b""


class Preferences(QObject):
    restyled = Signal()  # the language, the units or the theme
    switched = Signal()

    def __init__(self, system_language: str) -> None:
        super().__init__()
        self._path, self._system_language = user_folder() / "preferences.json", system_language
        self._qt_words = QTranslator(self)
        self.choices = self._read()
        self._use_words()
        if self.choices.theme != "system":
            use_theme(self.choices.theme)

    @property
    def language(self) -> str:
        return next(
            code for code in (self.choices.language, self._system_language, "en") if code in LANGUAGES
        )

    @property
    def overlays(self) -> frozenset[Overlay]:
        return frozenset(each for each in Overlay if self.is_on(str(each), each in USUAL))

    @property
    def snaps(self) -> frozenset[Snapping]:
        return frozenset(each for each in Snapping if self.is_on(str(each), each is not Snapping.ORTHO))

    def is_on(self, name: str, usually: bool = True) -> bool:
        return self.choices.switches.get(name, usually)

    def switch(self, name: str, is_on: bool) -> None:
        self.choose(switches={**self.choices.switches, name: is_on})
        self.switched.emit()

    def note_recent(self, path: Path) -> None:
        self.choose(recent=tuple(dict.fromkeys((str(path), *self.choices.recent)))[:_MOST_RECENT])

    def choose(self, **changes: Any) -> None:
        self.choices = msgspec.structs.replace(self.choices, **changes)
        try:
            # Python's own encoder, since a file's name need not be valid Unicode.
            write_atomically(
                self._path, json.dumps(msgspec.to_builtins(self.choices), indent=2).encode("ascii")
            )
        except InputError as error:
            _log.warning("The preferences are not saved: %s", error)
        if "theme" in changes:
            use_theme(self.choices.theme)
        if changes.keys() & {"language", "units", "theme"}:
            self._use_words()
            self.restyled.emit()

    def _read(self) -> Choices:
        try:
            choices = msgspec.convert(json.loads(self._path.read_bytes()), Choices)
            check_record(choices.export)
        except FileNotFoundError:
            return Choices()
        except (OSError, ValueError, RecursionError, msgspec.ValidationError) as error:
            _log.warning("The preferences are unusable, so the usual ones hold: %s", error)
            return Choices()
        return choices

    def _use_words(self) -> None:
        use_system(self.choices.units)
        if self.language != shown_language():
            use_language(self.language)
            QCoreApplication.removeTranslator(self._qt_words)
            folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
            if self._qt_words.load(f"qtbase_{self.language}", folder):  # for Qt's own buttons and dialogs
                QCoreApplication.installTranslator(self._qt_words)
