import pytest
from msgspec.structs import replace

import geodesk
from geodesk.model.section.actions import LineLoad, Pressure, Seismic, TensionCrack
from geodesk.model.section.materials import Envelope, Impenetrable, Undrained
from geodesk.model.section.reinforcement import Anchor, Geosynthetic, Nail
from geodesk.model.stability.surfaces import Circle, CircleSearch, Polyline, PolylineSearch
from tests.support.sheets import loaded_section


@pytest.fixture
def loaded(empty):
    empty.document.open(geodesk.Project(sheets=(loaded_section(),)), None)
    empty.settle()
    return empty


def shown_factor(user):
    user.settle()
    return user.window.live.result()[0]["factor_of_safety"]


def surface(user):
    return user.document.analysis.surface


def test_every_action_is_drawn_typed_and_undone(slope):
    start = slope.section
    slope.key("P")
    slope.click((60, 35), (52, 35))
    slope.enter("30")
    slope.type_in("end_pressure", "10")
    slope.button("Line load")
    slope.enter("51", "40")
    slope.key("R")
    slope.click((55, 27), (40, 30))
    slope.enter("80")
    slope.key("K")
    slope.click((60, 34))
    slope.type_in("water_fraction", "0,5")
    slope.button("Add earthquake")
    slope.type_in("kh", "0.05")
    section = slope.section
    assert section.loads == loaded_section().loads
    assert section.reinforcement == (replace(loaded_section().reinforcement[0], pullout=None),)
    assert (section.tension_crack, section.seismic) == (
        TensionCrack(depth=1, water_fraction=0.5),
        Seismic(kh=0.05),
    )
    assert (
        shown_factor(slope) == geodesk.run(slope.document.project).sheets[0].analyses[0]["factor_of_safety"]
    )
    slope.key("Esc")
    for _ in range(slope.document.history.count()):
        slope.key("Ctrl+Z")
    assert slope.section == start


def test_each_action_is_dragged_with_a_live_factor(loaded):
    for start, end in (
        ((52, 35), (44, 32)),
        ((51, 35), (47, 33.5)),
        ((55, 27), (46, 29)),
        ((60, 34), (60, 32)),
    ):
        before = loaded.verdict[0]
        loaded.press(start)
        loaded.move(end)
        loaded.wait_until(lambda: "provisional" in loaded.verdict[1])
        assert loaded.verdict[0] != before
        loaded.release(end)
        loaded.settle()
    assert loaded.section.loads == (
        Pressure(from_x=44, to_x=60, pressure=30, end_pressure=10),
        LineLoad(x=47, force=40),
    )
    assert (loaded.section.reinforcement[0].end, loaded.section.tension_crack.depth) == ((46, 29), 3)


def test_a_pressure_is_moved_whole_and_turns_round_when_its_ends_cross(loaded):
    loaded.drag((54, 35.7), (57, 35.7))
    assert loaded.section.loads[0] == Pressure(from_x=55, to_x=63, pressure=30, end_pressure=10)
    loaded.drag((55, 35), (67, 35))
    assert loaded.section.loads[0] == Pressure(from_x=63, to_x=67, pressure=10, end_pressure=30)


def test_each_action_is_picked_in_the_drawing_and_deleted(loaded):
    for point in ((54, 35.7), (51, 37.5), (45, 29), (66, 34), (25, 35)):
        loaded.click(point)
        loaded.key("Del")
    section = loaded.section
    assert (section.loads, section.reinforcement, section.tension_crack, section.seismic) == (
        (),
        (),
        None,
        None,
    )
    assert section.regions == loaded_section().regions


def test_loads_and_heads_stay_on_the_ground_when_it_moves(loaded):
    loaded.drag((52, 35), (50, 35))
    loaded.click((25, 30))
    loaded.drag((50, 35), (46, 35))
    (bar,) = loaded.section.reinforcement
    assert loaded.section.loads[0].from_x == 46
    assert bar.start[1] == pytest.approx(25 + (bar.start[0] - 30) * 10 / 16)
    assert (bar.end[0] - bar.start[0], bar.end[1] - bar.start[1]) == pytest.approx((15, -3))


def test_each_pullout_is_chosen_and_edited(loaded):
    loaded.pick(("reinforcement", 0))
    for kind in (Geosynthetic, Anchor, Nail):
        loaded.choose("pullout", str(kind.label))
        loaded.type_in("factor", "2")
        pullout = loaded.section.reinforcement[0].pullout
        assert (type(pullout), pullout.factor) == (kind, 2)
    loaded.choose("pullout", "Not checked")
    assert loaded.section.reinforcement[0].pullout is None


def test_each_strength_is_chosen_and_the_envelopes_plot_follows_the_typing(slope):
    before = shown_factor(slope)
    slope.pick(("materials", 0))
    slope.choose("strength", "Curved envelope")
    assert shown_factor(slope) == pytest.approx(before, abs=2e-3)
    editor = slope.editor("points")
    slope.click_cell(editor.table, 3, 1)
    slope.type("120")
    assert editor.plot.item.listDataItems()[0].yData[3] == 120
    slope.key("Return")
    slope.wait_until(lambda: slope.section.materials[0].strength.points[3] == (400, 120))
    slope.click_cell(editor.table, 1, 0)
    slope.enter("900")
    slope.wait_until(slope.window.properties.error.isVisible)
    assert "must rise" in slope.window.properties.error.text()
    assert isinstance(slope.section.materials[0].strength, Envelope)
    for kind in (Undrained, Impenetrable):
        slope.choose("strength", str(kind.label))
        assert isinstance(slope.section.materials[0].strength, kind)


def test_a_polylines_ends_are_put_on_the_ground_and_kept_there(slope):
    slope.draw("Given polyline", (28, 27), (32, 23), (46, 27), (56, 33.5))
    assert surface(slope) == Polyline(points=((30, 25), (32, 23), (46, 27), (56, 35)))
    assert slope.document.analysis.method == "spencer"
    slope.drag((70, 35), (70, 31))
    x, y = surface(slope).points[-1]
    assert y == pytest.approx(35 - (x - 50) / 5)
    slope.drag((46, 27), (46, 26))
    assert surface(slope).points[2] == (46, 26)
    assert shown_factor(slope) > 1


def test_the_four_kinds_of_surface_start_from_the_critical_one(slope):
    slope.choose("method", "Spencer")
    critical = shown_factor(slope)
    for kind in (Polyline, Circle, PolylineSearch, Polyline, CircleSearch):
        slope.choose("surface", str(kind.label))
        assert isinstance(surface(slope), kind)
        assert shown_factor(slope) == pytest.approx(critical, rel=0.03)


def test_search_limits_are_drawn_dragged_and_deleted(slope):
    slope.button("Entry range")
    slope.click((62, 35), (55, 35))
    slope.button("Exit range")
    slope.enter("22", "28")
    slope.button("Least depth")
    slope.enter("4")
    slope.drag((55, 35), (66, 35))
    slope.drag((45, 28.5), (45, 26.5))
    assert surface(slope) == CircleSearch(entry=(62, 66), exit=(22, 28), min_depth=6)
    slope.click((22, 25))
    slope.key("Del")
    assert surface(slope) == CircleSearch(entry=(62, 66), min_depth=6)
