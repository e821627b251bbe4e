"""The paper of a report and the size of a picture."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout

from geodesk.gui.preferences import Preferences
from geodesk.gui.widgets.forms.form import RecordForm

_Button = QDialogButtonBox.StandardButton


class ExportSettings(QDialog):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self.form = RecordForm(preferences.choices.export)
        self.setWindowTitle(self.form.title.text())
        self.setMinimumWidth(380)
        buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(self.form)
        column.addWidget(buttons)

    def accept(self) -> None:
        if not self.form.error.isVisible():
            self._preferences.choose(export=self.form.record)
            super().accept()
