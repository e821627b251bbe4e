"""Puts the actions in the menu bar, and in the canvas's menu."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QMenuBar, QWidget

from geodesk.gui.document.addresses import is_drawn
from geodesk.gui.document.document import Document
from geodesk.gui.sheets.kinds import controls_of
from geodesk.gui.shell.actions import Actions
from geodesk.gui.shell.files import Files
from geodesk.gui.widgets.wording import worded
from geodesk.model.text import Text

_Groups = Sequence[Sequence[QAction]]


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


def fill_menus(bar: QMenuBar, a: Actions, docks: Sequence[QAction], document: Document, files: Files) -> None:
    menu = partial(_menu, bar)
    additions: list[QAction] = []
    designs: list[QAction] = []
    for own in a.of_kinds:
        submenus = [_changing_menu(bar, s.title, partial(s.fill, document)) for s in own.controls.submenus]
        own.all.extend(submenus)
        additions += [*own.commands.values(), *submenus]
        if own.designs:
            designs.append(menu(Text("Desig&n"), [menu(title, *each) for title, each in own.designs.items()]))
            own.all.append(designs[-1])
    recent = _changing_menu(bar, Text("Open &recent"), files.fill_recent_menu)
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


def show_context_menu(window: QWidget, a: Actions, document: Document, position: QPoint) -> None:
    menu = QMenu(window)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    if fill := controls_of(document.sheet).fill_context_menu:
        fill(document, menu)
    is_on_object = any(map(is_drawn, document.selections))
    menu.addActions([a.cut, a.copy, a.paste, a.delete] if is_on_object else [a.paste])
    menu.addSeparator()
    menu.addAction(a.fit)
    menu.popup(position)
