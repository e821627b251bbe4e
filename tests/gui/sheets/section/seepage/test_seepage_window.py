import subprocess
import sys

import pytest
import shapely
from msgspec.structs import replace

import geodesk as gd
from geodesk.exchange.user.resources import FIRST_EXAMPLE
from geodesk.figures import style
from geodesk.figures.primitives import Lines, Markers, Symbol
from geodesk.figures.section.inputs import section_inputs
from geodesk.geometry.regions.outline_paths import lies_on
from geodesk.solvers.seepage.flow import cache
from tests.support.seepage_sections import case

ZONED_DAM = FIRST_EXAMPLE.with_name("zoned-dam.geodesk")
FILL = gd.Material(
    name="Fill",
    unit_weight=20,
    strength=gd.MohrCoulomb(cohesion=10, friction_angle=28),
    permeability=gd.Permeability(kx=1e-6),
)
BANK = gd.Section(
    name="Bank",
    materials=(FILL,),
    regions=(gd.Region(material="Fill", outline=((0, 0), (60, 0), (34, 12), (26, 12))),),
    analyses=(gd.Stability(name="Slope", method="bishop", surface=gd.CircleSearch(direction="right")),),
)


def project_of(section):
    return gd.Project(sheets=(section,))


def opened(user, section):
    user.document.open(project_of(section), None)
    user.settle()
    return user


@pytest.fixture
def bank(empty):
    return opened(empty, BANK)


@pytest.fixture
def dam(empty):
    return opened(empty, replace(BANK, water=gd.SeepageWater(upstream_level=10, nodes=900)))


def draw(user, tool, *points):
    user.menu("Design", "Seepage", tool)
    user.click(*points)
    if user.canvas.tool is not user.canvas.select_tool:
        user.key("Return")


def result(user):
    return user.window.live.result()[0]


def free_surface(user):
    shapes = user.canvas.contents.figure().shapes
    lines = [s for s in shapes if isinstance(s, Lines) and s.stroke.width == 1.8 and s.paths]
    return next((s.paths[0] for s in lines if s.stroke.colour == style.WATER), None)


def test_two_levels_give_charnys_discharge(empty):
    block = gd.Region(material="Fill", outline=((0, 0), (20, 0), (20, 12), (0, 12)))
    user = opened(empty, replace(BANK, regions=(block,), analyses=()))
    draw(user, "Upstream level", (18, 10))
    user.menu("Design", "Seepage", "Downstream level")
    user.enter("2")
    user.settle()
    assert user.section.water == gd.SeepageWater(upstream_level=10, downstream_level=2, upstream_side="right")
    assert result(user)["discharge"] == pytest.approx(1e-6 * (10**2 - 2**2) / (2 * 20), rel=0.01)
    user.drag((0, 2), (0, 11))
    assert user.section.water.downstream_level == 10


def test_dragging_the_reservoir_moves_the_free_surface_and_the_factor(dam):
    factor = result(dam)["factor_of_safety"]
    assert free_surface(dam)[0, 1] == pytest.approx(10, abs=0.2)
    dam.press((8, 10))
    dam.move((8, 6))
    dam.wait_until(lambda: dam.verdict[1] == "The verdict follows on release")
    assert free_surface(dam)[0, 1] == pytest.approx(6, abs=0.3)
    assert result(dam)["factor_of_safety"] > factor + 0.05
    dam.release((8, 6))
    dam.settle()
    assert dam.section.water.upstream_level == 6
    alone = gd.run(dam.document.project).sheets[0].analyses[0]
    assert result(dam)["factor_of_safety"] == alone["factor_of_safety"]
    assert "steady seepage" in " ".join(map(str, alone.assumptions))
    dam.key("Ctrl+Z")
    assert dam.section.water.upstream_level == 10


