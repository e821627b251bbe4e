"""Chooses a wall's scheme from sketches, and says why one does not apply."""

from collections.abc import Callable

from msgspec.structs import replace
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QDialog, QGridLayout, QToolButton

from geodesk.analyses.imported import require_complete_soils
from geodesk.design.pit.schemes.case import DesignCase
from geodesk.figures import style
from geodesk.figures.pit.schemes import scheme_figure
from geodesk.gui.widgets.basic import menu_text, plain_label, tint
from geodesk.gui.widgets.figure_view import paint_fitted
from geodesk.model.errors import NoAnswer
from geodesk.model.pit.analyses import SCHEMES, PitDesign
from geodesk.model.project import Section
from geodesk.model.text import Words, _

_SKETCH, _ACROSS = QSize(190, 96), 4


def with_scheme(design: PitDesign, scheme: str) -> PitDesign:
    """The schemes for a vertical face give only a height, and that for benches only an angle."""
    find = "height" if scheme in ("I", "II") else "angle" if scheme == "XII" else design.find
    return replace(design, scheme=scheme, find=find)


def _objection(section: Section, design: PitDesign, scheme: str) -> Words | None:
    try:
        require_complete_soils(section, design)
        return DesignCase.of(section, with_scheme(design, scheme)).objection(scheme)
    except NoAnswer as no_answer:
        return no_answer.reason


def _sketch(scheme: str) -> QIcon:
    picture = QPixmap(_SKETCH * 2)
    with QPainter(picture) as painter:
        paint_fitted(painter, scheme_figure(scheme), _SKETCH * 2, 4, zoom=2.4)
    return QIcon(picture)


class SchemeDialog(QDialog):
    def __init__(self, section: Section, design: PitDesign, take: Callable[[PitDesign], object]) -> None:
        super().__init__()
        self.setWindowTitle(_("Choose a scheme"))
        self._design, self._take = design, take
        self.buttons, self.verdicts = {}, {}
        grid = QGridLayout(self)
        for index, (scheme, title) in enumerate(SCHEMES.items()):
            objection = _objection(section, design, scheme)
            button = self.buttons[scheme] = QToolButton()
            button.setCheckable(True)
            button.setChecked(scheme == design.scheme)
            button.setText(menu_text(str(title)))
            button.setIcon(_sketch(scheme))
            button.setIconSize(_SKETCH)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
            button.clicked.connect(self._choose)
            verdict = self.verdicts[scheme] = plain_label(str(objection or _("Fits")))
            verdict.setAlignment(Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignHCenter)
            tint(verdict, style.FAINT if objection else style.GUIDE)
            row, column = divmod(index, _ACROSS)
            grid.addWidget(button, 2 * row, column)
            grid.addWidget(verdict, 2 * row + 1, column)
        width = max(button.sizeHint().width() for button in self.buttons.values())
        for scheme, verdict in self.verdicts.items():
            self.buttons[scheme].setFixedWidth(width)
            verdict.setFixedSize(width, 3 * verdict.fontMetrics().height())

    def _choose(self) -> None:
        scheme = next(name for name, button in self.buttons.items() if button is self.sender())
        self._take(with_scheme(self._design, scheme))
        self.accept()
