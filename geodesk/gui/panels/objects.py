"""The list of sheets, and of the objects and analyses of the one that is shown."""

import html
from collections.abc import Iterator, Sequence

from PySide6.QtCore import QItemSelectionModel, QMimeData, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QMenu,
    QToolButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from geodesk.gui.document.document import Document
from geodesk.gui.document.dragged_rows import ROW_TYPE, row_to_drag
from geodesk.gui.document.kind import ListItem
from geodesk.gui.live.results import LiveResults
from geodesk.gui.panels.analysis_rows import COLOUR, HEADLINE, LAST_HEADLINE, AnalysisRows, headline_of
from geodesk.gui.widgets.basic import button_for, swatch_icon
from geodesk.gui.widgets.theme import is_dark
from geodesk.gui.widgets.wording import worded
from geodesk.model.paths import Address
from geodesk.model.text import Text, _, one_line

_Flag = Qt.ItemFlag
_POSITION = Qt.ItemDataRole.UserRole


def _list_items(document: Document) -> Iterator[ListItem]:
    sheet, kind = document.sheet, document.kind
    yield ListItem(None, _("Project"))
    yield ListItem((), _("This sheet"))
    if sheet.backdrop:
        yield ListItem(("backdrop",), str(sheet.backdrop.label))
    yield from kind.list_items(sheet)
    for index in range(len(sheet.analyses)):
        yield ListItem(("analyses", index), kind.name_of(sheet, ("analyses", index)), _("Analyses"))


class ObjectTree(QTreeWidget):
    def __init__(self, document: Document, live: LiveResults) -> None:
        super().__init__()
        self._document, self._live = document, live
        self._list_items: list[ListItem] = []
        self._is_dark = is_dark()
        self.rows: dict[Address | None, QTreeWidgetItem] = {}
        self.setItemDelegate(AnalysisRows(self))
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setItemsExpandable(False)
        self.setIndentation(8)
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # a number at the end tells rows apart
        self.setDragEnabled(True)
        self.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
        self.itemSelectionChanged.connect(self._choose)
        document.settled.connect(self._refresh)
        document.selected.connect(self._show_selection)
        live.updated.connect(self._show_headlines)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.scheduleDelayedItemsLayout()  # the names of analyses wrap anew

    def mimeTypes(self) -> list[str]:
        return [ROW_TYPE]

    def mimeData(self, items: Sequence[QTreeWidgetItem]) -> QMimeData:
        return row_to_drag(self._list_items[items[0].data(0, _POSITION)].address or ())

    def _choose(self) -> None:
        chosen = [self._list_items[item.data(0, _POSITION)].address for item in self.selectedItems()]
        if chosen:  # the project and the sheet are selected alone
            self._document.select(*([address for address in chosen if address] or chosen[-1:]))

    def _refresh(self) -> None:
        if (
            list_items := list(_list_items(self._document))
        ) != self._list_items or is_dark() != self._is_dark:
            self._list_items, self._is_dark = list_items, is_dark()
            scrolled = self.verticalScrollBar().value()
            self.blockSignals(True)
            self._fill()
            self._show_headlines()
            self.blockSignals(False)
            self.verticalScrollBar().setValue(scrolled)
        self._show_selection()
        self._show_headlines()

    def _fill(self) -> None:
        self.rows = {}
        self.clear()
        groups = {"": self.invisibleRootItem()}
        for position, entry in enumerate(self._list_items):
            if entry.group not in groups:
                groups[entry.group] = self._heading(entry.group)
            item = self.rows[entry.address] = QTreeWidgetItem(groups[entry.group], [entry.text])
            item.setData(0, _POSITION, position)
            item.setFlags(_Flag.ItemIsEnabled | _Flag.ItemIsSelectable)
            item.setToolTip(0, entry.drag_hint or f"<p>{html.escape(entry.text)}</p>")  # the row may be cut
            if entry.swatch:
                item.setIcon(0, swatch_icon(entry.swatch))
            if entry.drag_hint:
                item.setFlags(item.flags() | _Flag.ItemIsDragEnabled)
        self.expandAll()

    def _heading(self, text: str) -> QTreeWidgetItem:
        item = QTreeWidgetItem(self, [text])
        item.setFlags(_Flag.ItemIsEnabled)
        font = item.font(0)
        font.setBold(True)
        item.setFont(0, font)
        return item

    def _show_selection(self) -> None:
        owner_of = self._document.kind.owner_of
        owners = set(map(owner_of, self._document.selections))
        self.blockSignals(True)
        for address, item in self.rows.items():
            item.setSelected(address in owners if owners else address is None)
        selection = self._document.selection
        if len(owners) <= 1 and (current := self.rows.get(selection and owner_of(selection))):
            self.setCurrentItem(current, 0, QItemSelectionModel.SelectionFlag.NoUpdate)
        self.blockSignals(False)

    def _show_headlines(self) -> None:
        for index in range(len(self._document.sheet.analyses)):
            result = self._live.final(self._document.sheet_index, index)
            if item := self.rows.get(("analyses", index)):
                headline = headline_of(result)
                item.setData(0, HEADLINE, headline.text)
                item.setData(0, COLOUR, headline.colour)
                if result:  # a row keeps its height while it is solved again
                    item.setData(0, LAST_HEADLINE, headline.text)


class ObjectsPanel(QWidget):
    def __init__(
        self,
        document: Document,
        live: LiveResults,
        sheet_actions: Sequence[Sequence[QAction]],
        additions: Sequence[QAction],
    ) -> None:
        super().__init__()
        self._document = document
        self.sheets = worded(QComboBox(), toolTip=Text("The sheet that is shown"))
        self.sheets.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.sheets.activated.connect(document.show_sheet)
        self.tree = ObjectTree(document, live)
        more = worded(
            QToolButton(autoRaise=True),
            "file-multiple-outline",
            toolTip=Text("Add, duplicate or compare sheets"),
        )
        more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        more.setMenu(menu := QMenu(more))
        for group in sheet_actions:
            menu.addActions(group)
            menu.addSeparator()
        top = QHBoxLayout()
        top.addWidget(self.sheets, 1)
        top.addWidget(more)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 2, 0, 2)
        layout.setSpacing(2)
        layout.addLayout(top)
        layout.addWidget(self.tree)
        for action in additions:
            layout.addWidget(button := button_for(action, Qt.ToolButtonStyle.ToolButtonTextBesideIcon))
            action.visibleChanged.connect(
                lambda action=action, button=button: button.setVisible(action.isVisible())
            )
        document.settled.connect(self._list_sheets)

    def _list_sheets(self) -> None:
        self.sheets.clear()
        self.sheets.addItems([one_line(sheet.name) for sheet in self._document.project.sheets])
        self.sheets.setCurrentIndex(self._document.sheet_index)
