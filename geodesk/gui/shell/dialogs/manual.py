"""The manual, read from the pages that ship with the program."""

from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QDesktopServices,
    QImage,
    QKeySequence,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QLineEdit, QMainWindow, QTextBrowser, QWidget

from geodesk.exchange.user.resources import MANUAL
from geodesk.model.text import _

_PICTURE_WIDTH = 820


class _Pages(QTextBrowser):
    def __init__(self) -> None:
        super().__init__()
        self.setOpenLinks(False)
        self.anchorClicked.connect(self._follow)
        self.sourceChanged.connect(self._set_out)

    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        """Pictures are fitted to the page here, because Qt would shrink them coarsely."""
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        picture = QImage(self.source().resolved(name).toLocalFile()).convertedTo(QImage.Format.Format_RGB32)
        zoom = self.devicePixelRatioF()
        picture = picture.scaledToWidth(
            round(zoom * _PICTURE_WIDTH), Qt.TransformationMode.SmoothTransformation
        )
        picture.setDevicePixelRatio(zoom)
        return picture

    def _follow(self, link: QUrl) -> None:
        target = self.source().resolved(link)
        if target.isLocalFile() and target.path().endswith(".md"):
            self.setSource(target)
        else:
            QDesktopServices.openUrl(target)

    def _set_out(self) -> None:
        """Qt's Markdown leaves tables cramped, and headings without anchors."""
        document = self.document()
        document.setDocumentMargin(18)
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                table = frame.format()
                table.setCellPadding(4)
                table.setBorderCollapse(True)
                table.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                frame.setFormat(table)
        block, wanted = document.begin(), self.source().fragment()
        while block.isValid():
            if level := block.blockFormat().headingLevel():
                spacing = block.blockFormat()
                spacing.setTopMargin(14 if level > 1 else 0)
                QTextCursor(block).setBlockFormat(spacing)
                if block.text().lower().replace(" ", "-") == wanted:
                    self.verticalScrollBar().setValue(
                        int(document.documentLayout().blockBoundingRect(block).top())
                    )
            block = block.next()


class Manual(QMainWindow):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(_("Geodesk manual"))
        self.resize(_PICTURE_WIDTH + 80, 680)
        self.pages, self.wanted = _Pages(), QLineEdit(placeholderText=_("Find on this page"))
        self.setCentralWidget(self.pages)
        bar = self.addToolBar("")
        bar.setMovable(False)
        back = bar.addAction(_("Back"), QKeySequence.StandardKey.Back, self.pages.backward)
        back.setEnabled(False)
        self.pages.backwardAvailable.connect(back.setEnabled)
        bar.addAction(_("Contents"), self.show_contents)
        bar.addWidget(self.wanted)
        self.wanted.returnPressed.connect(self._find)
        self.show_contents()

    def show_contents(self) -> None:
        self.pages.setSource(QUrl.fromLocalFile(MANUAL / "README.md"))

    def _find(self) -> None:
        if not self.pages.find(self.wanted.text()):
            self.pages.moveCursor(QTextCursor.MoveOperation.Start)
            self.pages.find(self.wanted.text())


def show_manual(window: QWidget) -> None:
    manual = window.findChild(Manual) or Manual(window)
    manual.show()
    manual.raise_()
