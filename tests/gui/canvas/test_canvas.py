import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from geodesk import Circle
from tests.support.driver import LEFT, NO_KEYS
from tests.support.slopes import SLOPE, factor, uniform


def outline(user):
    return user.section.regions[0].outline


def test_a_drag_is_one_undo_step_and_a_click_is_none(slope):
    slope.click((50, 35))
    assert slope.document.history.count() == 0
    slope.press((50, 35))
    for x in (49, 47, 45):
        slope.move((x, 36))
    slope.release((45, 36))
    assert (slope.document.history.count(), outline(slope)[2]) == (1, (45, 36))
    slope.key("Ctrl+Z")
    assert outline(slope) == SLOPE


@pytest.mark.parametrize("keys", ["Esc", "L"])
def test_escape_or_another_tool_ends_a_drag_and_brings_the_factor_back(slope, keys):
    before = slope.verdict
    slope.press((50, 35))
    slope.move((42, 35))
    slope.wait_until(lambda: "provisional" in slope.verdict[1])
    slope.key(keys)
    slope.release((42, 35))
    slope.settle()
    assert (outline(slope), slope.verdict, slope.document.history.count()) == (SLOPE, before, 0)


def test_undo_in_the_middle_of_a_drag_ends_the_drag(slope):
    slope.drag((50, 35), (48, 35))
    slope.press((48, 35))
    slope.move((44, 35))
    slope.key("Ctrl+Z")
    slope.move((43, 35))
    slope.release((43, 35))
    assert outline(slope) == SLOPE


def test_a_move_that_crosses_the_outline_is_refused(slope):
    slope.drag((50, 35), (50, 18))
    assert outline(slope) == SLOPE
    assert "Region 1: crosses itself" in slope.message


def test_an_outline_that_crosses_itself_stays_to_be_corrected(empty):
    empty.draw("Soil outline", (0, 0), (20, 0), (20, 10), (10, -2))
    assert "crosses itself" in empty.message
    empty.key("Backspace")
    empty.click((0, 10), (0, 0))
    assert outline(empty) == ((0, 0), (20, 0), (20, 10), (0, 10))
    assert empty.message == ""


def test_a_vertex_is_added_typed_and_deleted(slope):
    slope.double_click((60, 35))
    assert outline(slope)[3] == (60, 35)
    slope.type_in(3, "61.25", "36")
    assert outline(slope)[3] == (61.25, 36)
    slope.click((61.25, 36))
    slope.key("Del")
    assert outline(slope) == SLOPE


def test_the_water_line_is_dragged_and_deleted(slope):
    slope.draw("Water line", (22, 23), (65, 28))
    slope.drag((65, 28), (65, 32))
    slope.settle()
    assert slope.verdict[0] == f"F = {factor(uniform(water=((22, 23), (65, 32)))):.3f}"
    slope.drag((65, 32), (22, 30))
    assert "Piezometric line: is vertical" in slope.message
    slope.click((43.5, 27.5))
    slope.key("Del")
    assert slope.section.water is None


def test_a_given_circle_is_drawn_beside_the_search_and_dragged(slope):
    slope.button("Given circle")
    slope.click((36, 44), (36, 22))
    slope.drag((36, 44), (38, 44))
    slope.drag((38, 22), (38, 23))
    slope.settle()
    circle = Circle(centre=(38, 44), radius=21)
    assert [type(analysis.surface).__name__ for analysis in slope.section.analyses] == [
        "CircleSearch",
        "Circle",
    ]
    assert slope.section.analyses[1].surface == circle
    assert slope.verdict[0] == f"F = {factor(uniform(), circle):.3f}"


def test_a_soil_is_dropped_on_a_region(slope):
    slope.button("Add soil")
    tree = slope.window.objects.tree
    data, position = tree.mimeData([tree.rows["materials", 1]]), slope.canvas.to_pixels((55, 25))
    for kind in (QDragEnterEvent, QDropEvent):
        QApplication.sendEvent(
            slope.canvas.viewport(), kind(position, Qt.DropAction.CopyAction, data, LEFT, NO_KEYS)
        )
    assert slope.section.regions[0].material == "Soil 1"


def test_the_wheel_zooms_at_the_cursor_the_middle_button_pans_and_f_fits(slope):
    fitted, crest, handle = slope.canvas.pixel, slope.at((50, 35)), slope.window.windowHandle()
    QTest.wheelEvent(handle, QPointF(crest), QPoint(0, 240))
    assert slope.canvas.pixel == pytest.approx(fitted / 1.44)
    assert (slope.at((50, 35)) - crest).manhattanLength() <= 1
    QTest.mousePress(handle, Qt.MouseButton.MiddleButton, NO_KEYS, crest)
    QTest.mouseMove(handle, crest + QPoint(-60, 20))
    QTest.mouseRelease(handle, Qt.MouseButton.MiddleButton, NO_KEYS, crest + QPoint(-60, 20))
    assert (slope.at((50, 35)) - crest - QPoint(-60, 20)).manhattanLength() <= 1
    slope.key("F")
    assert slope.canvas.pixel == pytest.approx(fitted)
    across, up = slope.at((60, 20)) - slope.at((50, 20)), slope.at((50, 20)) - slope.at((50, 30))
    assert across.x() == pytest.approx(up.y(), abs=1)


def test_the_canvas_has_two_thirds_of_the_windows_width(slope):
    assert slope.canvas.width() >= 2 / 3 * slope.window.width()