def test_a_strength_does_not_solve_seepage_again_but_a_permeability_does(dam, monkeypatch):
    solves, full_flow = [], cache.full_flow
    monkeypatch.setattr(cache, "full_flow", lambda *given: solves.append(1) or full_flow(*given))
    factor = result(dam)["factor_of_safety"]
    dam.pick(("materials", 0))
    dam.type_in("cohesion", "20")
    dam.settle()
    assert result(dam)["factor_of_safety"] > factor
    assert not solves
    dam.type_in("kx", "0.864 m/day")
    dam.settle()
    assert dam.section.materials[0].permeability.kx == pytest.approx(1e-5)
    assert len(solves) == 1
    dam.type_in("kx", "0.01 m/day")
    assert dam.editor("kx").boxes[0].text() == "1.1574e-07"
    dam.choose("van_genuchten", "van Genuchten")
    assert dam.section.materials[0].permeability.van_genuchten == gd.VanGenuchten()


def test_boundaries_follow_the_outline_and_slide_along_it(bank):
    draw(bank, "Head boundary", (0, 0), (26, 12))
    bank.enter("9")
    draw(bank, "Seepage face", (34, 12), (60, 0))
    draw(bank, "Drain", (50, 0), (60, 0))
    head, face, drain = bank.section.water.boundaries
    assert head == gd.HeadBoundary(line=((0, 0), (26, 12)), head=9)
    assert (type(face), type(drain)) == (gd.SeepageFace, gd.Drain)

    bank.key("Esc")
    bank.drag((34, 12), (38, 14))
    assert bank.section.water.boundaries[1].line == ((38, 14), (60, 0))
    bank.drag((13, 9), (13, 7))
    assert bank.section.water.boundaries[0].head == 7
    bank.drag((50, 0), (44, 2))
    assert bank.section.water.boundaries[2].line == ((44, 0), (60, 0))
    bank.draw("Soil outline", (50, 0), (62, 0), (62, 3), (50, 3))
    assert all(lies_on(each.line, bank.section.regions) for each in bank.section.water.boundaries)
    bank.settle()
    assert not result(bank).failure


def test_readings_are_listed_copied_deleted_and_undone(dam):
    start = dam.section
    draw(dam, "Cut-off", (30, 0), (30, 4))
    draw(dam, "Probe", (20, 4))
    draw(dam, "Flow section", (36, -1), (36, 12))
    draw(dam, "Uplift line", (10, 0), (20, 0))
    dam.settle()
    assert result(dam)["section_flows"][0] == pytest.approx(result(dam)["discharge"], rel=0.02)
    assert 4 < result(dam)["probe_heads"][0] < 10
    dam.drag((20, 4), (22, 2))
    assert dam.section.analyses[1].probes == ((22, 2),)

    drawn = dam.section
    inner = [("analyses", 1, name, 0) for name in ("probes", "flow_sections", "uplift_lines")]
    for address in [("water", "cut_offs", 0), *inner]:
        dam.pick(address)
        assert dam.document.selections == (address,)
        dam.key("Ctrl+C")
        dam.key("Ctrl+V")
        assert dam.document.selections == ((*address[:-1], 1),)
        dam.key("Del")
        assert dam.section == drawn
    while dam.document.history.canUndo():
        dam.key("Ctrl+Z")
    assert dam.section == start


def test_a_cut_off_outlasts_the_levels_and_a_change_of_source_is_told(dam):
    draw(dam, "Cut-off", (30, 0), (30, 4))
    seepage = dam.section.water
    dam.pick(("water",))
    dam.key("Del")
    assert dam.section.water == replace(seepage, upstream_level=None)
    dam.draw("Water line", (10, 4), (50, 2))
    assert "has replaced the seepage" in dam.message
    draw(dam, "Upstream level", (10, 8))
    assert "has replaced the water line" in dam.message
    for _ in range(3):
        dam.key("Ctrl+Z")
    assert dam.section.water == seepage


