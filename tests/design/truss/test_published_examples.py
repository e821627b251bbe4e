"""The worked examples of NIIZhB (1987), recomputed without the slips that docs/truss-nodes.md lists."""

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

from geodesk.design.truss.cracking.field import StressField, prestressed_row
from geodesk.design.truss.cracking.stresses import local_shapes, moment_shape
from geodesk.design.truss.node.frame import read_node
from geodesk.design.truss.node.materials import service_concrete
from geodesk.design.truss.node.rows import rows_of
from geodesk.model.truss.parts import Combination, Member, MemberForce, NodeBearing
from tests.support.truss import BARS, STRANDS, A, B, C, D, solved, warnings


def column(result, title, heading):
    table = next(table for table in result.tables if str(table.title).startswith(title))
    at = [str(each.heading) for each in table.columns].index(heading)
    return [row[at] for row in table.rows]


def field_at(sheet, x, levels, analysis=0):
    node, analysis = read_node(sheet), sheet.analyses[analysis]
    concrete = service_concrete(sheet.concrete, analysis.stage == "transfer")
    rows = [prestressed_row(node, row, analysis, concrete) for row in rows_of(node) if row.is_tendon]
    return StressField(node, rows, x, np.array([levels], float))


def test_support_node_anchorage():
    result = solved(A)
    assert result["transfer_length"] == approx(0.9536, abs=5e-5)
    assert np.array(result["anchorage_line"]) == approx(
        np.array([(0.3, 0), (0.4718, 0.1718), (1.2, 0.559)]), abs=1e-4
    )
    assert column(result, "Anchorage", "lx")[:4] == approx([0.35, 0.43, 0.544, 0.694], abs=5e-4)
    assert column(result, "Anchorage", "lx")[4:] == approx([0.34, 0.693], abs=5e-4)
    figures = [result[f"anchorage_{key}"] for key in ("by_tendons", "by_bars", "capacity")]
    assert figures == approx([814.0, 165.1, 979.2], abs=0.06)


def test_support_node_line_through_c():
    capacity = solved(A).plots[0].curves[0]
    assert capacity.x[[0, -1]] == approx([0.3, 0.86])
    assert np.diff(capacity.x).max() <= 0.01 + 1e-9
    assert capacity.y[np.abs(capacity.x - 0.641).argmin()] == approx(1464.8, abs=0.1)


def test_support_node_inclined_section():
    result = solved(replace(A, stirrups=()))
    assert result["bending_line"][1] == approx([0.8007, 0.5007], abs=1e-4)
    assert column(result, "Inclined", "lx")[:4] == approx([0.35, 0.43, 0.51, 0.59])
    assert sum(column(result, "Inclined", "F")[:4]) == approx(753.2, abs=0.1)
    assert result["compression_depth"] == approx(0.167, abs=5e-5)
    assert result["bending_moment"] == approx(534.98, rel=1e-4)
    assert result["bending_capacity"] == approx(558.8, abs=0.1)


def test_support_node_stirrups_normal_section_and_least_bars():
    result = solved(A)
    assert result["bending_by_stirrups"] == approx(65.3, abs=0.05)
    assert (result["normal_section_x"], result["normal_capacity"]) == approx((1.2, 939.9), abs=0.05)
    assert solved(A, "detailing")["least_bar_area"] == approx(4.03e-4, abs=1e-6)


@pytest.mark.parametrize(
    ("sheet", "length", "capacity", "edge_area"),
    [(B, 0.2281, 224.7, 0.573), (C, 0.3166, 305.8, 0.811), (D, 0.4074, 1425, 2.649)],
)
def test_intermediate_nodes(sheet, length, capacity, edge_area):
    result = solved(replace(sheet, stirrups=()))
    figures = (result["anchorage_length"], result["pullout_capacity"], result["edge_bar_area"] * 1e4)
    assert figures == approx((length, capacity, edge_area), rel=1e-3)
    assert solved(sheet)["pullout_by_bars"] == result["pullout_capacity"]


def test_the_drawings_give_the_stated_lines_and_embedded_lengths():
    upper, lower = solved(B), solved(C)
    assert np.array(upper["pullout_line"]) == approx(
        np.array([(45, -14), (-3.4, -14), (-19.4, -30)]) / 100, abs=5e-4
    )
    assert np.array(lower["pullout_line"]) == approx(
        np.array([(75, 17), (-15.9, 17), (-53.4, 37)]) / 100, abs=5e-4
    )
    assert column(upper, "Pull-out", "lx") == approx([0.26 + 0.014, 0.35 + 0.014], abs=5e-4)
    assert column(lower, "Pull-out", "lx") == approx([0.18 + 0.042, 0.35 + 0.042, 0.332, 0.332], abs=5e-4)
    assert lower["pullout_force"] == approx(202.71, abs=0.01)
    assert column(lower, "Pull-out", "cos φ") == approx([0.885, 0.885, 0.8276, 0.8276], rel=1e-3)


