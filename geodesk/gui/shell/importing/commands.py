"""Starts an import from the window. The readers are loaded only then."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QGuiApplication

from geodesk.exchange.common.choices import Progress
from geodesk.exchange.common.suffixes import SUFFIXES
from geodesk.gui.sheets.commands import Host
from geodesk.gui.widgets.basic import finish_typing
from geodesk.model.text import _

if TYPE_CHECKING:
    from geodesk.exchange.importer import Source


def ask_and_import(host: Host) -> None:
    kinds = _("Drawings, tables and GeoStudio") + f" ({' '.join(f'*{suffix}' for suffix in SUFFIXES)});;"
    if path := host.ask_for_file(_("Import"), kinds + _("All files") + " (*)"):
        import_file(host, path)


def import_file(host: Host, path: Path) -> None:
    from geodesk.exchange.importer import read_source

    _open_dialog(host, path.name, lambda progress: read_source(path, None, progress))


def import_clipboard(host: Host) -> None:
    from geodesk.exchange.importer import pasted_source

    text = QGuiApplication.clipboard().text()
    _open_dialog(host, _("Clipboard"), lambda _progress: pasted_source(text))


def _open_dialog(host: Host, name: str, read: Callable[[Progress], "Source"]) -> None:
    from geodesk.gui.shell.importing.dialog import ImportDialog

    finish_typing()
    host.show_dialog(ImportDialog(name, read, host.document, host.solver))
