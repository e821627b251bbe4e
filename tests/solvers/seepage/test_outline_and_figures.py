"""Boundaries follow the outline, and the drawing shows what was solved."""

import numpy as np
import pytest
import shapely

from geodesk.figures import style
from geodesk.figures.overlays import Overlay
from geodesk.figures.primitives import Area, Arrows, Label, Lines
from geodesk.figures.seepage.drawing import water_drawing
from geodesk.figures.seepage.results import seepage_figure, values_at
from geodesk.geometry.regions.outline_paths import outline_between, reattached
from geodesk.geometry.water.reservoirs import level_boundaries
from geodesk.model.project import Region
from geodesk.model.section.water import Drain, HeadBoundary, SeepageFace, SeepageWater
from geodesk.model.seepage.analyses import Seepage
from tests.support.seepage_sections import box, case, seepage

BANK = ((0, 0), (50, 0), (30, 10), (20, 10))
GROUND = box(-10, -5, 60, 0)


def regions(*outlines):
    return tuple(Region(outline=outline) for outline in outlines)


def drawn(name, *shown):
    section = case(name)
    return seepage_figure(section, Seepage(name="flow"), seepage(section), style.CRITICAL, frozenset(shown))


def test_two_clicks_give_the_stretch_of_outline_between_them():
    dam = regions(BANK, GROUND)
    assert outline_between(dam, (-5, 0.3), (25, 10.2)) == ((-5, 0), (0, 0), (20, 10), (25, 10))
    assert outline_between(dam, (25, 10.2), (-5, 0.3)) == ((25, 10), (20, 10), (0, 0), (-5, 0))
    assert outline_between(dam, (-10, -1), (-10, -2), via=(25, 10))[1:3] == ((-10, 0), (0, 0))
    assert outline_between(dam, (25, 10), (25, 11)) == outline_between((), (0, 0), (1, 1)) == ()


@pytest.mark.parametrize(
    ("bank", "line"),
    [
        (((4, 0), (50, 0), (30, 10), (22, 12)), ((-10, 0), (4, 0), (13, 6))),
        (((0, 0), (55, 0), (30, 10), (20, 10)), ((-10, 0), (0, 0), (10, 5))),
        (((0, 0), (50, 0), (30, 10), (20, 10), (10, 5), (4, 4)), ((-10, 0), (0, 0), (4, 4), (10, 5))),
    ],
)
def test_a_boundary_stays_on_an_edited_outline_and_a_buried_drain_stays_put(bank, line):
    drain = Drain(line=((35, 0), (45, 0)))
    water = SeepageWater(boundaries=(HeadBoundary(line=((-10, 0), (0, 0), (10, 5)), head=5), drain))
    after = reattached(water, regions(BANK, GROUND), regions(bank, GROUND))
    assert after.boundaries == (HeadBoundary(line=line, head=5), drain)


def test_two_levels_give_the_reservoir_and_the_downstream_face():
    assert level_boundaries(regions(BANK, GROUND), SeepageWater(upstream_level=8, downstream_level=1)) == (
        HeadBoundary(line=((-10, 0), (0, 0), (16, 8)), head=8),
        HeadBoundary(line=((30, 10), (50, 0), (60, 0)), head=1),
    )
    assert level_boundaries(
        regions(box(0, 0, 9, 9)), SeepageWater(upstream_level=8, upstream_side="right")
    ) == (
        HeadBoundary(line=((9, 0), (9, 8)), head=8),
        SeepageFace(line=((0, 9), (0, 0))),
    )


def test_the_inputs_are_drawn_with_their_values():
    (pond,) = water_drawing(case("acads-5")).behind
    assert shapely.Polygon(pond.outline).area == pytest.approx(16, rel=1e-3)
    shapes = water_drawing(case("tilted-strip-flux")).in_front
    assert "h = 15.00\u00a0m" in [str(shape.text) for shape in shapes if isinstance(shape, Label)]
    (arrows,) = (shape for shape in shapes if isinstance(shape, Arrows))
    assert (arrows.heads[:, 0] < arrows.tails[:, 0]).all()


def test_head_bands_cover_the_soil_between_the_right_contours():
    figure = drawn("layers-in-series", Overlay.HEADS)
    bands = [shapely.Polygon(shape.outline) for shape in figure.shapes if isinstance(shape, Area)]
    assert figure.colour_bar.edges == pytest.approx((5, 6, 8, 10, 12, 14, 15))
    # Darcy's law across the clay, from 14.829 m at x = 4.
    assert sorted(band.bounds[0] for band in bands) == pytest.approx(
        [0, *(4 + (14.8291 - head) / 4.2735 for head in (14, 12, 10, 8)), 6 + 0.2821 / 0.21368], abs=1e-3
    )
    assert sum(band.area for band in bands) == pytest.approx(36)


def test_flow_lines_carry_equal_flows():
    (lines,) = (
        shape for shape in drawn("layers-in-series", Overlay.FLOW_LINES).shapes if isinstance(shape, Lines)
    )
    assert sorted(path[:, 1].mean() for path in lines.paths) == pytest.approx(
        np.arange(1, 8) * 3 / 8, abs=0.01
    )


@pytest.mark.parametrize("overlay", [Overlay.PRESSURES, Overlay.GRADIENT, Overlay.HEADS])
def test_no_field_is_coloured_above_the_free_surface(overlay):
    bands = [shape.outline for shape in drawn("kozeny-drain", overlay).shapes if isinstance(shape, Area)]
    # The area between the two parabolas.
    assert sum(shapely.Polygon(band).area for band in bands) == pytest.approx(2 / 3 * 52 * 20, rel=0.01)


def test_the_cursor_reads_the_field():
    result = seepage(case("layers-in-series"))
    found = [value.amount.value for value in values_at(result, (5, 1))]
    assert found == pytest.approx([10.5556, 9.5556, 9.81 * 9.5556, 4.2735], rel=1e-4)
    assert values_at(result, (5, 4)) == ()
