"""What a kind of sheet puts in the menus, the toolbar and the dialogs of the window."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtWidgets import QMenu, QWidget

from geodesk.figures.overlays import Overlay
from geodesk.gui.document.document import Document
from geodesk.gui.document.kind import SheetKind
from geodesk.gui.live.results import LiveResults
from geodesk.gui.sheets.commands import Command, Host
from geodesk.gui.tools.tool import Tool
from geodesk.model.fields import Record
from geodesk.model.text import Text


class Submenu(NamedTuple):
    title: Text
    fill: Callable[[Document, QMenu], None]  # called each time it opens


class DesignMenu(NamedTuple):
    """A design method's own commands and tools. They are in the Design menu, and not in the toolbar."""

    title: Text
    commands: Sequence[Command]
    tools: Sequence[type[Tool]] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class SheetControls:
    kind: SheetKind[Any]
    add_sheet: Text  # in the Sheet menu
    templates_title: Text
    templates: Sequence[type[Record]]  # each has a method `sheet`
    commands: Sequence[Command]
    tools: Sequence[Sequence[type[Tool]]] = ()  # in groups; the first group keeps its words
    submenus: Sequence[Submenu] = ()  # in the Edit menu
    designs: Sequence[DesignMenu] = ()
    overlays: Sequence[Overlay] = ()
    bars: Sequence[Callable[[Document, LiveResults], QWidget]] = ()  # under the canvas; each hides itself
    fill_context_menu: Callable[[Document, QMenu], None] | None = None
    take_file: Callable[[Host, Path], bool] | None = None  # whether it had a use for a dropped file
