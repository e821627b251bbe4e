"""Every action, and the menus and the toolbar that hold them."""

from collections.abc import Callable
from functools import partial

import qtawesome
from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QDockWidget, QMainWindow, QMenu, QMessageBox

from geodesk.gui import edits
from geodesk.gui.canvas.canvas import Canvas
from geodesk.gui.document import Document
from geodesk.gui.exports import Exports
from geodesk.gui.files import Files
from geodesk.gui.soils import soil_icon
from geodesk.model.text import _, one_line
from geodesk.model.version import VERSION

_Std = QKeySequence.StandardKey


class Actions(QObject):
    def __init__(
        self, window: QMainWindow, document: Document, canvas: Canvas, files: Files, exports: Exports
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._canvas = window, document, canvas
        make = self._make
        self.new = make(_("&New"), files.new, _Std.New, "file-outline")
        self.open = make(_("&Open…"), files.ask_and_open, _Std.Open, "folder-open-outline")
        self.example = make(_("Open the &example"), files.open_example)
        self.save = make(_("&Save"), files.save, _Std.Save, "content-save-outline")
        self.save_as = make(_("Save &as…"), files.save_as, "Ctrl+Shift+S")
        self.pdf = make(_("Export &PDF report…"), exports.pdf, "Ctrl+P", "file-document-outline", "PDF")
        self.png = make(_("Export PN&G picture…"), exports.png, "Ctrl+E", "image-outline", "PNG")
        self.quit = make(_("&Quit"), window.close, "Ctrl+Q")
        self.delete = make(_("&Delete"), partial(edits.delete_selection, document))
        self.add_soil = make(_("Add &soil"), partial(edits.add_soil, document), icon="plus")
        self.add_analysis = make(_("Add &analysis"), partial(edits.add_analysis, document), icon="plus")
        self.fit = make(_("&Fit"), canvas.fit, "F", "fit-to-screen-outline")
        self.zoom_in = make(_("Zoom &in"), partial(canvas.zoom, 1.4), _Std.ZoomIn)
        self.zoom_out = make(_("Zoom &out"), partial(canvas.zoom, 1 / 1.4), _Std.ZoomOut)
        self.snap = self._switch(_("&Snap to vertices, edges and grid"), partial(setattr, canvas, "snaps"))
        self.legend = self._switch(_("&Legend"), canvas.show_legend)
        self.about = make(_("&About Geodesk"), self._about)

        self.undo = document.history.createUndoAction(self, _("&Undo"))
        self.redo = document.history.createRedoAction(self, _("&Redo"))
        self.delete.setShortcuts([QKeySequence(_Std.Delete), QKeySequence("Backspace")])
        self.undo.setShortcuts(_Std.Undo)
        self.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        self.undo.setIcon(qtawesome.icon("mdi6.undo"))
        self.redo.setIcon(qtawesome.icon("mdi6.redo"))

        self.tools = QActionGroup(self)
        for tool in canvas.tools:
            action = make(str(tool.name), partial(canvas.use, tool), tool.shortcut, tool.icon)
            action.setCheckable(True)
            self.tools.addAction(action)
        canvas.tool_changed.connect(self._show_tool)
        canvas.menu_wanted.connect(self._pop_up)
        document.selected.connect(self._allow_delete)
        document.settled.connect(self._allow_delete)

    def fill_menus(self, docks: list[QDockWidget]) -> None:
        menus: dict[str, list[list[QAction]]] = {
            _("&File"): [
                [self.new, self.open, self.example],
                [self.save, self.save_as],
                [self.pdf, self.png],
                [self.quit],
            ],
            _("&Edit"): [[self.undo, self.redo], [self.delete], [self.add_soil, self.add_analysis]],
            _("&Draw"): [self.tools.actions(), [self.snap]],
            _("&View"): [
                [self.fit, self.zoom_in, self.zoom_out],
                [self.legend],
                [d.toggleViewAction() for d in docks],
            ],
            _("&Help"): [[self.about]],
        }
        for title, groups in menus.items():
            menu = self._window.menuBar().addMenu(title)
            for group in groups:
                menu.addActions(group)
                menu.addSeparator()

    def fill_toolbar(self, working: QAction) -> None:
        working.setIcon(qtawesome.icon("mdi6.table"))
        working.setShortcut("T")
        bar = self._window.addToolBar(_("Tools"))
        bar.setMovable(False)
        bar.toggleViewAction().setVisible(False)
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for action in (self.new, self.open, self.save, self.undo, self.redo):
            action.setPriority(QAction.Priority.LowPriority)  # shown without its text
        bar.addActions([self.new, self.open, self.save])
        for group in (
            [self.undo, self.redo],
            self.tools.actions(),
            [self.fit, working],
            [self.pdf, self.png],
        ):
            bar.addSeparator()
            bar.addActions(group)

    def _make(
        self, text: str, act: Callable[[], object], keys: _Std | str = "", icon: str = "", short: str = ""
    ) -> QAction:
        action = QAction(text, self)
        action.triggered.connect(lambda: act())
        action.setShortcut(QKeySequence(keys))
        if keys:
            action.setToolTip(
                f"{action.toolTip()} ({action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)})"
            )
        if icon:
            action.setIcon(qtawesome.icon(f"mdi6.{icon}"))
        action.setIconText(short)
        return action

    def _switch(self, text: str, turn: Callable[[bool], None]) -> QAction:
        action = QAction(text, self, checkable=True, checked=True)
        action.toggled.connect(turn)
        return action

    def _show_tool(self) -> None:
        self.tools.actions()[self._canvas.tools.index(self._canvas.tool)].setChecked(True)

    def _allow_delete(self) -> None:
        self.delete.setEnabled(bool(self._document.selection))

    def _pop_up(self, position: QPoint) -> None:
        menu = QMenu(self._window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        match self._document.selection:
            case ("regions", int(region)):
                for index, material in enumerate(self._document.section.materials):
                    assign = partial(edits.assign_soil, self._document, region, index)
                    menu.addAction(soil_icon(index), one_line(material.name).replace("&", "&&"), assign)
                menu.addAction(self.add_soil)
                menu.addSeparator()
                menu.addAction(self.delete)
            case ("regions" | "water", *_):
                menu.addAction(self.delete)
        menu.addAction(self.fit)
        menu.popup(position)

    def _about(self) -> None:
        text = _("Geodesk {version}\nSlope stability that follows the drawing.", version=VERSION)
        QMessageBox.about(self._window, _("About Geodesk"), text)
