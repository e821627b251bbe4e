import pytest
import shapely

from geodesk import InputError, Region
from geodesk.geometry.editing.layer_lines import split_regions
from geodesk.geometry.editing.vertices import SharedVertices
from tests.support.slopes import SLOPE

WHOLE = (Region(material="Clay", outline=SLOPE),)


def shapes(regions):
    return [shapely.Polygon(region.outline) for region in regions]


def is_tiled(regions):
    union = shapely.union_all(shapes(regions))
    no_overlap = union.area == pytest.approx(sum(shape.area for shape in shapes(regions)), abs=1e-3)
    return union.geom_type == "Polygon" and not union.interiors and no_overlap


@pytest.mark.parametrize(
    "line",
    [((10, 30), (80, 30)), ((40, 30), (70, 30)), ((50, 30), (55, 30)), ((60, 30), (40.0004, 30))],
    ids=["across", "edge to edge", "both ends inside", "a hair short"],
)
def test_a_layer_line_splits_a_region_and_keeps_its_soil(line):
    regions = split_regions(WHOLE, line)
    assert [shape.area for shape in shapes(regions)] == pytest.approx([125, 425])
    assert [region.material for region in regions] == ["Clay", "Clay"]


def test_a_layer_that_ends_on_another_pinches_out():
    layered = split_regions(WHOLE, ((10, 30), (80, 30)))
    regions = split_regions(layered, ((55, 30), (70, 26)))
    assert [shape.area for shape in shapes(regions)] == pytest.approx([125, 30, 395])
    assert is_tiled(regions)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (((0, 50), (80, 50)), "splits no region"),
        (((30, 25), (50, 35)), "splits no region"),
        (((10, 22), (60, 30), (60, 22), (45, 30)), "cross itself"),
    ],
)
def test_a_useless_layer_line_is_refused(line, words):
    with pytest.raises(InputError, match=words):
        split_regions(WHOLE, line)


def test_a_shared_vertex_moves_in_every_region():
    regions = SharedVertices(split_regions(WHOLE, ((10, 30), (80, 30))), ((40, 30),)).moved_to(((38, 31),))
    assert all((38, 31) in region.outline for region in regions)
    assert is_tiled(regions)


@pytest.mark.parametrize(("vertex", "target"), [((10, 5), (9, 6)), ((30, 5), (30, 2))])
def test_no_gap_opens_where_a_vertex_lies_on_a_neighbours_edge(vertex, target):
    regions = (
        Region(outline=((0, 0), (30, 0), (30, 5), (0, 5))),
        Region(outline=((10, 5), (20, 5), (15, 9))),
    )
    assert is_tiled(SharedVertices(regions, (vertex,)).moved_to((target,)))


def test_a_vertex_is_deleted_from_both_layers_but_not_where_they_part():
    layered = split_regions(WHOLE, ((10, 30), (55, 28), (80, 30)))
    straight = SharedVertices(layered, ((55, 28),)).removed()
    assert is_tiled(straight)
    assert all((55, 28) not in region.outline for region in straight)
    with pytest.raises(InputError, match="open a gap"):
        SharedVertices(layered, ((70, 29.2),)).removed()


def test_what_lies_on_a_moved_edge_moves_with_it():
    regions = (
        Region(outline=((0, 0), (30, 0), (30, 5), (0, 5))),
        Region(outline=((10, 5), (20, 5), (15, 9))),
    )
    moved = SharedVertices(regions, ((30, 5), (0, 5))).moved_to(((30, 3), (0, 3)))
    assert moved[1].outline == ((10, 3), (20, 3), (15, 9))
    assert is_tiled(moved)


def test_a_line_on_the_outline_stays_on_it_and_bends_with_it():
    crest = SharedVertices(WHOLE, ((50, 35),))
    assert crest.carried(((30, 25), (40, 30)), ((46, 37),)) == ((30, 25), (38, 31))
    top = SharedVertices(split_regions(WHOLE, ((10, 30), (80, 30))), ((70, 30),))
    assert top.carried(((70, 35), (70, 20)), ((72, 30),)) == ((70, 35), (72, 30), (70, 20))
    assert crest.carried(((20, 20), (70, 20)), ((46, 37),)) == ((20, 20), (70, 20))
