"""Works the real window with mouse and key events, as an engineer would."""

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMenu, QMessageBox, QToolButton

LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class Driver:
    def __init__(self, window, wait_until):
        self.window, self.canvas, self.document = window, window.canvas, window.document
        self.wait_until = wait_until

    @property
    def section(self):
        return self.document.sheet

    @property
    def verdict(self):
        return self.window.results.figure.text(), self.window.results.outcome.text()

    @property
    def message(self):
        return self.window.message.label.text() if self.window.message.isVisible() else ""

    def settle(self):
        self.wait_until(lambda: self.window.live.is_settled)
        QApplication.processEvents()

    def at(self, point):
        return self.canvas.viewport().mapTo(self.window, self.canvas.to_pixels(point).toPoint())

    def move(self, point):
        QTest.mouseMove(self.window.windowHandle(), self.at(point))

    def press(self, point, button=LEFT, keys=NO_KEYS):
        self.move(point)
        QTest.mousePress(self.window.windowHandle(), button, keys, self.at(point))

    def release(self, point, button=LEFT, keys=NO_KEYS):
        QTest.mouseRelease(self.window.windowHandle(), button, keys, self.at(point))

    def click(self, *points, button=LEFT, keys=NO_KEYS):
        for point in points:
            self.press(point, button, keys)
            self.release(point, button, keys)

    def double_click(self, point):
        QTest.mouseDClick(self.window.windowHandle(), LEFT, NO_KEYS, self.at(point))

    def drag(self, start, end):
        self.press(start)
        self.move(end)
        self.release(end)

    def key(self, keys):
        QTest.keySequence(self.window.windowHandle(), QKeySequence(keys))

    def type(self, text):
        for letter in text:
            QTest.keyClick(self.window.windowHandle(), letter)

    def enter(self, *lines):
        for line in lines:
            self.type(line)
            self.key("Return")

    def menu(self, *titles):
        """Walks down the menu bar, and triggers the last."""
        holder = self.window.menuBar()
        for title in titles:
            action = next(a for a in holder.actions() if a.text().replace("&", "") == title and a.isVisible())
            if holder := QMenu.menuInAction(action):
                holder.aboutToShow.emit()
        assert action.isEnabled()
        action.trigger()

    def tab(self, title):
        tabs = self.window.details.tabs
        tabs.setCurrentIndex([tabs.tabToolTip(index) for index in range(tabs.count())].index(title))

    def click_cell(self, table, row, column):
        self.click_widget(table.viewport(), table.visualRect(table.model().index(row, column)).center())

    def click_widget(self, widget, position=None):
        QApplication.processEvents()
        position = widget.mapTo(self.window, position or widget.rect().center())
        QTest.mouseClick(self.window.windowHandle(), LEFT, NO_KEYS, position)

    def button(self, text):
        self.click_widget(
            next(b for b in self.window.findChildren(QToolButton) if b.text() == text and b.isVisible())
        )

    def draw(self, tool, *points):
        self.button(tool)
        self.click(*points)
        self.key("Return")

    def pick(self, address):
        tree = self.window.objects.tree
        self.click_widget(tree.viewport(), tree.visualItemRect(tree.rows[address]).topLeft() + QPoint(30, 5))

    def editor(self, name):
        return next(e for address, e in self.window.properties.editors.items() if address[-1] == name)

    def type_in(self, name, *texts, finish="Return"):
        for box, text in zip(self.editor(name).boxes, texts, strict=True):
            self.click_widget(box)
            self.key("Ctrl+A")
            self.key("Backspace")
            QTest.keyClicks(box, text)
        if finish:
            self.key(finish)

    def cells(self, table):
        model = table.model()
        return [
            [model.index(r, c).data() for c in range(model.columnCount())] for r in range(model.rowCount())
        ]

    def choose(self, name, text):
        box = self.editor(name).box
        self.click_widget(box)
        view = box.view()
        view.setCurrentIndex(box.model().index(box.findText(text), 0))
        QTest.keyClick(view, Qt.Key.Key_Return)
        self.take_focus()

    def choose_from_menu(self, text):
        menu = QApplication.activePopupWidget()
        action = next(action for action in menu.actions() if action.text() == text)
        QTest.mouseClick(menu, LEFT, NO_KEYS, menu.actionGeometry(action).center())
        self.take_focus()

    def take_focus(self):
        self.window.activateWindow()
        self.wait_until(self.window.isActiveWindow)

    def with_dialog(self, keys, answer):
        """Presses the keys, or calls them, and answers the dialog that opens: with a path, or a button."""

        def reply():
            dialog = QApplication.activeModalWidget()
            if isinstance(dialog, QFileDialog):
                dialog.findChild(QLineEdit, "fileNameEdit").setText(str(answer))
                dialog.accept()
            elif isinstance(dialog, QMessageBox):
                QTest.mouseClick(dialog.button(answer), LEFT)
            else:
                return
            timer.stop()

        timer = QTimer(interval=10)
        timer.timeout.connect(reply)
        timer.start()
        keys() if callable(keys) else self.key(keys)
        self.wait_until(lambda: not timer.isActive())
        if self.window.isVisible():
            self.take_focus()
