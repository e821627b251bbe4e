"""The main window: it makes the parts and puts them in their places."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QDockWidget, QLabel, QMainWindow, QVBoxLayout, QWidget

from geodesk.exchange.common.suffixes import is_foreign
from geodesk.exchange.user.resources import ICON
from geodesk.gui.canvas.canvas import Canvas
from geodesk.gui.document.document import Document
from geodesk.gui.live.inspector import Inspector
from geodesk.gui.live.results import LiveResults
from geodesk.gui.live.solver_thread import SolverThread
from geodesk.gui.panels.details import DetailsPanel
from geodesk.gui.panels.objects import ObjectsPanel
from geodesk.gui.panels.properties import Properties
from geodesk.gui.panels.results import ResultsPanel
from geodesk.gui.preferences import Preferences
from geodesk.gui.sheets.kinds import ALL_CONTROLS, controls_of, kind_of
from geodesk.gui.shell import menus
from geodesk.gui.shell.actions import Actions, described
from geodesk.gui.shell.backdrop import IMAGE_SUFFIXES, place_backdrop
from geodesk.gui.shell.files import Files
from geodesk.gui.shell.host import WindowHost
from geodesk.gui.shell.importing.commands import import_file
from geodesk.gui.shell.recovery import Autosave
from geodesk.gui.shell.toolbar import ToolBar, snap_buttons
from geodesk.gui.widgets.basic import plain_label, scrolling
from geodesk.gui.widgets.faults import guarded
from geodesk.gui.widgets.message_bar import MessageBar
from geodesk.gui.widgets.theme import is_dark
from geodesk.gui.widgets.wording import reword, worded
from geodesk.model.text import Text, _, one_line

_Area = Qt.DockWidgetArea
_NEWS_MILLISECONDS = 8000


class MainWindow(QMainWindow):
    def __init__(self, system_language: str = "en") -> None:
        preferences = Preferences(system_language)
        super().__init__()
        self.preferences, self._is_dark = preferences, is_dark()
        self.document = Document(kind_of)
        self.solver = SolverThread()
        self.live = LiveResults(self.document, self.solver)
        self.inspector = Inspector(self.document, self.live)
        self.canvas = Canvas(self.document, self.live, self.inspector, preferences)
        self.files = Files(self.document, preferences, self)
        self._host = WindowHost(self, self.document, self.solver, self.files)
        self.autosave = Autosave(self.document, self)
        self.commands = Actions(self, self._host, self.canvas, self.live, preferences, self.files)
        listed = [a for own in self.commands.of_kinds for c, a in own.commands.items() if c.is_listed]
        self.objects = ObjectsPanel(self.document, self.live, menus.sheet_groups(self.commands), listed)
        self.properties = Properties(self.document, self.live)
        self.results = ResultsPanel(self.document, self.live)
        self.details = DetailsPanel(self.document, self.live, self.inspector)
        self._bars = [bar(self.document, self.live) for controls in ALL_CONTROLS for bar in controls.bars]
        self.message = MessageBar(self.canvas)
        self._hint, self._readout = plain_label(wraps=False), QLabel(textFormat=Qt.TextFormat.PlainText)
        self._has_shown_a_close_up = self._opened_plots = False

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
        column = QVBoxLayout(centre := QWidget())
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.canvas, 1)
        for bar in self._bars:
            column.addWidget(bar)
        self.setCentralWidget(centre)
        self.resize(1366, 768)
        self.setCorner(Qt.Corner.BottomRightCorner, _Area.RightDockWidgetArea)
        self.setCorner(Qt.Corner.BottomLeftCorner, _Area.LeftDockWidgetArea)
        self._docks = [
            self._dock(Text("Objects"), self.objects, _Area.LeftDockWidgetArea),
            self._dock(Text("Properties"), scrolling(self.properties), _Area.RightDockWidgetArea),
            self._dock(Text("Result"), scrolling(self.results), _Area.RightDockWidgetArea),
            self._dock(Text("Tables and plots"), self.details, _Area.BottomDockWidgetArea),
        ]
        self._reset_layout()
        details = self._docks[-1].toggleViewAction()
        details.setShortcut("T")
        described(details, Text("Tables and plots"), "table", Text("Tables"))
        switches = [dock.toggleViewAction() for dock in self._docks]
        menus.fill_menus(self.menuBar(), self.commands, switches, self.document, self.files)
        self._toolbar = ToolBar(self.commands, details)
        self.addToolBar(self._toolbar)
        self.statusBar().addWidget(self._hint, 1)
        self._readout.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        for widget in (self._readout, *snap_buttons(self.commands)):
            self.statusBar().addPermanentWidget(widget)

    def _dock(self, title: Text, widget: QWidget, area: Qt.DockWidgetArea) -> QDockWidget:
        dock = worded(QDockWidget(self), windowTitle=title)
        dock.setObjectName(title.template)
        dock.setWidget(widget)
        dock.setFeatures(QDockWidget.DockWidgetFeature.DockWidgetClosable)
        self.addDockWidget(area, dock)
        return dock

    def _reset_layout(self) -> None:
        objects, properties, results, details = self._docks
        for dock in self._docks:
            dock.setVisible(dock is not details)
        self.resizeDocks([objects, properties], [165, 275], Qt.Orientation.Horizontal)
        self.resizeDocks([properties, results], [385, 295], Qt.Orientation.Vertical)

    def restore_layout(self) -> bool:
        self.restoreState(self.preferences.choices.docks)
        return self.restoreGeometry(self.preferences.choices.geometry)

    def _connect(self) -> None:
        self.document.refused.connect(self.message.say)
        self.document.warned.connect(self.message.say)
        self.document.announced.connect(self._announce)
        self.document.changed.connect(self.message.hide)
        self.document.settled.connect(self._show_title)
        self.commands.kind_shown.connect(self._toolbar.fit_words)
        self.commands.comparison_wanted.connect(self._compare_sheets)
        self.commands.usual_layout_wanted.connect(self._reset_layout)
        self.document.sheet_shown.connect(self._show_plots)
        self.document.history.cleanChanged.connect(self._show_title)
        self.canvas.tool_changed.connect(self.statusBar().clearMessage)
        self.canvas.hint_changed.connect(self._hint.setText)
        self.canvas.hint_changed.connect(self._hint.setToolTip)  # a narrow window cuts it short
        self.canvas.pointed.connect(self._show_readout)
        self.canvas.menu_wanted.connect(partial(menus.show_context_menu, self, self.commands, self.document))
        self.canvas.field_wanted.connect(self.properties.focus_on)
        self.properties.left.connect(self.canvas.setFocus)
        self.results.place_clicked.connect(self.canvas.mark)
        self.inspector.picked.connect(self._show_inspection)
        self.preferences.restyled.connect(self._restyle)

    def _compare_sheets(self) -> None:
        self._docks[-1].show()
        self.details.show_comparison()

    def _show_plots(self) -> None:
        """A panel that opened for one sheet closes again for a sheet that needs the room."""
        dock = self._docks[-1]
        if self.document.kind.shows_plots and not self.details.is_comparing:
            self._opened_plots |= dock.isHidden()
            dock.show()
            self.details.show_plots()
        elif self._opened_plots and not self.details.is_comparing:
            self._opened_plots = False
            dock.hide()

    def _show_inspection(self) -> None:
        """The first close-up opens the panel. Whoever closes it again is left in peace."""
        if not self._has_shown_a_close_up:
            self._has_shown_a_close_up = True
            self._docks[-1].show()
        self.details.show_inspection()

    def _restyle(self) -> None:
        self._is_dark = is_dark()
        reword(self)
        self.canvas.restyle()
        self.live.solve_again()  # a solver may have put a number into words already
        self.document.show_again()
        self._show_readout("")
        self._toolbar.fit_words()

    def _show_readout(self, text: str) -> None:
        """Its size moves in steps, or the whole status bar would be laid out and painted at every move."""
        self._readout.setText(text)
        self._readout.setFixedSize(
            (self._readout.fontMetrics().horizontalAdvance(text) // 60 + 1) * 60,
            self._hint.sizeHint().height(),
        )

    def _show_title(self) -> None:
        path = self.document.path
        name = one_line(path.name if path else self.document.project.title or _("Untitled project"))
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – Geodesk")
        self.setWindowModified(not self.document.history.isClean())

    def _announce(self, news: str) -> None:
        self.message.hide()
        self._show_title()
        self.statusBar().showMessage(news, _NEWS_MILLISECONDS)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.isVisible() and is_dark() != self._is_dark:
            self._restyle()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()[:1]))

    @guarded
    def dropEvent(self, event: QDropEvent) -> None:
        path = Path(event.mimeData().urls()[0].toLocalFile())
        take_file = controls_of(self.document.sheet).take_file
        if path.suffix.lower() in IMAGE_SUFFIXES:
            place_backdrop(self.document, self.canvas, path)
        elif take_file and take_file(self._host, path):
            return
        elif is_foreign(path):
            import_file(self._host, path)
        else:
            self.files.open(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_close())
        if event.isAccepted():
            self.preferences.choose(
                geometry=bytes(self.saveGeometry().data()), docks=bytes(self.saveState().data())
            )
            self.autosave.stop()
            self.document.history.blockSignals(True)  # it would signal as it is destroyed
            self._starter.stop()
            self.solver.stop()