def test_a_failed_solve_shows_its_place_and_no_flow(dam):
    dam.pick(("materials", 0))
    dam.choose("permeability", "none")
    dam.settle()
    assert dam.verdict[0] == "No answer"
    assert "“Fill” has no permeability" in dam.window.results.notices[0].text()
    assert free_surface(dam) is None
    ring = dam.canvas.contents.figure().shapes[-1]
    assert isinstance(ring, Markers)
    assert ring.symbol is Symbol.RING
    assert shapely.Polygon(BANK.regions[0].outline).contains(shapely.Point(ring.points[0]))


def test_the_pointer_reads_the_flow_and_an_overlay_can_be_switched(dam):
    said = []
    dam.canvas.pointed.connect(said.append)
    dam.move((3, 0.6))
    assert float(said[-1].split("Total head ")[1].split()[0]) == pytest.approx(10, abs=0.02)
    dam.menu("View", "Overlays", "Free surface")
    assert free_surface(dam) is None


def test_a_doubt_about_the_flow_reaches_the_factor():
    walls = gd.CutOff(line=((70, 0), (70, 5))), gd.CutOff(line=((30, 8), (30, 14)))
    water = gd.SeepageWater(upstream_level=10, nodes=600, cut_offs=walls)
    section = replace(BANK, water=water, materials=(replace(FILL, ru=0.2),))
    (stability,) = gd.run(project_of(section)).sheets[0].analyses
    assert "Cut-off 1 lies outside the soil." in stability["warnings"]
    assert any("Cut-off 2 stands out" in warning for warning in stability["warnings"])
    assert any("ignores the seepage" in warning for warning in stability["warnings"])


def test_the_report_lists_permeabilities_and_boundaries():
    blocks = section_inputs(gd.load(ZONED_DAM).sheets[0])
    tables = {str(block.title): block.shown_rows() for block in blocks if hasattr(block, "rows")}
    assert [float(k) for k in tables["Permeabilities"][2][1:3]] == [1e-7, 5e-8]
    assert [row[:3] for row in tables["Boundaries and cut-offs"]] == [
        ["Head boundary", "Upstream", "12"],
        ["Head boundary", "Downstream", "1.5"],
        ["Cut-off", "1", "–"],
    ]


def test_a_dam_is_drawn_before_scipy_is_loaded():
    script = (
        "import sys, geodesk; from PySide6.QtWidgets import QApplication; app = QApplication([])\n"
        "from geodesk.gui.shell.window import MainWindow\n"
        "window = MainWindow(); window.document.open(geodesk.load(sys.argv[1]), None); window.grab()\n"
        "print('scipy' in sys.modules)"
    )
    run = subprocess.run(
        [sys.executable, "-c", script, ZONED_DAM], capture_output=True, text=True, check=True
    )
    assert run.stdout.strip() == "False"


def test_everything_moves_and_is_pasted_together(dam):
    draw(dam, "Flux boundary", (26, 12), (34, 12))
    dam.enter("1e-9")
    draw(dam, "Cut-off", (30, 0), (30, 4))
    dam.key("Ctrl+A")
    dam.drag((60, 0), (58, 2))
    assert dam.section.water == gd.SeepageWater(
        upstream_level=12,
        boundaries=(gd.FluxBoundary(line=((24, 14), (32, 14)), flux=1e-9),),
        cut_offs=(gd.CutOff(line=((28, 2), (28, 6))),),
        nodes=900,
    )
    moved = dam.section
    dam.key("Ctrl+A")
    dam.key("Ctrl+C")
    dam.menu("Sheet", "Add a section")
    dam.key("Ctrl+V")
    assert (dam.section.regions, dam.section.water) == (moved.regions, moved.water)


def test_the_gradient_length_is_typed_and_undone(empty):
    user = opened(empty, replace(case("weir-anisotropic", nodes=700), analyses=(gd.Seepage(name="flow"),)))
    usual = result(user)["exit_gradient"]
    user.pick(("analyses", 0))
    user.type_in("gradient_length", "4")
    user.settle()
    assert result(user)["exit_gradient"] < 0.6 * usual
    user.document.history.undo()
    user.settle()
    assert result(user)["exit_gradient"] == usual
