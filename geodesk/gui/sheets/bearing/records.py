"""Adds a record to a bearing sheet, after a look at it and at its spectrum."""

from pathlib import Path
from typing import Annotated, Any

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHBoxLayout, QVBoxLayout

from geodesk.analyses.bearing import record_preview
from geodesk.exchange.records.file import SUFFIXES, RecordFile, read_record
from geodesk.exchange.records.header import UNITS
from geodesk.figures import style
from geodesk.gui.document.edits import apply
from geodesk.gui.live.solver_thread import Job
from geodesk.gui.sheets.commands import Host
from geodesk.gui.widgets.basic import plain_label, tint
from geodesk.gui.widgets.forms.form import RecordForm
from geodesk.gui.widgets.plots import PlotView
from geodesk.model.bearing.motions import LONGEST_STEP, SHORTEST_STEP, Accelerogram, Motion, SyntheticRecord
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.edits.bearing import with_record
from geodesk.model.errors import InputError
from geodesk.model.fields import Record, Spec
from geodesk.model.quantities import ACCELERATION, TIME, Amount
from geodesk.model.text import Text, _

_Button = QDialogButtonBox.StandardButton
_UNSTATED = Text("not stated")


class _Reading(Record, frozen=True, kw_only=True):
    label = Text("Read the file with")
    step: Annotated[
        float | None,
        Spec(Text("Time step"), TIME, "Δt", at_least=SHORTEST_STEP, at_most=LONGEST_STEP, unset=_UNSTATED),
    ] = None
    unit: Annotated[
        str | None,
        Spec(Text("Unit"), choices={key: unit.label for key, unit in UNITS.items()}, unset=_UNSTATED),
    ] = None


def ask_for_record(host: Host) -> None:
    patterns = " ".join(f"*{suffix} *{suffix.upper()}" for suffix in SUFFIXES)
    kinds = _("Records") + f" ({patterns});;" + _("All files") + " (*)"
    if path := host.ask_for_file(_("Import a record"), kinds):
        import_record(host, path)


def import_record(host: Host, path: Path) -> None:
    try:
        host.show_dialog(RecordDialog(host, read_record(path)))
    except InputError as error:
        host.document.refused.emit(str(error))


def offer_synthetic(host: Host) -> None:
    host.show_dialog(RecordDialog(host, None))


class RecordDialog(QDialog):
    """With no file, it shows the synthetic record."""

    def __init__(self, host: Host, file: RecordFile | None) -> None:
        super().__init__()
        self.setWindowTitle(file.path.name if file else str(SyntheticRecord.label))
        self.resize(900, 440)
        self._document, self._solver, self._file = host.document, host.solver, file
        self._record: Motion | None = None
        self._job: Job | None = None
        self.form = RecordForm(_Reading(step=file.step, unit=file.unit) if file else _Reading())
        self.form.setFixedWidth(300)
        self.status, self.plots = plain_label(), (PlotView(), PlotView())
        buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.add = buttons.button(_Button.Ok)
        self.add.setText(_("Add the record"))
        self._arrange(buttons)
        self.form.setVisible(file is not None)
        buttons.accepted.connect(self._add)
        buttons.rejected.connect(self.reject)
        self.form.changed.connect(self._read)
        self.finished.connect(self._cancel_preview)
        self._read()

    def _arrange(self, buttons: QDialogButtonBox) -> None:
        top, middle, column = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self.form)
        top.addWidget(self.status, 1)
        for plot in self.plots:
            middle.addWidget(plot, 1)
        column.addLayout(top)
        column.addLayout(middle, 1)
        column.addWidget(buttons)

    def _read(self) -> None:
        self._cancel_preview()
        try:
            record = self._record = self._chosen()
        except InputError as error:
            self._record = None
            self._say(str(error), style.WARNING)
        else:
            self._say(_facts(record), style.INK)
            self._job = Job(lambda _stop: record_preview(record), self._show_plots, self._fail, [Bearing])
            self._solver.submit(self._job)
        self.add.setEnabled(self._record is not None)

    def _chosen(self) -> Motion:
        step, unit = self.form.record.step, self.form.record.unit
        if self._file is None:
            return SyntheticRecord(name=_("Built-in"))
        if step is None:
            raise InputError((), Text("Type the time step. Geodesk does not guess it."))
        if unit is None:
            raise InputError((), Text("Choose the unit of acceleration. Geodesk does not guess it."))
        return self._file.record(step, unit)

    def _say(self, words: str, colour: str) -> None:
        self.status.setText(words)
        tint(self.status, colour)

    def _fail(self, error: Exception) -> None:
        words = _("The solver failed, which is a fault in Geodesk: {error}", error=repr(error))
        self._say(words, style.CRITICAL)

    def _show_plots(self, plots: Any) -> None:
        for view, plot in zip(self.plots, plots, strict=True):
            view.show_plot(plot)
            view.show()

    def _cancel_preview(self) -> None:
        if self._job:
            self._job.cancelled.set()
        for view in self.plots:
            view.hide()

    def _add(self) -> None:
        sheet = self._document.settled_sheet
        if self._record is None or self.form.error.isVisible() or not isinstance(sheet, Bearing):
            return
        try:
            place = ("records", len(sheet.records))
            apply(self._document, _("Add the record"), with_record(sheet, self._record), [place])
        except InputError as error:
            self._say(str(error), style.CRITICAL)
        else:
            self.accept()


def _facts(record: Motion) -> str:
    if not isinstance(record, Accelerogram):
        return _("This record is synthetic: it is fitted to a spectrum, and no earthquake produced it.")
    samples = record.accelerations
    return _(
        "{count} samples over {duration}, with a peak of {peak}.",
        count=len(samples),
        duration=Amount(record.step * (len(samples) - 1), TIME, 2),
        peak=Amount(max(map(abs, samples)), ACCELERATION),
    )
