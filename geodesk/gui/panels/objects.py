"""The list of sheets, soils, regions and analyses."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QAction, QIcon
from PySide6.QtWidgets import (
    QComboBox,
    QHeaderView,
    QToolButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from geodesk.gui.document import Document
from geodesk.gui.handles import owner_of
from geodesk.gui.live import Freshness, LiveResults
from geodesk.gui.panels.names import name_of
from geodesk.gui.soils import SOIL_TYPE, soil_icon, soil_index, soil_to_drag
from geodesk.model.paths import Address
from geodesk.model.project import Section
from geodesk.model.text import _, one_line

_Flag = Qt.ItemFlag


class _Entry(NamedTuple):
    address: Address | None
    text: str
    group: str = ""
    soil: int | None = None


def _entries(section: Section) -> Iterator[_Entry]:
    yield _Entry(None, _("Project"))
    yield _Entry((), name_of(section, ()))
    for index in range(len(section.materials)):
        yield _Entry(("materials", index), name_of(section, ("materials", index)), _("Soils"), index)
    for index, region in enumerate(section.regions):
        text = one_line(f"{index + 1}  {region.material or _('No soil')}")
        yield _Entry(("regions", index), text, _("Regions"), soil_index(section, region.material))
    if section.water:
        yield _Entry(("water",), name_of(section, ("water",)), _("Water"))
    for index in range(len(section.analyses)):
        yield _Entry(("analyses", index), name_of(section, ("analyses", index)), _("Analyses"))


class ObjectTree(QTreeWidget):
    def __init__(self, document: Document, live: LiveResults) -> None:
        super().__init__()
        self._document, self._live = document, live
        self._entries: list[_Entry] = []
        self.rows: dict[Address | None, QTreeWidgetItem] = {}
        self.setColumnCount(2)
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setItemsExpandable(False)
        self.setIndentation(8)
        self.setDragEnabled(True)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        self.currentItemChanged.connect(self._choose)
        document.settled.connect(self._refresh)
        document.selected.connect(self._show_selection)
        live.updated.connect(self._show_factors)

    def mimeTypes(self) -> list[str]:
        return [SOIL_TYPE]

    def mimeData(self, items: Sequence[QTreeWidgetItem]) -> QMimeData:
        entry = self._entries[items[0].data(0, Qt.ItemDataRole.UserRole)]
        return soil_to_drag(self._document.section.materials[entry.soil or 0].name)

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        if item and (position := item.data(0, Qt.ItemDataRole.UserRole)) is not None:
            self._document.select(self._entries[position].address)

    def _refresh(self) -> None:
        if (entries := list(_entries(self._document.section))) != self._entries:
            self._entries = entries
            scrolled = self.verticalScrollBar().value()
            self.blockSignals(True)
            self._fill()
            self.blockSignals(False)
            self.verticalScrollBar().setValue(scrolled)
        self._show_selection()
        self._show_factors()

    def _fill(self) -> None:
        self.rows = {}
        self.clear()
        groups = {"": self.invisibleRootItem()}
        for position, entry in enumerate(self._entries):
            if entry.group not in groups:
                groups[entry.group] = self._heading(entry.group)
            kind = entry.address[0] if entry.address else None
            item = self.rows[entry.address] = QTreeWidgetItem(groups[entry.group], [entry.text])
            item.setData(0, Qt.ItemDataRole.UserRole, position)
            item.setIcon(0, soil_icon(entry.soil) if kind in ("materials", "regions") else QIcon())
            item.setFirstColumnSpanned(kind != "analyses")
            item.setFlags(_Flag.ItemIsEnabled | _Flag.ItemIsSelectable)
            if kind == "materials":
                item.setFlags(item.flags() | _Flag.ItemIsDragEnabled)
                item.setToolTip(0, _("Drag a soil onto a region to assign it"))
        self.expandAll()

    def _heading(self, text: str) -> QTreeWidgetItem:
        item = QTreeWidgetItem(self, [text])
        item.setFlags(_Flag.ItemIsEnabled)
        font = item.font(0)
        font.setBold(True)
        item.setFont(0, font)
        return item

    def _show_selection(self) -> None:
        selection = self._document.selection
        if item := self.rows.get(selection and owner_of(selection)):
            self.blockSignals(True)
            self.setCurrentItem(item)
            self.blockSignals(False)

    def _show_factors(self) -> None:
        for index in range(len(self._document.section.analyses)):
            result, freshness = self._live.result(index)
            if result is None or freshness is not Freshness.FINAL:
                text = "…"
            else:
                text = str(result.checks[0].provided) if result.checks else "–"
            if item := self.rows.get(("analyses", index)):
                item.setText(1, text)


class ObjectsPanel(QWidget):
    def __init__(self, document: Document, live: LiveResults, actions: Sequence[QAction]) -> None:
        super().__init__()
        self._document = document
        self.sheets = QComboBox()
        self.sheets.setToolTip(_("The sheet that is shown"))
        self.sheets.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.sheets.activated.connect(document.show_sheet)
        self.tree = ObjectTree(document, live)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 2, 0, 2)
        layout.setSpacing(2)
        layout.addWidget(self.sheets)
        layout.addWidget(self.tree)
        for action in actions:
            button = QToolButton()
            button.setDefaultAction(action)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            button.setAutoRaise(True)
            layout.addWidget(button)
        document.settled.connect(self._list_sheets)

    def _list_sheets(self) -> None:
        self.sheets.clear()
        self.sheets.addItems([name_of(sheet, ()) for sheet in self._document.project.sheets])
        self.sheets.setCurrentIndex(self._document.sheet_index)
        self.sheets.setVisible(self.sheets.count() > 1)
