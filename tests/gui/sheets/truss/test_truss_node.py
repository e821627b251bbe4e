import pypdf
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QApplication
from pytest import approx

import geodesk
from geodesk.exchange.user.resources import EXAMPLES
from geodesk.gui.live.results import Freshness
from geodesk.gui.widgets.basic import scroll_to
from geodesk.model.templates.truss import TEMPLATES
from tests.support.truss import A


@pytest.fixture
def node(empty):
    empty.document.open(geodesk.load(EXAMPLES / "truss-support-node.geodesk"), None)
    empty.settle()
    return empty


def found(user, key):
    user.settle()
    return user.window.live.result()[0][key]


def test_a_bar_shortened_with_the_mouse_loses_capacity_during_the_drag(node):
    x, y = A.bars[0].start
    assert found(node, "anchorage_capacity") == approx(979.2, abs=0.05)
    node.press((x, y))
    node.move((x + 0.2, y))
    node.wait_until(lambda: node.window.live.result()[1] is Freshness.PROVISIONAL)
    assert node.window.live.result()[0]["anchorage_capacity"] < 960
    node.release((x + 0.2, y))
    assert found(node, "anchorage_capacity") < 960
    node.key("Ctrl+Z")
    assert node.section == A


def test_a_tendon_row_and_the_bearing_are_dragged_whole(node):
    level = A.tendons[1].start[1]
    node.drag((0.9, level), (0.94, level + 0.04))
    assert node.section.tendons[1].start == approx((A.tendons[1].start[0], level + 0.04), abs=0.006)
    foot = found(node, "anchorage_line")[0][0]
    x, y = node.document.handles["bearing",]
    node.drag((x, y), (x + 0.05, y))
    assert found(node, "anchorage_line")[0][0] == approx(foot + 0.05, abs=0.011)


def test_the_failure_line_is_dragged_and_given_back_to_the_drawing(node):
    x, y = node.document.handles["analyses", 0, "failure_line", 1]
    node.drag((x, y), (x - 0.06, y + 0.2))
    assert node.section.analyses[0].failure_line[1] == approx((x - 0.06, y + 0.2), abs=0.02)
    assert found(node, "anchorage_capacity") < 960
    node.click_widget(node.editor("own_line").box, QPoint(6, 8))
    assert node.section == A


def test_stirrups_drawn_along_a_slant_keep_their_spacing(node):
    node.canvas.setFocus()
    node.key("S")
    node.enter("100, 100", "1100, 800")
    assert len(node.section.stirrups[1].places) == 11
    node.choose("measured", "Along the line")
    assert len(node.section.stirrups[1].places) == 13
    node.key("Ctrl+Z")
    assert len(node.section.stirrups[1].places) == 11


def test_a_load_on_the_node_balances_its_forces(empty):
    empty.document.open(geodesk.load(EXAMPLES / "truss-end-node.geodesk"), None)
    empty.settle()
    empty.pick(("combinations", 0))
    empty.type_in("reaction", "350")
    assert empty.section.combinations[0].reaction == 350
    assert found(empty, "verdict") == "not_proved"
    empty.type_in("node_load", "100")
    assert found(empty, "verdict") == "passes"
    empty.canvas.setFocus()
    empty.key("Ctrl+Z")
    assert found(empty, "verdict") == "not_proved"


def test_the_section_of_the_stress_diagram_is_dragged_and_cleared(node):
    node.pick(("analyses", 1))
    x, y = node.document.handles["analyses", 1, "section_x"]
    node.drag((x, y + 0.2), (0.7, y + 0.2))
    node.settle()
    assert node.window.live.result()[0].detail.section_x == approx(0.7, abs=0.011)
    node.type_in("section_x", "")
    assert node.section == A


def test_a_second_combination_governs_and_is_named(node):
    node.button("Add combination")
    node.type_in(0, "1100")
    assert node.section.combinations[1].force_in(A.members[0]) == 1100
    node.settle()
    assert "Combination 1" in node.window.results.basis.text()
    node.pick(("members", 0))
    assert [node.editor(at).boxes[0].text() for at in (0, 1)] == ["980", "1100"]


