"""Words and icons that are set once, and must follow a change of language or theme."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import qtawesome
from PySide6.QtCore import QObject
from PySide6.QtGui import QGuiApplication, QPalette

from geodesk.model.text import Words

Target = TypeVar("Target", bound=QObject)
_TEXT, _GROUPS = QPalette.ColorRole.Text, (QPalette.ColorGroup.Active, QPalette.ColorGroup.Disabled)
_Source = Words | Callable[[], str]


@functools.cache
def _icon_font() -> Any:
    """QtAwesome's own `icon` would load all its twelve fonts at every start."""
    folder = Path(qtawesome.get_fonts_info()[0])
    font, names = (next(folder.glob(f"materialdesignicons6*.{kind}")).name for kind in ("ttf", "json"))
    return qtawesome.IconicFont(("mdi6", font, names))


class _Wording(QObject):
    def __init__(self, target: QObject, icon: str, properties: dict[str, _Source]) -> None:
        super().__init__(target)
        self._icon, self._properties = icon, properties
        self.apply()

    def apply(self) -> None:
        target = self.parent()
        assert target is not None
        for name, words in self._properties.items():
            target.setProperty(name, words() if callable(words) else str(words))
        if self._icon:
            usual, disabled = (QGuiApplication.palette().color(group, _TEXT) for group in _GROUPS)
            icon = _icon_font().icon(f"mdi6.{self._icon}", color=usual, color_disabled=disabled)
            target.setProperty("icon", icon)


def worded(target: Target, icon: str = "", **properties: _Source) -> Target:
    """Sets Qt properties such as `text` and `toolTip`, now and at every `reword`."""
    _Wording(target, icon, properties)
    return target


def reword(root: QObject) -> None:
    for wording in root.findChildren(_Wording):
        wording.apply()
