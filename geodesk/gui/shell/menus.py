"""Puts the actions in the menus, the toolbar and the status bar."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QMenu, QToolBar, QWidget

from geodesk.gui.shell.actions import Actions
from geodesk.gui.widgets.basic import button_for, menu_text
from geodesk.gui.widgets.wording import worded
from geodesk.model.text import Text, _

if TYPE_CHECKING:
    from geodesk.gui.shell.window import MainWindow

_Groups = Sequence[Sequence[QAction]]
_Style = Qt.ToolButtonStyle


def _menu(parent: QWidget, title: Text, *groups: Sequence[QAction]) -> QAction:
    menu = worded(QMenu(parent), title=title)
    for group in groups:
        menu.addActions(group)
        menu.addSeparator()
    return menu.menuAction()


def _changing_menu(parent: QWidget, title: Text, fill: Callable[[QMenu], None]) -> QAction:
    menu = worded(QMenu(parent), title=title)
    menu.aboutToShow.connect(menu.clear)
    menu.aboutToShow.connect(lambda: fill(menu))
    return menu.menuAction()


def sheet_groups(a: Actions) -> _Groups:
    return [[*a.add_sheets, a.duplicate_sheet, a.delete_sheet], [a.compare, a.solve]]


def fill_menus(window: "MainWindow", a: Actions, docks: Sequence[QAction]) -> None:
    bar = window.menuBar()
    menu = partial(_menu, bar)
    additions: list[QAction] = []
    designs: list[QAction] = []
    for own in a.of_kinds:
        submenus = [_changing_menu(bar, s.title, partial(s.fill, window.document)) for s in own.kind.submenus]
        own.all += submenus
        additions += [*own.commands.values(), *submenus]
        if own.designs:
            designs.append(menu(Text("Desig&n"), [menu(title, *each) for title, each in own.designs.items()]))
            own.all.append(designs[-1])
    recent = _changing_menu(bar, Text("Open &recent"), partial(_fill_recent, window))
    tools = [group for own in a.of_kinds for group in own.tools]
    overlays = menu(Text("O&verlays"), [a.legend], *(own.overlays for own in a.of_kinds))
    looks = [
        menu(Text("&Units"), a.units),
        menu(Text("&Language"), a.languages),
        menu(Text("T&heme"), a.themes),
    ]
    bar.addActions(
        [
            menu(
                Text("&File"),
                [a.new, a.templates, a.examples],
                [a.open, recent],
                a.imports,
                [a.save, a.save_as],
                [*a.exports, a.copy_picture, a.export_settings],
                [a.quit],
            ),
            menu(
                Text("&Edit"), [a.undo, a.redo], [a.cut, a.copy, a.paste, a.delete, a.select_all], additions
            ),
            menu(Text("&Draw"), [a.select], *tools, [a.place_backdrop, a.scale_backdrop], a.snaps),
            *designs,
            menu(Text("&Sheet"), *sheet_groups(a)),
            menu(Text("&View"), [a.fit, a.zoom_in, a.zoom_out], [overlays], looks, [*docks, a.reset_layout]),
            menu(Text("&Help"), [a.manual], [a.log, a.about]),
        ]
    )


def _fill_recent(window: "MainWindow", menu: QMenu) -> None:
    for name in window.preferences.choices.recent:
        menu.addAction(menu_text(name), partial(window.files.open, Path(name)))
    if menu.isEmpty():
        menu.addAction(_("None yet")).setEnabled(False)


def pop_up(window: "MainWindow", a: Actions, position: QPoint) -> None:
    menu = QMenu(window)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    window.document.kind.fill_context_menu(menu, window.document)
    # The selection rests on the analysis when the click hits nothing, and that is not what was pointed at.
    is_resting = all(not at or (at[0] == "analyses" and len(at) == 2) for at in window.document.selections)
    menu.addActions([a.paste] if is_resting else [a.cut, a.copy, a.paste, a.delete])
    menu.addSeparator()
    menu.addAction(a.fit)
    menu.popup(position)


class ToolBar(QToolBar):
    """Its chief buttons have words, and give them up one by one when the window or the language needs it."""

    def __init__(self, a: Actions, details: QAction) -> None:
        super().__init__()
        self.setObjectName("tools")
        self.setMovable(False)
        self.toggleViewAction().setVisible(False)
        self.setToolButtonStyle(_Style.ToolButtonTextBesideIcon)
        self._add([a.new, a.open, a.save, a.templates], [a.undo, a.redo], [a.select])
        for own in a.of_kinds:
            first, *later = own.tools or [[]]
            self.addActions(first)
            own.all += self._add([], *later)
            self.addActions([action for command, action in own.commands.items() if not command.is_listed])
        self._add([], [a.fit, details], a.exports[:2])
        chief = [action for own in a.of_kinds for group in own.tools[:1] for action in group]
        leading = [group[0] for own in a.of_kinds for group in reversed(own.tools[1:])]
        self._worded = [a.exports[0], a.templates, *chief, a.exports[1], *leading, details, a.select]

    def _add(self, first: Sequence[QAction], *later: Sequence[QAction]) -> list[QAction]:
        self.addActions(first)
        separators = []
        for group in later:
            separators.append(self.addSeparator())
            self.addActions(group)
        return separators

    def fit_words(self) -> None:
        for count in range(len(self._worded), -1, -1):
            for action in self.actions():
                has_words = action in self._worded[:count]
                action.setPriority(
                    QAction.Priority.NormalPriority if has_words else QAction.Priority.LowPriority
                )
            if self.sizeHint().width() <= self.width():
                return

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.fit_words()


def snap_buttons(a: Actions) -> list[QWidget]:
    return [button_for(action, _Style.ToolButtonIconOnly) for action in a.snaps]
