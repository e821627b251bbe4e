import threading

import pypdf
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx

import geodesk
from geodesk.design.bearing.sizing import analysis as sizing
from geodesk.figures.primitives import Label
from geodesk.gui.live import solver_thread
from geodesk.gui.live.results import Freshness
from geodesk.gui.sheets.bearing.time_bar import TimeBar
from geodesk.model.bearing.presets import EX1
from tests.support.bearing import noise, sheet_of


def opened(user, sheet):
    user.document.open(geodesk.Project(sheets=(sheet,)), None)
    user.settle()
    return user


@pytest.fixture
def bearing(empty):
    return opened(empty, sheet_of(EX1))


def add_analysis(user, kind):
    user.button("Add analysis")
    user.choose_from_menu(kind)


def loop_on_screen(user):
    return [curve.yData.tolist() for curve in user.window.details.plots.views[0].item.curves]


def labels(user):
    return [str(shape.text) for shape in user.canvas.contents.figure().shapes if isinstance(shape, Label)]


def drop(user, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    none = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier
    user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, *none))
    return QApplication.activeModalWidget()


@pytest.mark.parametrize(("name", "shift"), [("radius_1", (0, 0.012)), ("ring", (-0.05, 0))])
def test_the_loop_follows_a_drag(bearing, name, shift):
    bearing.pick(("analyses", 1))
    before, (x, y) = loop_on_screen(bearing), bearing.document.handles["device", name]
    bearing.press((x, y))
    bearing.move(end := (x + shift[0], y + shift[1]))
    bearing.wait_until(lambda: bearing.window.live.result()[1] is Freshness.PROVISIONAL)
    assert loop_on_screen(bearing) != before
    bearing.release(end)
    assert getattr(bearing.section.device, name) < getattr(EX1, name)
    bearing.key("Ctrl+Z")
    assert bearing.section.device == EX1


def test_a_plot_of_small_numbers_keeps_its_scale(bearing):
    for index in (1, 0, 1, 0):
        bearing.pick(("analyses", index))
        QApplication.processEvents()
        assert {v.item.getAxis("left").autoSIPrefixScale for v in bearing.window.details.plots.views} == {1}


def test_the_time_slider_shows_the_section_displaced_until_a_click(empty):
    user = opened(empty, sheet_of())
    time_bar = user.window.findChild(TimeBar)
    user.click_widget(time_bar.peak)
    assert {"u = 0.153\u00a0m", "t = 17.17\u00a0s"} <= set(labels(user))
    user.click_widget(time_bar.play)
    user.wait_until(lambda: user.document.shown_time > 17.2)
    user.click((0, 0))
    assert (user.document.shown_time, time_bar.play.isChecked()) == (None, False)
    assert user.document.history.isClean()


def test_a_struck_rim_gives_no_acceleration(empty):
    user = opened(empty, sheet_of())
    user.click((0.3, -0.12))
    user.type_in("capacity", "0.05")
    user.settle()
    assert "capacity exceeded" in user.window.results.notices[0].text().lower()
    assert "peak_acceleration" not in user.window.live.result()[0].as_dict()


def test_every_type_can_be_chosen(bearing):
    bearing.pick(("device",))
    for kind in (
        geodesk.SinglePendulum,
        geodesk.RigidDouble,
        geodesk.ArticulatedDouble,
        geodesk.TriplePendulum,
    ):
        bearing.choose("device", str(kind.label))
        bearing.settle()
        assert (type(bearing.section.device), bearing.window.live.result()[0].failure) == (kind, None)


def test_the_spectrum_is_edited(bearing):
    add_analysis(bearing, "Spectrum method")
    bearing.type_in("rock_acceleration", "1.5")
    bearing.settle()
    before = bearing.window.live.result()[0]["displacement"]
    bearing.type_in("tc", "0.8")
    bearing.settle()
    assert bearing.window.live.result()[0]["displacement"] > before


def test_a_dropped_record_is_asked_about_previewed_and_stored(bearing, tmp_path):
    (path := tmp_path / "site.txt").write_text("\n".join(map(str, [0, 20, -35, 10, 0] * 40)), "utf-8")
    dialog = drop(bearing, path)
    step, unit = dialog.form.editors["step",].boxes[0], dialog.form.editors["unit",].box
    QTest.keyClicks(step, "0.02")
    assert ("unit" in dialog.status.text(), dialog.add.isEnabled()) == (True, False)
    QTest.keyClick(unit, Qt.Key.Key_Down)
    assert ("check the unit" in dialog.status.text(), dialog.add.isEnabled()) == (True, False)
    for _ in range(2):
        QTest.keyClick(unit, Qt.Key.Key_Down)
    bearing.wait_until(dialog.plots[1].isVisible)
    dialog.add.click()
    record = bearing.section.records[1]
    assert (record.name, record.step, min(record.accelerations)) == ("site", 0.02, -0.35)
    bearing.take_focus()
    bearing.pick(("analyses", 0))
    bearing.choose("record", "site")
    bearing.pick(("records", 1))
    bearing.key("Del")
    bearing.pick(("analyses", 0))
    bearing.settle()
    assert "No record is named “site”" in bearing.window.results.notices[0].text()


