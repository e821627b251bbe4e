"""The import dialog: the choices on the left, and what they give on the right."""

from collections.abc import Callable
from typing import Any

from msgspec.structs import asdict
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QProgressBar,
    QPushButton,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from geodesk.analyses.running import run_analysis
from geodesk.exchange.common.choices import Choices, Progress, Question
from geodesk.exchange.common.outcome import Imported
from geodesk.exchange.dxf.entities import Drawing
from geodesk.exchange.dxf.layers import layer_uses
from geodesk.exchange.geostudio.comparison import comparisons
from geodesk.exchange.importer import Source
from geodesk.exchange.tables.grids import Book, TextTable
from geodesk.figures import style
from geodesk.gui.document.document import Document
from geodesk.gui.live.solver_thread import Job, SolverThread
from geodesk.gui.shell.importing.options import DrawingOptions, TableOptions, TextOptions
from geodesk.gui.shell.importing.pickers import ColumnPicker, LayerPicker, Picker
from geodesk.gui.shell.importing.preview import Preview
from geodesk.gui.shell.importing.reader import Reader
from geodesk.gui.widgets.basic import plain_label, tint
from geodesk.gui.widgets.forms.form import RecordForm
from geodesk.model.errors import InputError
from geodesk.model.fields import fields_of
from geodesk.model.result import Effort
from geodesk.model.text import _, one_line
from geodesk.model.units import System

_PAUSE_MILLISECONDS = 250  # after a keystroke, before the section is built again


class ImportDialog(QDialog):
    def __init__(
        self, name: str, read: Callable[[Progress], Source], document: Document, solver: SolverThread
    ) -> None:
        super().__init__()
        self.setWindowTitle(_("Import {name}", name=one_line(name)))
        self.resize(1120, 660)
        self._name, self._document, self._solver = name, document, solver
        self._source: Source | None = None
        self._comparison: Job | None = None
        self.imported: Imported | None = None
        self.form: RecordForm | None = None
        self.picker: Picker | None = None
        self.preview, self.question, self.progress = Preview(), plain_label(), QProgressBar()
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MILLISECONDS)
        self._pause.timeout.connect(self._build)
        self._arrange()
        self._reader = Reader(self)
        self._reader.advanced.connect(self.progress.setValue)
        self._reader.ended.connect(self._take)
        self._reader.submit(read)

    def _arrange(self) -> None:
        tint(self.question, style.CRITICAL)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = buttons.addButton(_("Import"), QDialogButtonBox.ButtonRole.ActionRole)
        self.confirm.setEnabled(False)
        self.confirm.clicked.connect(self.accept)
        buttons.rejected.connect(self.reject)
        for button in buttons.findChildren(QPushButton):
            button.setAutoDefault(False)  # Enter in a field only takes its number
        self._halves = QSplitter(childrenCollapsible=False)
        self._halves.addWidget(self.preview)
        foot = QHBoxLayout()
        foot.addWidget(self.progress, 1)
        foot.addWidget(self.question, 1)
        foot.addWidget(buttons)
        column = QVBoxLayout(self)
        column.addWidget(self._halves, 1)
        column.addLayout(foot)

    def _take(self, outcome: object) -> None:
        if isinstance(outcome, Source):
            try:
                self._offer_choices(outcome)
            except InputError as error:
                self._take(error)
            return
        self.progress.hide()
        if isinstance(outcome, Imported):
            self.imported = outcome
            self.preview.show_import(outcome)
            self.confirm.setEnabled(not (self.form and self.form.error.isVisible()))
            self._compare(outcome)
        elif isinstance(outcome, InputError) and self.form is None:  # there is nothing to choose
            self._document.refused.emit(str(outcome.in_file(self._name)))
            self.reject()
        elif isinstance(outcome, InputError):
            self.preview.show_import(Imported())
            self.question.setText(self._asking(outcome))

    def _asking(self, error: InputError) -> str:
        """A question names the field that settles it."""
        cause, fields = str(error.in_file(self._name)), fields_of(DrawingOptions) | fields_of(TextOptions)
        if isinstance(error, Question) and (field := fields.get(error.choice)):
            return _("{cause}; settle it with “{field}”", cause=cause, field=field.spec.label)
        return cause

    def _offer_choices(self, source: Source) -> None:
        self._source, content = source, source.content
        if isinstance(content, Drawing):
            self.picker, self.form = LayerPicker(layer_uses(content, {})), RecordForm(DrawingOptions())
        elif isinstance(content, Book | TextTable):
            self.picker = ColumnPicker(content)
            self.form = RecordForm(TableOptions() if isinstance(content, Book) else TextOptions())
        if self.form and self.picker:
            column = QVBoxLayout(side := QWidget())
            column.setContentsMargins(0, 0, 0, 0)
            column.addWidget(self.form)
            column.addWidget(self.picker, 1)
            self._halves.insertWidget(0, side)
            self._halves.setSizes([380, 740] if isinstance(content, Drawing) else [520, 600])
            self.form.changed.connect(self._outdate)
            self.picker.changed.connect(self._outdate)
        self._build()

    def _outdate(self) -> None:
        self.imported = None
        self.confirm.setEnabled(False)
        self._reader.give_up()
        self._pause.start()

    def _build(self) -> None:
        source, choices = self._source, Choices()
        assert source is not None
        if self.form and self.picker:
            given = asdict(self.form.record)
            given["soil_units"] = System(given["soil_units"]) if given.get("soil_units") else None
            choices = self.picker.applied_to(Choices(**given))
        self.question.clear()
        self.progress.setValue(0)
        self.progress.show()
        self._reader.submit(lambda progress: source.build(choices, progress))

    def _compare(self, imported: Imported) -> None:
        def solve(stop: Callable[[], bool]) -> object:
            effort = Effort(is_cancelled=stop)
            return list(
                comparisons(imported.sheets, lambda sheet, analysis: run_analysis(sheet, analysis, effort))
            )

        def show(lines: Any) -> None:
            if lines:
                self.preview.add_part(_("Factor of safety"), lines)

        if self.form is None:  # only another program's file stores factors
            self._comparison = Job(solve, show, lambda error: self.question.setText(repr(error)))
            self._solver.submit(self._comparison)

    def accept(self) -> None:
        if self.imported is None or (self.form and self.form.error.isVisible()):
            return
        document = self._document
        project, shown = self.imported.added_to(document.project, document.sheet_index)
        try:
            document.edit_project(_("Import"), project, [()], shown)
        except InputError as error:
            self.question.setText(str(error))
            return
        if not self.imported.is_addition:
            document.show_sheet(shown)
        super().accept()

    def done(self, result: int) -> None:
        self._pause.stop()
        self._reader.give_up()
        self._reader.wait()
        if self._comparison:
            self._comparison.cancelled.set()
        super().done(result)
