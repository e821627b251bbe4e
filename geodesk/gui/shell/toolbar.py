"""Puts the actions in the toolbar and the status bar."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QToolBar, QWidget

from geodesk.gui.shell.actions import Actions
from geodesk.gui.widgets.basic import button_for

_Style = Qt.ToolButtonStyle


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
            own.all.extend(self._add([], *later))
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