def test_from_an_empty_window_to_a_report(empty, tmp_path):
    user = empty
    user.menu("Sheet", "Add a pendulum bearing")
    user.click((0.3, -0.12))
    user.type_in("friction", "0.04")
    samples = "".join(f"{0.02 * at:.2f},{value:.5f}\n" for at, value in enumerate(noise(1).accelerations))
    (record := tmp_path / "site.csv").write_text("time (s),acc (m/s2)\n" + samples, "utf-8")
    drop(user, record).add.click()
    user.take_focus()
    user.pick(("analyses", 0))
    user.type_in("pga", "0.8")
    user.settle()
    result = user.window.live.result()[0]
    assert result["record"] == "site"
    assert result["peak_acceleration"] == approx(9.81 * (0.04 + result["peak_displacement"] / 3.044))
    user.with_dialog("Ctrl+P", path := tmp_path / "bearing.pdf")
    user.wait_until(path.exists)
    text = " ".join(page.extract_text() for page in pypdf.PdfReader(path).pages)
    assert all(words in text for words in ("site", f"{result['peak_acceleration']:.3f}"))


def test_a_handle_is_typed_deleted_and_left_alone_by_escape(bearing):
    x, y = bearing.document.handles["device", "ring"]
    bearing.press((x, y))
    bearing.move(away := (x - 0.05, y))
    bearing.key("Esc")
    bearing.release(away)
    assert bearing.section.device == EX1
    bearing.click((x, y))
    bearing.enter("@0.02, 0")
    assert bearing.section.device.ring == approx(EX1.ring + 0.02, abs=0.0015)
    bearing.key("Del")
    assert bearing.section.device.ring is None


def test_a_bearing_is_pasted_over_that_of_another_sheet(bearing):
    bearing.pick(("device",))
    bearing.key("Ctrl+C")
    bearing.menu("Sheet", "Add a pendulum bearing")
    bearing.canvas.setFocus()
    bearing.key("Ctrl+V")
    assert (bearing.document.sheet_index, bearing.section.device) == (1, EX1)


def test_a_bad_record_is_refused_with_its_line(bearing, tmp_path):
    (path := tmp_path / "bad.csv").write_text("0,1\n0.02,2\n0.04,1\n0.09,0\n0.11,1\n", "utf-8")
    assert drop(bearing, path) is None
    assert "line 4: the time steps are uneven" in bearing.message


def test_a_sizing_and_its_runner_up_are_applied_and_undone(empty):
    user = opened(empty, start := sheet_of())
    add_analysis(user, "Sizing of an adaptive bearing")
    user.settle()
    result, offers = user.window.live.result()[0], user.window.results.offers
    assert all(word in " ".join(result["warnings"]) for word in ("patented", "preliminary"))
    user.click_widget(offers.buttons[0])
    assert user.section.device.friction_1 == approx(result["friction_1"])
    user.key("Ctrl+Z")
    user.settle()
    assert user.section.device == start.device
    offers.others.menu().aboutToShow.emit()
    offers.others.menu().actions()[0].trigger()
    assert user.section.device == result.detail.proposals[1]


def test_a_long_sizing_shows_its_progress_yields_to_a_drag_and_can_be_stopped(empty, monkeypatch):
    def endless(hazard, analysis, effort):
        effort.progress(0.4)
        while not threading.Event().wait(0.005):
            effort.stop_if_cancelled()

    user = opened(empty, sheet_of(EX1, noise(1), design_pga=0.5))
    monkeypatch.setattr(sizing, "search_adaptive", endless)
    add_analysis(user, "Sizing of an adaptive bearing")
    progress = user.window.results.progress
    user.wait_until(lambda: progress.isVisible() and progress.bar.value() == 40)
    user.pick(("analyses", 0))
    x, y = user.document.handles["device", "ring"]
    user.press((x, y))
    user.move((x - 0.04, y))
    user.wait_until(lambda: user.window.live.result()[1] is Freshness.PROVISIONAL)
    user.release((x - 0.04, y))
    user.wait_until(lambda: user.window.live.final(0, 1) is not None and progress.isVisible())
    QTest.qWait(50)  # for the panel to make room for it
    user.click_widget(progress.button)
    assert "stopped" in str(user.window.live.final(0, 2).failure.message)


def test_its_kernels_are_compiled_elsewhere_and_only_when_a_bearing_is_met(open_window, monkeypatch):
    compiled = []
    monkeypatch.setattr(solver_thread, "needs_compiling", lambda kind: kind is geodesk.Bearing)
    monkeypatch.setattr(solver_thread.SolverThread, "_compile_elsewhere", lambda _, job: compiled.append(job))
    user = open_window()
    user.settle()
    assert compiled == []
    user.menu("Sheet", "Add a pendulum bearing")
    user.settle()
    assert [job.args for job in compiled] == [(geodesk.Bearing,)]
