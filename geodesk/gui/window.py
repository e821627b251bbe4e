"""The main window: it makes the parts and puts them in their places."""

from pathlib import Path

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QDockWidget, QLabel, QMainWindow, QWidget

from geodesk.exchange.resources import ICON
from geodesk.gui.actions import Actions
from geodesk.gui.canvas.canvas import Canvas
from geodesk.gui.document import Document
from geodesk.gui.exports import Exports
from geodesk.gui.files import Files
from geodesk.gui.live import LiveResults
from geodesk.gui.panels.objects import ObjectsPanel
from geodesk.gui.panels.properties import Properties
from geodesk.gui.panels.results import ResultsPanel
from geodesk.gui.panels.working import WorkingPanel
from geodesk.gui.solver_thread import SolverThread
from geodesk.gui.widgets import MessageBar, plain_label, scrolling
from geodesk.model.text import _, one_line

_Area = Qt.DockWidgetArea
_NEWS_MILLISECONDS = 8000


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.document = Document()
        self.solver = SolverThread()
        self.live = LiveResults(self.document, self.solver)
        self.canvas = Canvas(self.document, self.live)
        self.files = Files(self.document, self)
        self.exports = Exports(self.document, self.solver, self)
        self.commands = Actions(self, self.document, self.canvas, self.files, self.exports)
        self.objects = ObjectsPanel(
            self.document, self.live, [self.commands.add_soil, self.commands.add_analysis]
        )
        self.properties = Properties(self.document, self.live)
        self.results = ResultsPanel(self.document, self.live)
        self.working = WorkingPanel(self.live)
        self.message = MessageBar(self.canvas)
        self._hint, self._readout = plain_label(wraps=False), QLabel()

        self._arrange()
        self._connect()
        self.document.open(self.document.project, None)
        # Loading Numba holds the GIL, so it waits until the window has been painted.
        self._starter = QTimer(self, singleShot=True, interval=0)
        self._starter.timeout.connect(self.solver.start)
        self.canvas.first_painted.connect(self._starter.start)

    def _arrange(self) -> None:
        self.setWindowIcon(QIcon(str(ICON)))
        self.setIconSize(QSize(20, 20))
        self.setAcceptDrops(True)
        self.setCentralWidget(self.canvas)
        self.resize(1366, 768)
        self.setCorner(Qt.Corner.BottomRightCorner, _Area.RightDockWidgetArea)
        objects = self._dock(_("Objects"), self.objects, _Area.LeftDockWidgetArea)
        properties = self._dock(_("Properties"), scrolling(self.properties), _Area.RightDockWidgetArea)
        results = self._dock(_("Result"), scrolling(self.results), _Area.RightDockWidgetArea)
        working = self._dock(_("Slice table"), self.working, _Area.BottomDockWidgetArea)
        working.hide()
        self.resizeDocks([objects, properties], [165, 275], Qt.Orientation.Horizontal)
        self.resizeDocks([properties, results], [310, 370], Qt.Orientation.Vertical)
        self.commands.fill_menus([objects, properties, results, working])
        self.commands.fill_toolbar(working.toggleViewAction())
        self.statusBar().addWidget(self._hint, 1)
        self.statusBar().addPermanentWidget(self._readout)

    def _dock(self, title: str, widget: QWidget, area: Qt.DockWidgetArea) -> QDockWidget:
        dock = QDockWidget(title, self)
        dock.setWidget(widget)
        dock.setFeatures(QDockWidget.DockWidgetFeature.DockWidgetClosable)
        self.addDockWidget(area, dock)
        return dock

    def _connect(self) -> None:
        self.document.refused.connect(self.message.say)
        self.document.changed.connect(self.message.hide)
        self.document.settled.connect(self._show_title)
        self.document.history.cleanChanged.connect(self._show_title)
        self.canvas.tool_changed.connect(self._show_hint)
        self.canvas.pointed.connect(self._readout.setText)
        self.results.place_clicked.connect(self.canvas.mark)
        self.files.saved.connect(self._announce)
        self.exports.written.connect(self._announce)

    def _show_title(self) -> None:
        path = self.document.path
        name = one_line(path.name if path else self.document.project.title or _("Untitled project"))
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – Geodesk")
        self.setWindowModified(not self.document.history.isClean())

    def _show_hint(self) -> None:
        self.statusBar().clearMessage()
        self._hint.setText(str(self.canvas.tool.hint))

    def _announce(self, news: str) -> None:
        self.message.hide()
        self._show_title()
        self.statusBar().showMessage(news, _NEWS_MILLISECONDS)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()[:1]))

    def dropEvent(self, event: QDropEvent) -> None:
        self.files.open(Path(event.mimeData().urls()[0].toLocalFile()))

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_close())
        if event.isAccepted():
            self._starter.stop()
            self.solver.stop()
