import gc
import threading

import pytest
from PySide6.QtCore import QThread

from geodesk.analyses.running import run_analysis
from geodesk.gui.live import results, solver_thread
from tests.support.slopes import factor, project_of, uniform


class HeldSolver:
    """Runs the real solver, but only once the test lets it."""

    def __init__(self):
        self.go, self.calls = threading.Event(), []

    def __call__(self, section, analysis, effort):
        self.calls.append((section.regions[0].outline[2], effort.quick, QThread.currentThread()))
        while not self.go.wait(0.005):
            effort.stop_if_cancelled()
        return run_analysis(section, analysis, effort)


@pytest.fixture
def held(slope, monkeypatch):
    monkeypatch.setattr(results, "run_analysis", solver := HeldSolver())
    return solver


def test_only_the_newest_move_waits_and_the_release_solves_in_full(slope, held):
    slope.press((50, 35))
    for x in (49, 48, 47, 46, 45):
        slope.move((x, 35))
    held.go.set()
    slope.wait_until(lambda: len(held.calls) == 2)
    slope.release((45, 35))
    slope.settle()
    solver = slope.window.solver
    in_full = [((45, 35), False, solver)] * 2  # for the factor, and then for the checks of its verdict
    assert held.calls == [((49, 35), True, solver), ((45, 35), True, solver), *in_full]


def test_an_old_result_is_marked_until_the_new_one_comes(slope, held):
    old = slope.verdict[0]
    slope.drag((50, 35), (45, 35))
    assert slope.verdict == (old, "Out of date")
    held.go.set()
    slope.settle()
    assert slope.verdict == (f"F = {factor(slope.section):.3f}", "Fails")


def test_closing_stops_a_solve_that_is_running(slope, held):
    slope.drag((50, 35), (45, 35))
    slope.wait_until(lambda: bool(held.calls))
    slope.document.history.setClean()
    slope.window.close()
    assert slope.window.solver.isFinished()


def test_a_fault_in_the_solver_is_shown_and_the_window_lives_on(slope, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(results, "run_analysis", lambda *_: 1 / 0)
        slope.drag((50, 35), (45, 35))
        slope.settle()
    assert slope.verdict[0] == "No answer"
    assert "ZeroDivisionError" in slope.window.results.notices[0].text()
    slope.key("Ctrl+Z")
    slope.settle()
    assert slope.verdict[0] == f"F = {factor(uniform()):.3f}"


def test_the_window_works_and_says_so_while_the_solver_is_prepared(open_window, monkeypatch):
    compiled = threading.Event()
    monkeypatch.setattr(solver_thread, "prepare_solvers", lambda kind: compiled.wait(60))
    monkeypatch.setattr(solver_thread, "needs_compiling", lambda kind: False)
    user = open_window()
    user.document.open(project_of(uniform()), None)
    user.drag((50, 35), (45, 35))
    verdict = user.verdict
    compiled.set()
    user.settle()
    assert verdict == ("", "Preparing the solver…")
    assert user.section.regions[0].outline[2] == (45, 35)
    assert user.verdict[0] == f"F = {factor(user.section):.3f}"


def test_a_first_start_compiles_in_another_process_and_then_solves(open_window, monkeypatch):
    monkeypatch.setattr(solver_thread, "needs_compiling", lambda kind: True)
    user = open_window()
    user.document.open(project_of(uniform()), None)
    assert "compiled once" in user.window.results.basis.text()
    user.settle()
    assert user.verdict[0] == f"F = {factor(uniform()):.3f}"


def test_a_long_solve_shows_progress_and_can_be_stopped(slope, held):
    progress = slope.window.results.progress
    slope.drag((50, 35), (45, 35))
    slope.wait_until(progress.isVisible)
    slope.click_widget(progress.button)
    assert (slope.verdict[0], progress.isVisible()) == ("No answer", False)
    held.go.set()
    slope.key("F5")
    slope.settle()
    assert slope.verdict[0] == f"F = {factor(slope.section):.3f}"


def test_garbage_is_collected_in_the_windows_thread_only(slope, qtbot):
    threads = set()

    def note(phase, info):
        threads.add(threading.current_thread())

    gc.callbacks.append(note)
    try:
        slope.drag((50, 35), (50, 38))
        slope.settle()
        kept = [[] for _ in range(10 * gc.get_threshold()[0])]
        qtbot.waitUntil(lambda: bool(threads and kept))
    finally:
        gc.callbacks.remove(note)
    assert threads == {threading.main_thread()}