def test_shape_functions():
    assert moment_shape(np.array([0, -0.3, 0.1]), np.array([0, 0.2, -0.4])) == approx(
        [0.125, 0.4992, -0.0608], abs=1e-9
    )
    assert local_shapes(np.array(0.25), np.array(0.5)) == approx((-0.5329, -0.0780), abs=2e-4)


@pytest.mark.parametrize(
    ("sheet", "x", "expected"),
    [
        (BARS, 0.1, (537.0, 70.02, -2150)),
        (STRANDS, 0.1, (255.4, 13.88, 2554)),
        (STRANDS, 0.65, (102.9, 121.99, -283.8)),
    ],
)
def test_bond(sheet, x, expected):
    assert field_at(sheet, x, [0.2]).rows[0].at(np.array(x)) == approx(expected, rel=2e-3)


def test_transformed_section_and_principal_tension():
    field = field_at(STRANDS, 0.65, [0.2, 0.4])
    block = field.block
    assert [part.item() for part in (block.area, block.centroid, block.inertia)] == approx(
        [655.4e-4, 0.1973, 87421e-8], rel=3e-4
    )
    assert field.prestress.principal()[0][0, 0] == approx(1440, abs=20)
    assert field.prestress.longitudinal[0, 1] == approx(2390, abs=20)


@pytest.mark.parametrize(
    ("sheet", "analysis", "x", "shear", "transverse"),
    [
        (BARS, 0, 0.1, (0.82, -1.23, -0.50, -2.58, -1.51), (0.42, -2.00, -1.38, -3.80, -2.59)),
        (STRANDS, 0, 0.1, (0.61, -0.45, 0.06, -1.01, -0.37), (-0.10, -1.25, -0.93, -2.08, -0.94)),
        (STRANDS, 0, 0.65, (-1.53, -1.92, -1.03, -1.38, -2.18), (0.77, 0.31, 0.44, -0.03, 0.44)),
        (STRANDS, 1, 0.1, (0.73, -0.77, -0.13, -1.65, -0.80), (0.64, -0.98, -0.59, -2.21, -2.09)),
        (STRANDS, 1, 0.65, (-2.01, -2.53, -1.35, -1.83, -2.87), (0.56, -0.07, 0.10, -0.53, 0.93)),
    ],
)
def test_tables_3_to_8(sheet, analysis, x, shear, transverse):
    """Above and below each row, and at mid-depth."""
    rows = [row.start[1] - x * np.tan(np.radians(23)) for row in sheet.tendons]
    levels = [*(level + side for level in rows for side in (1e-5, -1e-5)), 0.2]
    stresses = field_at(sheet, x, levels, analysis).prestress
    assert stresses.shear[0] / 1e3 == approx(shear, abs=0.02)
    assert stresses.transverse[0] / 1e3 == approx(transverse, abs=0.02)


def test_cracked_chord():
    end = (1, 0.36145 - np.tan(np.radians(23)))
    chord = Member(name="Chord", role="lower_chord", start=(0, 0.36145), end=end, depth=0.12)
    loads = Combination(name="Full", service_reaction=50, forces=(MemberForce(member="Chord", force=349.04),))
    sheet = replace(
        STRANDS, members=(chord,), bearing=NodeBearing(from_x=0.05, to_x=0.25), combinations=(loads,)
    )
    result = solved(sheet, "transfer", stage="service")
    assert result["chord_cracking_force"] == approx(331.32, abs=0.02)
    assert result["cracked_tendon_stress"] == approx(1233.4e3, rel=1e-4)
    assert "understates the bond" in warnings(result)


def test_support_node_stresses():
    assert field_at(A, 0, [0.44], 1).prestress.transverse.item() == approx(3390, abs=20)
    assert field_at(A, 1, [0.88], 1).prestress.longitudinal.item() == approx(5120, abs=20)
    stresses = field_at(A, 0.4, [0.3], 2).under(430)
    figures = [part.item() for part in (*stresses, stresses.principal()[0])]
    assert figures == approx([-5380, -1370, 4730, 1760], abs=30)


@pytest.mark.parametrize(
    ("sheet", "force", "utilisation"), [(A, 489, 3.0), (BARS, 121, 2.4), (STRANDS, 110, 2.6)]
)
def test_cracking_prestress(sheet, force, utilisation):
    result = solved(sheet, "transfer")
    assert result["cracking_prestress"] == approx(force, abs=0.6)
    assert "Top face" in str(result.checks[0].label)
    assert result.checks[0].utilisation == approx(utilisation, abs=0.05)


def test_cracking_reaction():
    result = solved(A, "service")
    assert result["cracking_reaction"] == approx(473, abs=0.6)
    assert result["cracking_point"] == approx([0.43, 0.29], abs=0.01)
