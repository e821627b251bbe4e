"""Starts an import from the window. The readers are loaded only then."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog

from geodesk.exchange.common.choices import Progress
from geodesk.exchange.common.suffixes import SUFFIXES
from geodesk.gui.widgets.basic import finish_typing
from geodesk.model.text import _

if TYPE_CHECKING:
    from geodesk.exchange.importer import Source
    from geodesk.gui.shell.window import MainWindow


def ask_and_import(window: "MainWindow") -> None:
    kinds = _("Drawings, tables and GeoStudio") + f" ({' '.join(f'*{suffix}' for suffix in SUFFIXES)});;"
    if name := QFileDialog.getOpenFileName(
        window, _("Import"), str(window.files.folder), kinds + _("All files") + " (*)"
    )[0]:
        import_file(window, Path(name))


def import_file(window: "MainWindow", path: Path) -> None:
    from geodesk.exchange.importer import read_source

    _open_dialog(window, path.name, lambda progress: read_source(path, None, progress))


def import_clipboard(window: "MainWindow") -> None:
    from geodesk.exchange.importer import pasted_source

    text = QGuiApplication.clipboard().text()
    _open_dialog(window, _("Clipboard"), lambda _progress: pasted_source(text))


def _open_dialog(window: "MainWindow", name: str, read: Callable[[Progress], "Source"]) -> None:
    from geodesk.gui.shell.importing.dialog import ImportDialog

    finish_typing()
    ImportDialog(name, read, window.document, window.solver, window).open()
