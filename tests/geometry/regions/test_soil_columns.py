import numpy as np
import pytest
import shapely
from hypothesis import assume, given
from hypothesis import strategies as st
from msgspec.structs import replace

from geodesk import Region
from geodesk.geometry.regions.ground import ground_line, prominent_vertices
from geodesk.geometry.regions.polygons import build_polygons, inner_points
from geodesk.geometry.regions.soil_columns import build_soil_columns
from geodesk.geometry.water.ponds import ponds
from tests.support.slopes import SLOPE, soil, uniform

corners = st.lists(st.tuples(st.integers(0, 9), st.integers(0, 9)), min_size=3, max_size=5, unique=True)


def columns_of(*outlines, water=None):
    materials = tuple(soil(str(index)) for index in range(len(outlines)))
    regions = tuple(Region(material=str(index), outline=tuple(o)) for index, o in enumerate(outlines))
    return build_soil_columns(
        build_polygons(replace(uniform(water=water), materials=materials, regions=regions))
    )


def areas(columns, count):
    heights = (columns.lines - np.roll(columns.lines, -1, axis=0)).mean(axis=1)
    cells = heights * np.diff(columns.edges)[columns.column_of_line]
    return [cells[columns.below == material].sum() for material in range(count)]


def as_star(points):
    x, y = (np.array(points) - np.mean(points, axis=0)).T
    return [points[index] for index in np.argsort(np.arctan2(y, x))]


@given(st.lists(corners.map(as_star), min_size=1, max_size=3), st.booleans())
def test_each_region_keeps_the_area_that_later_ones_leave_it(outlines, with_water):
    shapes = [shapely.Polygon(outline) for outline in outlines]
    assume(all(shape.is_valid for shape in shapes))
    columns = columns_of(*outlines, water=((0, 2), (4, 5.5), (4, 3), (9, 7)) if with_water else None)
    seen = [(shape - shapely.union_all(shapes[index + 1 :])).area for index, shape in enumerate(shapes)]
    assert areas(columns, len(shapes)) == pytest.approx(seen, abs=2e-3)
    assert areas(columns.mirrored(), len(shapes)) == pytest.approx(seen, abs=2e-3)


def test_a_vertex_typed_to_the_millimetre_leaves_no_gap():
    lower = ((0, 0), (30, 0), (30, 10), (0, 0.001))
    upper = ((10, 3.334), (20, 6.667), (30, 10), (30, 15), (20, 15))
    assert columns_of(lower, upper).widest_gap() is None


def test_a_real_gap_is_kept_and_located():
    columns = columns_of(((0, 0), (10, 0), (10, 2), (0, 2)), ((0, 2.02), (10, 2.02), (10, 5), (0, 5)))
    assert columns.widest_gap() == pytest.approx((5, 2.01))


def test_the_ground_is_the_top_of_the_union_with_its_vertical_faces():
    regions = (
        Region(outline=((0, 0), (20, 0), (20, 2), (0, 2))),
        Region(outline=((5, 2), (15, 2), (12, 6), (5, 6))),
    )
    assert ground_line(regions).tolist() == [[0, 2], [5, 2], [5, 6], [12, 6], [15, 2], [20, 2]]


def test_a_pond_fills_what_lies_between_the_ground_and_the_water():
    (pond,) = ponds(ground_line(uniform().regions), np.array([(0.0, 27), (99, 27)]))
    assert shapely.Polygon(pond).area == pytest.approx(10 * 2 + 4 * 2 / 2)


def test_crest_and_toe_stand_out_from_survey_noise():
    x = np.linspace(0, 60, 121)
    line = np.column_stack([x, np.interp(x, (20, 40), (0, 10)) + 0.01 * np.sin(7 * x)])
    assert sorted(x[prominent_vertices(line, 4)]) == [0, 20, 40, 60]


def test_a_region_is_labelled_where_it_can_be_seen():
    cover = Region(outline=((20, 20), (65, 20), (65, 35), (20, 35)))
    hidden, partly, _ = inner_points(
        (Region(outline=((30, 21), (35, 21), (35, 23))), Region(outline=SLOPE), cover)
    )
    assert hidden is None
    assert partly[0] > 65


@given(st.lists(corners.map(as_star), min_size=1, max_size=2))
def test_the_ground_is_the_highest_soil_on_every_vertical(outlines):
    shapes = [shapely.Polygon(outline) for outline in outlines]
    assume(all(shape.is_valid for shape in shapes))
    ground = ground_line(tuple(Region(outline=tuple(outline)) for outline in outlines))
    for x in np.arange(0.37, 9):
        if not (cut := shapely.union_all(shapes) & shapely.LineString([(x, -1), (x, 10)])).is_empty:
            assert np.interp(x, *ground.T) == pytest.approx(cut.bounds[3], abs=1e-4)


@pytest.mark.parametrize(("level", "wet_area"), [(-1, 0), (1, 9), (2, 18), (3, 23.5), (9, 31.5)])
@pytest.mark.parametrize("corners", [((9, 2), (3, 2)), ((9, 3), (8, 2))], ids=["tiled", "overlapping"])
def test_the_water_wets_what_lies_under_it(corners, level, wet_area):
    lower, upper = ((0, 0), (9, 0), *corners, (0, 2)), ((3, 2), (9, 2), (9, 5), (6, 5))
    columns = columns_of(lower, upper, water=((0, level), (9, level)))
    heights = (columns.lines - np.roll(columns.lines, -1, axis=0)).mean(axis=1)
    assert areas(columns, 2) == pytest.approx([18, 13.5])
    assert (heights * np.diff(columns.edges)[columns.column_of_line])[columns.wet].sum() == pytest.approx(
        wet_area
    )
