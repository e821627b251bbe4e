"""Every action of the window."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, QUrl, Signal
from PySide6.QtGui import QAction, QActionGroup, QDesktopServices, QKeySequence
from PySide6.QtWidgets import QMessageBox, QWidget

from geodesk.exchange.user.folders import user_folder
from geodesk.exchange.user.languages import LANGUAGES
from geodesk.gui.canvas.canvas import Canvas
from geodesk.gui.document import edits
from geodesk.gui.document.clipboard import copy_selection, cut_selection, paste
from geodesk.gui.document.kind import SheetKind
from geodesk.gui.live.results import LiveResults
from geodesk.gui.preferences import Preferences, Snapping
from geodesk.gui.sheets.commands import Command, Host
from geodesk.gui.sheets.controls import SheetControls
from geodesk.gui.sheets.kinds import ALL_CONTROLS
from geodesk.gui.shell.backdrop import ask_for_backdrop
from geodesk.gui.shell.dialogs.export_settings import ExportSettings
from geodesk.gui.shell.dialogs.manual import show_manual
from geodesk.gui.shell.dialogs.quick_start import StartDialog
from geodesk.gui.shell.exporting import Exports
from geodesk.gui.shell.files import Files
from geodesk.gui.shell.importing.commands import ask_and_import, import_clipboard
from geodesk.gui.tools.tool import Tool
from geodesk.gui.widgets.basic import menu_text
from geodesk.gui.widgets.theme import THEMES
from geodesk.gui.widgets.wording import worded
from geodesk.model.text import Text, Words, _
from geodesk.model.units import SYSTEM_NAMES
from geodesk.model.version import VERSION
from geodesk.report.formats import FORMATS

_Std = QKeySequence.StandardKey
_EXPORT_KEYS = {
    ".pdf": ("Ctrl+P", "file-document-outline", "PDF"),
    ".png": ("Ctrl+E", "image-outline", "PNG"),
}
_SNAP_KEYS = {
    Snapping.VERTEX: ("F3", "vector-square"),
    Snapping.EDGE: ("F4", "vector-line"),
    Snapping.GRID: ("F9", "grid"),
    Snapping.ORTHO: ("F8", "angle-right"),
}


class KindActions(NamedTuple):
    """Those of one kind of sheet."""

    controls: SheetControls
    tools: list[list[QAction]]
    commands: dict[Command, QAction]
    designs: dict[Text, list[list[QAction]]]
    overlays: list[QAction]
    all: list[QAction]  # shown only while such a sheet is; the menus and the toolbar add their own


class Actions(QObject):
    kind_shown = Signal()  # once another kind of sheet's actions have become the visible ones
    comparison_wanted = Signal()
    usual_layout_wanted = Signal()

    def __init__(
        self,
        window: QWidget,
        host: Host,
        canvas: Canvas,
        live: LiveResults,
        preferences: Preferences,
        files: Files,
    ) -> None:
        super().__init__(window)
        self._window, self._host, self._document, self._canvas = window, host, host.document, canvas
        self._live, self._preferences, self._files = live, preferences, files
        self._exports = Exports(host.document, host.solver, preferences, window)
        self._tools: dict[Tool, QAction] = {}
        self._shown_kind: SheetKind[Any] | None = None
        self._tool_group = QActionGroup(self)
        self._file_actions()
        self._edit_actions()
        self._view_actions()
        self.select, self.scale_backdrop = (
            self.tool(self._canvas.select_tool),
            self.tool(self._canvas.scale_tool),
        )
        self.of_kinds = [self._kind_actions(controls) for controls in ALL_CONTROLS]
        self.manual = self.make(Text("&Manual"), partial(show_manual, window), "F1")
        self.log = self.make(Text("Open the &log folder"), _open_log_folder)
        self.about = self.make(Text("&About Geodesk"), self._about)
        self._canvas.tool_changed.connect(self._show_tool)
        self._document.selected.connect(self._allow)
        self._document.settled.connect(self._allow)
        self._document.history.indexChanged.connect(self._allow)

    def _file_actions(self) -> None:
        make, host, files = self.make, self._host, self._files
        self.new = make(Text("&New"), files.new, _Std.New, "file-outline")
        self.open = make(Text("&Open…"), files.ask_and_open, _Std.Open, "folder-open-outline")
        self.templates = make(Text("&Templates…"), partial(self._start, False), "Ctrl+T", "shape-outline")
        self.examples = make(Text("&Examples…"), partial(self._start, True))
        self.save = make(Text("&Save"), files.save, _Std.Save, "content-save-outline")
        self.save_as = make(Text("Save &as…"), files.save_as, "Ctrl+Shift+S")
        self.imports = [
            make(Text("&Import…"), partial(ask_and_import, host), "Ctrl+I"),
            make(Text("Import from the clip&board…"), partial(import_clipboard, host)),
        ]
        self.copy_picture = make(Text("Copy the pict&ure"), self._exports.copy_picture, "Ctrl+Shift+C")
        self.exports = [
            make(
                Text("Export {what}…", what=kind.name),
                partial(self._exports.export, kind),
                *_EXPORT_KEYS.get(suffix, ()),
            )
            for suffix, kind in FORMATS.items()
        ]
        self.export_settings = make(
            Text("Export settin&gs…"), lambda: host.show_dialog(ExportSettings(self._preferences))
        )
        self.quit = make(Text("&Quit"), self._window.close, "Ctrl+Q")

    def _edit_actions(self) -> None:
        make, document = self.make, self._document
        self.undo = make(Text("&Undo"), document.history.undo, _Std.Undo, "undo")
        self.redo = make(Text("&Redo"), document.history.redo, "Ctrl+Y", "redo")
        self.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        self.cut = make(Text("Cu&t"), partial(cut_selection, document), _Std.Cut)
        self.copy = make(Text("&Copy"), partial(copy_selection, document), _Std.Copy)
        self.paste = make(Text("&Paste"), lambda: paste(document, self._canvas.nudge), _Std.Paste)
        self.delete = make(Text("&Delete"), partial(edits.delete_selection, document))
        self.delete.setShortcuts([QKeySequence(_Std.Delete), QKeySequence("Backspace")])
        self.select_all = make(Text("Select a&ll"), partial(edits.select_all, document), _Std.SelectAll)
        self.add_sheets = [make(each.add_sheet, partial(self._add_sheet, each.kind)) for each in ALL_CONTROLS]
        self.duplicate_sheet = make(
            Text("D&uplicate the sheet"), partial(edits.duplicate_sheet, document), "Ctrl+D"
        )
        self.delete_sheet = make(Text("&Delete the sheet"), partial(edits.delete_sheet, document))
        self.compare = make(Text("&Compare the verdicts"), self.comparison_wanted.emit)
        self.solve = make(Text("Solve a&gain"), self._live.solve_again, "F5")
        self.place_backdrop = make(
            Text("Place a scanned dra&wing…"), partial(ask_for_backdrop, self._host, self._canvas)
        )

    def _view_actions(self) -> None:
        make, canvas, preferences = self.make, self._canvas, self._preferences
        self.fit = make(Text("&Fit"), canvas.fit, "F", "fit-to-screen-outline")
        self.zoom_in = make(Text("Zoom &in"), partial(canvas.zoom, 1.4), _Std.ZoomIn)
        self.zoom_out = make(Text("Zoom &out"), partial(canvas.zoom, 1 / 1.4), _Std.ZoomOut)
        self.legend = self.switch(Text("&Legend"), "legend", preferences.is_on("legend"))
        self.snaps = [self.switch(s.value, str(s), s in preferences.snaps, *_SNAP_KEYS[s]) for s in Snapping]
        self.units = self._choice("units", SYSTEM_NAMES, preferences.choices.units)
        self.languages = self._choice("language", LANGUAGES, preferences.language)
        self.themes = self._choice("theme", THEMES, preferences.choices.theme)
        self.reset_layout = make(Text("&Reset the layout"), self.usual_layout_wanted.emit)

    def _kind_actions(self, controls: SheetControls) -> KindActions:
        def of_tool(tool: type[Tool]) -> QAction:
            return self.tool(self._canvas.adopt(tool(self._document)))

        def of_command(command: Command) -> QAction:
            return self.make(command.text, partial(command.act, self._host), icon=command.icon)

        tools = [list(map(of_tool, group)) for group in controls.tools]
        commands = {command: of_command(command) for command in controls.commands}
        designs = {
            menu.title: [list(map(of_command, menu.commands)), list(map(of_tool, menu.tools))]
            for menu in controls.designs
        }
        shown = self._preferences.overlays
        overlays = [self.switch(each.value, str(each), each in shown) for each in controls.overlays]
        groups = [
            *tools,
            commands.values(),
            overlays,
            *(group for menu in designs.values() for group in menu),
        ]
        return KindActions(
            controls, tools, commands, designs, overlays, [a for group in groups for a in group]
        )

    def make(
        self, text: Words, act: Callable[[], object], keys: _Std | str = "", icon: str = "", short: str = ""
    ) -> QAction:
        action = QAction(self)
        action.triggered.connect(lambda: act())
        action.setShortcut(QKeySequence(keys))
        return described(action, text, icon, short)

    def switch(self, text: Words, name: str, is_on: bool, keys: str = "", icon: str = "") -> QAction:
        action = QAction(self, checkable=True, checked=is_on)
        action.setShortcut(QKeySequence(keys))
        action.setIconVisibleInMenu(False)  # it would hide the tick
        action.toggled.connect(partial(self._preferences.switch, name))
        return described(action, text, icon)

    def tool(self, tool: Tool) -> QAction:
        action = self._tools[tool] = self.make(
            tool.name, partial(self._canvas.use, tool), tool.shortcut, tool.icon
        )
        action.setCheckable(True)
        return self._tool_group.addAction(action)

    def _choice(self, name: str, options: Mapping[Any, Words], chosen: object) -> list[QAction]:
        group = QActionGroup(self)
        for key, words in options.items():
            action = group.addAction(self.make(words, partial(self._preferences.choose, **{name: key})))
            action.setCheckable(True)
            action.setChecked(key == chosen)
        return group.actions()

    def _show_tool(self) -> None:
        self._tools[self._canvas.tool].setChecked(True)

    def _allow(self) -> None:
        document, history = self._document, self._document.history
        for action in (self.cut, self.copy, self.delete):
            action.setEnabled(any(document.selections))
        self.undo.setEnabled(history.canUndo())
        self.redo.setEnabled(history.canRedo())
        undone, redone = menu_text(history.undoText()), menu_text(history.redoText())
        self.undo.setText(_("&Undo: {step}", step=undone) if undone else _("&Undo"))
        self.redo.setText(_("&Redo: {step}", step=redone) if redone else _("&Redo"))
        self.delete_sheet.setEnabled(len(document.project.sheets) > 1)
        self.scale_backdrop.setEnabled(document.sheet.backdrop is not None)
        if document.kind is not self._shown_kind:
            self._shown_kind = document.kind
            for own in self.of_kinds:
                for action in own.all:
                    action.setVisible(own.controls.kind is document.kind)
            self.kind_shown.emit()

    def _add_sheet(self, kind: SheetKind[Any]) -> None:
        edits.add_sheets(self._document, kind.empty(sheet.name for sheet in self._document.project.sheets))

    def _start(self, with_examples: bool) -> None:
        self._host.show_dialog(StartDialog(self._document, self._files, with_examples))

    def _about(self) -> None:
        text = _("Geodesk {version}\nCross-sections whose results follow the drawing.", version=VERSION)
        QMessageBox.about(self._window, _("About Geodesk"), text)


def described(action: QAction, text: Words, icon: str = "", short: Words = "") -> QAction:
    """Gives an action its words, its icon, and a tooltip that tells its keys."""
    keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)

    def bare() -> str:
        return str(text).replace("&", "").removesuffix("…")

    return worded(
        action,
        icon,
        text=text,
        iconText=short or bare,
        toolTip=lambda: f"{bare()} ({keys})" if keys else bare(),
    )


def _open_log_folder() -> None:
    QDesktopServices.openUrl(QUrl.fromLocalFile(user_folder("log")))
