"""Fills in a soil's saturated unit weight from its porosity."""

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QVBoxLayout

from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import try_edit
from geodesk.gui.sheets.section.common.section import section_of
from geodesk.gui.widgets.basic import plain_label
from geodesk.gui.widgets.forms.form import RecordForm
from geodesk.model.paths import replaced
from geodesk.model.pit.porosity import Pores
from geodesk.model.quantities import UNIT_WEIGHT, Amount

_Button = QDialogButtonBox.StandardButton


class PorosityDialog(QDialog):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setWindowTitle(str(Pores.label))
        self.setMinimumWidth(380)
        self._document = document
        self.soils, self.form, self.answer = QComboBox(), RecordForm(Pores()), plain_label()
        self.soils.addItems([soil.name for soil in section_of(document).materials])
        if document.selection and document.selection[0] == "materials":
            self.soils.setCurrentIndex(int(document.selection[1]))
        buttons, column = QDialogButtonBox(_Button.Ok | _Button.Cancel), QVBoxLayout(self)
        buttons.button(_Button.Ok).setEnabled(self.soils.count() > 0)
        for widget in (self.soils, self.form, self.answer, buttons):
            column.addWidget(widget)
        buttons.accepted.connect(self._take)
        buttons.rejected.connect(self.reject)
        self.form.changed.connect(self._show)
        self._show()

    def _weight(self) -> float:
        pores: Pores = self.form.record
        return round(pores.saturated_weight(section_of(self._document).water_unit_weight), 3)

    def _show(self) -> None:
        self.answer.setText(f"γsat = γs (1 − p) + γw p = {Amount(self._weight(), UNIT_WEIGHT)}")

    def _take(self) -> None:
        if self.form.error.isVisible():
            return
        soil, weight = ("materials", self.soils.currentIndex()), self._weight()
        address = (*soil, "saturated_unit_weight")
        try_edit(self._document, str(Pores.label), lambda sheet: replaced(sheet, address, weight), soil)
        self.accept()
