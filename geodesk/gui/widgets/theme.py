"""Light and dark, and the size of a drawing's point on the screen."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from geodesk.model.text import Text
from geodesk.report.paper import on_dark

PIXELS_PER_POINT = 4 / 3
THEMES = {"system": Text("As the system"), "light": Text("Light"), "dark": Text("Dark")}
_SCHEMES = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
_Role = QPalette.ColorRole


def is_dark() -> bool:
    return QApplication.palette().window().color().lightness() < 128


def themed(colour: str) -> QColor:
    return QColor(on_dark(colour) if is_dark() else colour)


def use_theme(name: str) -> None:
    QApplication.setPalette(QPalette())
    QApplication.styleHints().setColorScheme(_SCHEMES.get(name, Qt.ColorScheme.Unknown))
    if name in _SCHEMES and is_dark() != (name == "dark"):  # the platform has no such scheme of its own
        QApplication.setStyle("Fusion")
        QApplication.setPalette(_dark_palette() if name == "dark" else QPalette(QColor("#efefef")))
        if name == "dark":  # or an empty tick box could hardly be seen
            boxes = _dark_palette()
            boxes.setColor(_Role.Base, QColor("#5a5f66"))
            QApplication.setPalette(boxes, "QCheckBox")  # type: ignore[arg-type]


def _dark_palette() -> QPalette:
    palette = QPalette(QColor("#3a3d42"), QColor("#2d3034"))
    for role, colour in {
        _Role.Base: "#1f2124",
        _Role.AlternateBase: "#282b2f",
        _Role.Highlight: "#2f6fb3",
        _Role.HighlightedText: "#ffffff",
        _Role.PlaceholderText: "#8b9098",
        _Role.ToolTipBase: "#3a3d42",
    }.items():
        palette.setColor(role, QColor(colour))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText):
        palette.setColor(role, QColor("#e4e6e9"))
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#7d828a"))
    return palette