def test_measured_bond_is_pasted_typed_and_refused(node):
    node.pick(("analyses", 1))
    before, table = found(node, "zones"), node.editor("measured_bond")
    QGuiApplication.clipboard().setText("0\t0\t0\t4000\r\n100\t400,5\t20\t0\r\n")
    node.click_widget(table.paste)
    assert [(p.distance, p.bond) for p in node.section.analyses[1].measured_bond] == [(0, 0), (0.1, 400.5)]
    assert found(node, "zones") != before
    for column, text in enumerate(("200", "300", "55", "-900")):
        node.click_cell(table.table, 2, column)
        node.enter(text)
        QApplication.processEvents()
    node.wait_until(lambda: len(node.section.analyses[1].measured_bond) == 3)
    QGuiApplication.clipboard().setText("1\t2")
    node.click_widget(table.paste)
    assert "four numbers" in node.window.properties.error.text()


def test_steel_outside_the_concrete_is_pointed_at(node):
    node.drag(A.bars[0].start, (-0.12, 0.4))
    node.settle()
    assert node.verdict[0] == "No answer"
    assert node.window.live.result()[0].failure.place[0] < 0


def test_mirroring_and_the_codes_own_anchorage_rule_change_no_result(node):
    node.button("Mirror")
    assert (node.section.bearing.from_x, node.section.bearing.to_x) == (0.9, 1.16)
    node.button("Add steel values")
    node.choose("grade", "A-III")
    node.choose("compression_anchorage", "Anchorage rule")
    assert found(node, "anchorage_capacity") == approx(979.2, abs=0.05)
    scroll_to(node.editor("factor"))
    node.type_in("factor", "1.5")
    assert found(node, "anchorage_capacity") < 970


def test_from_an_empty_window_to_a_report(empty, tmp_path):
    user = empty
    user.menu("Sheet", "Add a truss node")
    for key, *points in (
        ("M", "150, 150", "1500, 150"),
        ("M", "150, 150", "1500, 800"),
        ("B", "40, 0", "300, 0"),
        ("P", "0, 120", "1500, 120"),
        ("S", "100, 400", "1100, 400"),
    ):
        user.canvas.setFocus()
        user.key(key)
        user.enter(*points)
    user.pick(("combinations", 0))
    user.type_in("reaction", "100")
    user.type_in(0, "200")
    # Two strands, embedded from the end face to the line that rises at 45° from the bearing's edge.
    capacity = 2 * 141.5e-6 * 1080e3 * (0.3 + 0.12) / ((1080 / 28 + 25) * 0.015)
    assert found(user, "anchorage_capacity") == approx(capacity)
    user.button("Add analysis")
    user.choose_from_menu("Cracking")
    assert found(user, "principal_tension") > 0
    user.with_dialog("Ctrl+P", path := tmp_path / "node.pdf")
    user.wait_until(path.exists)
    user.pick(("analyses", 0))
    assert f"{found(user, 'anchorage_capacity'):.1f}" in pypdf.PdfReader(path).pages[0].extract_text()


def test_a_row_is_typed_copied_deleted_and_left_alone_by_escape(node):
    end = A.bars[0].end
    node.click(end)
    node.enter("@50, 0")
    assert node.section.bars[0].end == approx((end[0] + 0.05, end[1]))
    node.key("Ctrl+Z")
    node.press(end)
    node.move(away := (end[0] - 0.2, end[1] + 0.1))
    node.key("Esc")
    node.release(away)
    assert node.section == A
    node.pick(("bars", 0))
    for keys, count in (("Ctrl+C", 2), ("Ctrl+V", 3), ("Del", 2)):
        node.key(keys)
        assert len(node.section.bars) == count
    assert node.section == A


def test_the_whole_node_is_moved_by_typing_and_keeps_its_figures(node):
    node.canvas.setFocus()
    node.key("Ctrl+A")
    node.enter("@300, 200")
    assert node.section.outline[0] == approx((0.3, 0.2))
    assert found(node, "anchorage_capacity") == approx(979.2, abs=0.05)


def test_only_an_end_is_asked_for_a_reaction(empty):
    empty.document.open(geodesk.load(EXAMPLES / "truss-upper-node.geodesk"), None)
    empty.pick(("combinations", 0))
    assert not any("reaction" in str(address) for address in empty.window.properties.editors)


def test_every_object_of_every_template_has_a_form_and_can_be_copied(empty):
    user = empty
    for template in TEMPLATES:
        user.document.open(geodesk.Project(sheets=(start := template().sheet(),)), None)
        for address in list(user.window.objects.tree.rows):
            user.document.select(address)
            assert user.window.properties.editors, address
        user.canvas.setFocus()
        for keys in ("Ctrl+A", "Ctrl+C", "Ctrl+V"):
            user.key(keys)
        assert (user.message, len(user.section.members)) == ("", 2 * len(start.members))
