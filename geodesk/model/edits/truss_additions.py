"""New objects from clicked points. Each takes after the last of its kind, and is the last in its list."""

import itertools
import math

from msgspec.structs import replace

from geodesk.model.edits.names import first_unused
from geodesk.model.paths import appended
from geodesk.model.quantities import Point, Points
from geodesk.model.text import Text, _
from geodesk.model.truss.analyses import NodeAnalysis, NodeCracking, NodeDetailing, NodeStrength
from geodesk.model.truss.materials import CONCRETE, SteelValues
from geodesk.model.truss.parts import (
    BarRow,
    Combination,
    ConfiningMeshes,
    EdgeBars,
    KinkTies,
    Member,
    NodeBearing,
    Role,
    Stirrups,
    TendonRow,
)
from geodesk.model.truss.sheet import TrussNode


def new_node(name: str) -> TrussNode:
    """A plain block of concrete to draw in."""
    analyses = (
        NodeStrength(name=_("Strength")),
        NodeCracking(name=_("At transfer"), stage="transfer"),
        NodeDetailing(name=_("Detailing")),
    )
    outline = ((0.0, 0.0), (1.2, 0.0), (1.2, 0.8), (0.0, 0.8))
    return with_combination(
        TrussNode(
            name=name, node_type="support", width=0.25, concrete=CONCRETE, outline=outline, analyses=analyses
        )
    )


def with_outline(sheet: TrussNode, points: Points) -> TrussNode:
    """Two points are opposite corners of a rectangle."""
    if len(points) == 2:
        (x0, y0), (x1, y1) = points
        points = ((x0, y0), (x1, y0), (x1, y1), (x0, y1))
    return replace(sheet, outline=points)


def with_member(sheet: TrussNode, start: Point, end: Point) -> TrussNode:
    """It has no force until the user gives one."""
    roles = {member.role for member in sheet.members}
    is_flat = abs(end[1] - start[1]) < math.tan(math.radians(15)) * abs(end[0] - start[0])
    role: Role = "web"
    if sheet.is_end:
        role = "upper_chord" if "lower_chord" in roles or not is_flat else "lower_chord"
    elif is_flat:
        role = "upper_chord" if "upper_chord" in roles else "lower_chord"
    names = (Text("Member {number}", number=number) for number in itertools.count(1))
    name = first_unused(names, (each.name for each in sheet.members))
    member = Member(name=name, role=role, start=start, end=end, depth=0.15 if role == "web" else 0.28)
    return appended(sheet, ("members",), member)


def with_bearing(sheet: TrussNode, start: Point, end: Point) -> TrussNode:
    left, right = sorted((start[0], end[0]))
    bearing = sheet.bearing or NodeBearing(from_x=left, to_x=right)
    return replace(sheet, bearing=replace(bearing, from_x=left, to_x=right, reaction_x=None))


def with_tendons(sheet: TrussNode, start: Point, end: Point) -> TrussNode:
    first = TendonRow(start=start, end=end, count=2, diameter=0.015, grade="K-7", prestress=1030e3)
    row = replace((first, *sheet.tendons)[-1], start=start, end=end, embedded_length=None)
    return appended(sheet, ("tendons",), row)


def with_bars(sheet: TrussNode, start: Point, end: Point) -> TrussNode:
    first = BarRow(start=start, end=end, count=2, diameter=0.012)
    row = replace((first, *sheet.bars)[-1], start=start, end=end, embedded_length=None, concrete=None)
    return appended(sheet, ("bars",), row)


def with_stirrups(sheet: TrussNode, start: Point, end: Point) -> TrussNode:
    first = Stirrups(start=start, end=end, spacing=0.1, diameter=0.008)
    run = replace((first, *sheet.stirrups)[-1], start=start, end=end, measured="square")
    return appended(sheet, ("stirrups",), run)


def with_meshes(sheet: TrussNode, start: Point, end: Point) -> TrussNode:
    first = ConfiningMeshes(start=start, end=end, spacing=0.1, diameter=0.008, height=0.2)
    return appended(sheet, ("meshes",), replace((first, *sheet.meshes)[-1], start=start, end=end))


def with_edge_bars(sheet: TrussNode, *points: Point) -> TrussNode:
    first = EdgeBars(points=points, count=2, diameter=0.01)
    return appended(sheet, ("edge_bars",), replace((first, *sheet.edge_bars)[-1], points=points))


def with_ties(sheet: TrussNode, point: Point) -> TrussNode:
    first = KinkTies(point=point, legs=4, diameter=0.008)
    return appended(sheet, ("ties",), replace((first, *sheet.ties)[-1], point=point))


def with_steel_values(sheet: TrussNode) -> TrussNode:
    return appended(
        sheet, ("steels",), SteelValues(grade=sheet.tendons[0].grade if sheet.tendons else "A-III")
    )


def with_combination(sheet: TrussNode) -> TrussNode:
    names = (Text("Combination {number}", number=number) for number in itertools.count(1))
    name = first_unused(names, (each.name for each in sheet.combinations))
    return appended(
        sheet, ("combinations",), replace((Combination(name=name), *sheet.combinations)[-1], name=name)
    )


def with_analysis(sheet: TrussNode, kind: type[NodeAnalysis]) -> TrussNode:
    names = (Text("{kind} {number}", kind=kind.label, number=number) for number in itertools.count(1))
    name = first_unused(names, (each.name for each in sheet.analyses))
    analysis = (
        NodeCracking(name=name, stage="transfer") if issubclass(kind, NodeCracking) else kind(name=name)
    )
    return appended(sheet, ("analyses",), analysis)
