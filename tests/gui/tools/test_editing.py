import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QImage

import geodesk
from geodesk.gui.tools.snapping import Snapping
from tests.support.slopes import SLOPE, factor, uniform

CONTROL = Qt.KeyboardModifier.ControlModifier


def outline(user, index=0):
    return user.section.regions[index].outline


@pytest.fixture
def layered(slope):
    slope.draw("Layer line", (38, 30), (71, 30))
    return slope


def test_mouse_and_keyboard_mix_in_one_outline(empty):
    empty.key("O")
    empty.click((0, 0))
    empty.enter("0, 8", "@15,0", "1:2 10", "@85<0", "120;0;0")
    assert "two numbers" in empty.canvas.entry.help.text()
    empty.key("Esc")
    empty.enter("120; 0,5")
    empty.key("C")
    assert outline(empty) == ((0, 0), (0, 8), (15, 8), (35, 18), (120, 18), (120, 0.5))
    assert empty.canvas.seen.right >= 120


def test_a_selection_is_moved_by_typing(slope):
    slope.click((50, 35))
    slope.enter("@-2, 1")
    assert outline(slope)[2] == (48, 36)


def test_each_snap_has_a_switch(slope):
    def drawn_end(point):
        slope.draw("Water line", (22, 22), point)
        end = slope.section.water.line[1]
        slope.key("Ctrl+Z")
        return end

    assert drawn_end((50.2, 35.2)) == (50, 35)
    slope.key("F3")
    assert drawn_end((60.1, 35.25)) == (60, 35)
    slope.key("F4")
    assert drawn_end((60.1, 35.37)) == (60, 35.5)
    slope.key("F9")
    assert 60.03 < drawn_end((60.13, 30))[0] < 60.23
    slope.key("F8")
    assert drawn_end((60, 28))[1] == pytest.approx(22, abs=0.1)
    assert slope.window.preferences.snaps == {Snapping.ORTHO}


def test_a_shared_edge_is_dragged_in_both_layers_as_one_step(layered):
    steps = layered.document.history.count()
    layered.drag((60, 30), (60, 28))
    assert all({(40, 28), (70, 28)} <= set(outline(layered, index)) for index in (0, 1))
    assert layered.document.history.count() == steps + 1


def test_a_region_moves_only_once_it_is_selected(slope):
    slope.drag((62, 24), (64, 26))
    assert outline(slope) == SLOPE
    slope.click((62, 24))
    slope.drag((62, 24), (64, 26))
    assert outline(slope) == tuple((x + 2, y + 2) for x, y in SLOPE)


def test_a_box_selects_whole_objects_or_else_vertices(layered):
    layered.drag((36, 38), (71, 29))
    assert layered.document.selections == (("regions", 0),)
    layered.drag((48, 38), (71, 33))
    layered.drag((50, 35), (50, 37))
    assert {(50, 37), (70, 37)} <= set(outline(layered))


def test_a_value_goes_to_every_selected_object_and_delete_takes_them_all(layered):
    layered.button("Add soil")
    layered.click((65, 33))
    layered.click((65, 23), keys=CONTROL)
    layered.choose("material", "Soil 1")
    assert [region.material for region in layered.section.regions] == ["Soil 1", "Soil 1"]
    layered.key("Del")
    assert layered.section.regions == ()


def test_objects_are_pasted_beside_themselves_or_into_another_sheet_with_their_soil(slope):
    slope.click((65, 23))
    slope.key("Ctrl+C")
    slope.key("Ctrl+V")
    assert (
        len(
            {
                (round(a[0] - b[0], 6), round(a[1] - b[1], 6))
                for a, b in zip(outline(slope, 1), SLOPE, strict=True)
            }
            - {(0, 0)}
        )
        == 1
    )
    slope.menu("Sheet", "Add a section")
    slope.key("Ctrl+V")
    assert (slope.section.regions, slope.section.materials) == (uniform().regions, uniform().materials)


def test_a_coordinate_table_takes_a_paste_and_keeps_its_order(slope):
    slope.click((65, 23))
    table = slope.editor("outline").table
    slope.click_cell(table, 0, 0)
    QGuiApplication.clipboard().setText("x\ty\r\n70\t20\r\n70\t35,5\r\n20\t25\r\n20\t20\r\n70\t20\r\n")
    slope.key("Ctrl+V")
    assert outline(slope) == ((70, 20), (70, 35.5), (20, 25), (20, 20))
    QGuiApplication.clipboard().setText("1\t2\n3\tfour\n")
    slope.key("Ctrl+V")
    assert "row 2: “four” is not a number" in slope.window.properties.error.text()
    slope.click_cell(table, 3, 0)
    slope.key("Del")
    assert outline(slope) == ((70, 20), (70, 35.5), (20, 25))


def test_a_cell_of_the_table_moves_a_shared_vertex_in_both_layers(layered):
    layered.click((65, 33))
    layered.click_cell(layered.editor("outline").table, outline(layered).index((70, 30)), 1)
    layered.enter("27")
    layered.wait_until(lambda: (70, 27) in outline(layered))
    assert (70, 27) in outline(layered, 1)


def test_variants_are_compared_side_by_side(slope):
    slope.key("Ctrl+D")
    slope.pick(("materials", 0))
    slope.type_in("cohesion", "30")
    slope.menu("Sheet", "Compare the verdicts")
    slope.settle()
    rows = slope.cells(slope.window.details.comparison)
    assert [(row[0], row[4], row[-1][:4]) for row in rows] == [
        ("Test", f"{factor(uniform()):.3f}", "Fail"),
        ("Test (2)", f"{factor(uniform(cohesion=30)):.3f}", "Pass"),
    ]
    slope.click_cell(slope.window.details.comparison, 0, 0)
    slope.menu("Sheet", "Delete the sheet")
    slope.settle()
    assert (slope.section.name, slope.verdict[0]) == ("Test (2)", f"F = {rows[1][4]}")


def test_a_scan_is_scaled_by_two_points_and_saved_in_the_project(empty, tmp_path):
    scan = QImage(400, 200, QImage.Format.Format_RGB32)
    scan.fill(QColor("#00ff00"))
    scan.save(str(tmp_path / "scan.png"))
    empty.with_dialog(lambda: empty.menu("Draw", "Place a scanned drawing…"), tmp_path / "scan.png")
    placed = empty.section.backdrop
    empty.click(placed.corner)
    empty.enter("100, 50")
    empty.click((placed.corner[0] + placed.width / 2, placed.corner[1]))
    empty.enter("40")
    scaled = empty.section.backdrop
    assert (*scaled.corner, scaled.width, scaled.angle) == pytest.approx((100, 50, 80, 0), abs=0.3)
    seen = empty.canvas.viewport().grab().toImage().pixelColor(empty.canvas.to_pixels((140, 70)).toPoint())
    assert seen.green() > seen.red() + 100
    geodesk.save(empty.document.project, tmp_path / "traced.geodesk")
    assert geodesk.load(tmp_path / "traced.geodesk") == empty.document.project


def test_a_file_that_is_no_picture_is_refused(empty, tmp_path):
    (tmp_path / "scan.png").write_bytes(b"not a picture")
    empty.with_dialog(lambda: empty.menu("Draw", "Place a scanned drawing…"), tmp_path / "scan.png")
    assert "cannot be read as a picture" in empty.message
    assert empty.section.backdrop is None
