"""The sheet, its templates, its handles and its figures."""

import itertools

import msgspec
import numpy as np
import pytest
import shapely
from msgspec.structs import replace
from pytest import approx

from geodesk.design.truss.solver import solve
from geodesk.figures import style
from geodesk.figures.primitives import Area, Label
from geodesk.figures.truss.drawing import node_figure
from geodesk.figures.truss.inputs import analysis_tables, node_tables
from geodesk.figures.truss.results import cracking_figure, strength_figure
from geodesk.gui.sheets.truss.handles import check_shapes, handles, moved, paths, with_result_as_input
from geodesk.model.edits import truss_additions
from geodesk.model.edits.truss import with_force, with_value, without
from geodesk.model.errors import InputError
from geodesk.model.fields import Shape, fields_of
from geodesk.model.quantities import MEMBER_FORCE, SIZE, STRENGTH
from geodesk.model.result import Effort
from geodesk.model.templates.truss import TEMPLATES
from geodesk.model.truss.analyses import NodeCracking, NodeStrength
from geodesk.model.truss.materials import AnchorageRule, SteelValues
from geodesk.model.truss.parts import NodeBearing
from geodesk.model.truss.sheet import TrussNode
from geodesk.model.validation import check_record
from geodesk.model.verdicts import Check
from tests.support.truss import STRANDS, A, edited, example, solved


def test_scaled_quantities_are_typed_and_shown_in_their_own_units():
    assert (SIZE.parse("12"), SIZE.exact(0.012), STRENGTH.rounded(1720)) == (0.012, "12", "1.72")
    assert Check("", 0.2, 0.1997, SIZE).provided.number == "199.7"


def extremes(kind):
    """The usual template, and each dimension in turn at both ends of its range."""
    yield kind()
    for name, field in fields_of(kind).items():
        if field.shape is Shape.NUMBER and field.spec.quantity is not MEMBER_FORCE:
            yield from (kind(**{name: value}) for value in (field.spec.at_least, field.spec.at_most))


@pytest.mark.parametrize("kind", TEMPLATES)
def test_a_template_gives_a_sheet_that_saves_and_solves_over_its_whole_range(kind):
    for template in (each for each in extremes(kind) if not any(each.faults())):
        sheet = template.sheet()
        check_shapes(sheet)
        assert msgspec.json.decode(msgspec.json.encode(sheet), type=TrussNode) == sheet
        assert solve(sheet, sheet.analyses[0], Effort()).checks, template
    usual = kind().sheet()
    assert all(solve(usual, analysis, Effort()).passes for analysis in usual.analyses)


@pytest.mark.parametrize(
    ("sheet", "message"),
    [
        (edited(A, "bars", 0, diameter=12), "bars[0].diameter: must be at most 80 mm"),
        (edited(A, "bars", 0, end=A.bars[0].start), "bars[0].end: must differ"),
        (edited(A, "members", 1, name="Lower chord"), "members[1].name: “Lower chord” is given twice"),
        (edited(A, "members", 1, name="Rafter"), "combinations[0].forces[1].member: unknown member"),
        (
            replace(A, bearing=NodeBearing(from_x=0, to_x=0.2, reaction_x=0.3)),
            "bearing.reaction_x: must lie on",
        ),
        (replace(A, outline=((0, 0), (12, 0), (0, 8))), "outline: spans more than 6000 mm"),
        (replace(A, tendons=A.tendons * 8), "tendons: holds 32; the limit is 30"),
        (edited(A, "tendons", 0, service_prestress=1100e3), "tendons[0].service_prestress: must not exceed"),
    ],
)
def test_bad_values_are_refused_with_their_place(sheet, message):
    with pytest.raises(InputError) as caught:
        check_record(sheet)
    assert message in str(caught.value).replace("\u00a0", " ")


def test_the_sound_example_passes_every_check():
    sheet = example("end-node")
    assert [solve(sheet, analysis, Effort()).passes for analysis in sheet.analyses] == [True] * 4


def test_forces_follow_their_member():
    renamed = with_value(A, ("members", 0, "name"), "Tie")
    assert solved(renamed).checks[0].demand == 980
    assert [force.member for force in without(A, ("members", 0)).combinations[0].forces] == ["Upper chord"]


def test_a_handle_put_back_in_its_place_changes_no_figure():
    result = solved(A)
    for address, point in handles(A, 0, result).items():
        assert solved(moved(A, address, point, result))["anchorage_capacity"] == approx(979.165, abs=0.002), (
            address
        )
        assert {address[:1], address[:2]} & {*paths(with_result_as_input(A, 0, result), 0)}


