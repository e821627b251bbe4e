"""A quick start: from a template with a few dimensions, or from an example."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QSize
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from geodesk.figures.primitives import Figure, Label
from geodesk.figures.sheets import dimensioned_figure, sheet_figure
from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import add_sheets
from geodesk.gui.sheets.kinds import ALL_CONTROLS, controls_of
from geodesk.gui.shell.dialogs.examples import examples
from geodesk.gui.shell.files import Files
from geodesk.gui.widgets.basic import scrolling
from geodesk.gui.widgets.figure_view import FigureView, paint_fitted
from geodesk.gui.widgets.forms.form import RecordForm
from geodesk.model.project import Project, Sheet
from geodesk.model.text import _

_Role = QDialogButtonBox.ButtonRole


def _thumbnail(sheet: Sheet, size: QSize) -> QIcon:
    drawn = sheet_figure(sheet)
    wordless = Figure(tuple(shape for shape in drawn.shapes if not isinstance(shape, Label)), drawn.extent)
    picture = QPixmap(size * 2)
    with QPainter(picture) as painter:
        paint_fitted(painter, wordless, size * 2, 6, zoom=1.6)
    icon = QIcon(picture)
    icon.addPixmap(picture, QIcon.Mode.Selected)  # or Qt would tint it
    return icon


def _picture_list(size: QSize) -> QListWidget:
    pictures = QListWidget()
    pictures.setViewMode(QListWidget.ViewMode.IconMode)
    pictures.setWordWrap(True)
    pictures.setMovement(QListWidget.Movement.Static)
    pictures.setResizeMode(QListWidget.ResizeMode.Adjust)
    pictures.setIconSize(size)
    pictures.setGridSize(size + QSize(16, 3 * pictures.fontMetrics().height()))
    return pictures


class TemplatesPage(QWidget):
    def __init__(self, templates: Sequence[Any]) -> None:
        super().__init__()
        self._templates = templates
        self.list = _picture_list(QSize(150, 50))
        self.list.setFixedWidth(192)
        for template in templates:
            QListWidgetItem(
                _thumbnail(template().sheet(), self.list.iconSize()), str(template.label), self.list
            )
        self.form, self.preview = RecordForm(templates[0]()), FigureView(20)
        fields = scrolling(self.form)
        fields.setFixedWidth(300)
        row = QHBoxLayout(self)
        row.addWidget(self.list)
        row.addWidget(fields)
        row.addWidget(self.preview, 1)
        self.form.changed.connect(self._draw)
        self.list.currentRowChanged.connect(self._choose)
        self.list.setCurrentRow(0)

    def project(self) -> Project | None:
        return None if self.form.error.isVisible() else Project(sheets=(self.form.record.sheet(),))

    def _choose(self, row: int) -> None:
        self.form.show_record(self._templates[row]())

    def _draw(self) -> None:
        self.preview.show_figure(dimensioned_figure(self.form.record.sheet()))


class ExamplesPage(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.list = _picture_list(QSize(224, 78))
        self._projects: list[Project] = []
        for caption, project in examples():
            self._projects.append(project)
            QListWidgetItem(_thumbnail(project.sheets[0], self.list.iconSize()), str(caption), self.list)
        self.list.setCurrentRow(0)
        QHBoxLayout(self).addWidget(self.list)

    def project(self) -> Project | None:
        return self._projects[self.list.currentRow()] if self._projects else None


class StartDialog(QDialog):
    def __init__(self, document: Document, files: Files, with_examples: bool) -> None:
        super().__init__()
        self.setWindowTitle(_("Templates and examples"))
        self.resize(1060, 660)
        self._document, self._files = document, files
        self._tabs, self.examples = QTabWidget(), ExamplesPage()
        for controls in ALL_CONTROLS:
            self._tabs.addTab(TemplatesPage(controls.templates), str(controls.templates_title))
        self._tabs.addTab(self.examples, _("Examples"))
        own = ALL_CONTROLS.index(controls_of(document.sheet))
        self._tabs.setCurrentIndex(self._tabs.indexOf(self.examples) if with_examples else own)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.as_project = buttons.addButton(_("Start a new project"), _Role.ActionRole)
        self.as_sheet = buttons.addButton(_("Add to this project"), _Role.ActionRole)
        for button in buttons.findChildren(QPushButton):
            button.setAutoDefault(False)  # Enter in a field only takes its number
        column = QVBoxLayout(self)
        column.addWidget(self._tabs)
        column.addWidget(buttons)
        buttons.rejected.connect(self.reject)
        self.as_project.clicked.connect(self._start)
        self.as_sheet.clicked.connect(self._add)
        self.examples.list.itemDoubleClicked.connect(self._start)

    @property
    def page(self) -> TemplatesPage | ExamplesPage:
        page = self._tabs.currentWidget()
        assert isinstance(page, TemplatesPage | ExamplesPage)
        return page

    def _start(self) -> None:
        if (project := self.page.project()) and self._files.start(project):
            self.accept()

    def _add(self) -> None:
        if project := self.page.project():
            add_sheets(self._document, *project.sheets)
            self.accept()