def test_dragging_a_bar_end_or_the_bearing_moves_the_capacity():
    assert solved(moved(A, ("bars", 0, "start"), (0.25, 0.06)))["anchorage_capacity"] < 950
    slid = moved(A, ("bearing",), (0.22, -0.3))
    assert (slid.bearing.from_x, slid.bearing.to_x) == (0.09, 0.35)
    assert solved(slid)["anchorage_line"][0] == [0.35, 0]


def test_a_dragged_tendon_row_keeps_its_end_on_the_face():
    row = moved(A, ("tendons", 1), (0.9, 0.15)).tendons[1]
    assert (row.start, row.end) == ((0, 0.15), (1.65, 0.15))


def test_dragging_the_line_or_the_section_fixes_it():
    result = solved(A)
    sheet = moved(A, ("analyses", 0, "failure_line", 1), (0.45, 0.2), result)
    assert solved(sheet)["anchorage_line"][1] == [0.45, 0.2]
    address = ("analyses", 1, "section_x")
    assert address not in handles(A, 1)
    assert handles(A, 1, solved(A, "transfer"))[address] == approx((0.927, 0.44), abs=0.001)
    assert solved(moved(A, address, (0.5, 0.1)), "transfer").detail.section_x == 0.5


def test_a_node_can_be_drawn_from_nothing():
    sheet = TrussNode(name="New", node_type="support", width=0.25, concrete=A.concrete, outline=A.outline[:3])
    sheet = truss_additions.with_bearing(
        truss_additions.with_outline(sheet, ((0, 0), (1.2, 0.88))), (0.3, 0), (0.04, 0)
    )
    for member in A.members:
        sheet = truss_additions.with_member(sheet, member.start, member.end)
    for add in (
        truss_additions.with_tendons,
        truss_additions.with_bars,
        truss_additions.with_stirrups,
        truss_additions.with_meshes,
        truss_additions.with_edge_bars,
    ):
        sheet = add(sheet, (0, 0.1), (1.2, 0.1))
    sheet = truss_additions.with_steel_values(truss_additions.with_ties(sheet, (0.5, 0.5)))
    sheet = edited(
        with_force(truss_additions.with_combination(sheet), 0, 0, 100), "combinations", 0, reaction=50
    )
    sheet = truss_additions.with_analysis(truss_additions.with_analysis(sheet, NodeStrength), NodeCracking)
    check_shapes(sheet)
    assert solved(sheet, "strength 1")["anchorage_by_tendons"] == approx(2 * 152.82 * 0.4 / 0.95357, rel=1e-4)


def labels(figure):
    return [str(shape.text).replace("\u00a0", " ") for shape in figure.shapes if isinstance(shape, Label)]


def test_the_drawing_is_dimensioned_and_names_the_governing_line():
    assert {"1200 mm", "880 mm", "260", "3Ø15", "Lower chord: 980.0 kN"} <= set(labels(node_figure(A)))
    assert "Anchorage: U = 101 %" in labels(strength_figure(A, A.analyses[0], solved(A), style.CRITICAL))
    assert node_figure(replace(A, outline=((0, 0), (1, 1), (1, 0), (0, 1)))).extent


@pytest.mark.parametrize("name", ["utilisation", "tension"])
def test_the_map_gives_each_point_the_colour_of_its_value(name):
    result = solved(A, "service")
    figure = cracking_figure(A, replace(A.analyses[2], map=name), result, style.CRITICAL)
    bands = [s for s in figure.shapes if isinstance(s, Area) and s.fill.colour in style.SCALE]
    polygons = [shapely.make_valid(shapely.Polygon(band.outline)) for band in bands]
    detail, bar = result.detail, figure.colour_bar
    for at in itertools.product(range(3, 120, 9), range(5, 48, 5)):
        covering = shapely.intersects_xy(polygons, detail.x[at], detail.y[at])
        band = np.searchsorted(bar.edges[1:-1], getattr(detail, name)[at])
        assert bands[np.flatnonzero(covering)[-1]].fill.colour == bar.colours[band]


def test_the_tables_hold_every_input():
    rule = AnchorageRule(factor=0.9, added_diameters=7, least_diameters=13, least_length=0.333)
    sheet = replace(A, steels=(SteelValues(grade="A-III", strength=350e3, tension_anchorage=rule),))
    tables = [*node_tables(sheet), *analysis_tables(STRANDS.analyses[1])]
    cells = {cell for table in tables for row in table.shown_rows() for cell in row}
    assert {"350", "333", "1030", "519.40", "980.00", "880.0", "-5770"} <= cells
