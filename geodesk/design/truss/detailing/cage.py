"""Clauses 1.3 to 6.3 and 6.10: the shape of a node, its cage and its stirrups."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from geodesk.design.truss.amounts import bar_size, size
from geodesk.design.truss.detailing.rules import Rule, at_least, at_most, for_engineer, thick_enough
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.materials import nominal, steel_of
from geodesk.design.truss.node.plane import TOLERANCE, cross, faces_at, left_of
from geodesk.design.truss.node.shapes import stirrup_legs
from geodesk.model.quantities import STEEL_AREA, Points
from geodesk.model.text import Text
from geodesk.model.truss.parts import BarRow, EdgeBars

_CONCURRENT = 0.01  # m; axes that pass this near a point meet in it
_CAGE_BAR = 0.010  # m


def shape_rules(node: Node) -> Iterator[Rule]:
    kind = node.sheet.node_type
    if kind == "support" and (bearing := node.sheet.bearing):
        seat = node.seat
        height = node.polygon.bounds[3] - seat.level + bearing.plate_thickness
        off_module = height - 0.9 - 0.3 * max(round((height - 0.9) / 0.3), 0)
        statement = Text(
            "The height at the support with its plate, {height}, is {first} plus a multiple of {step}",
            height=size(height),
            first=size(0.9),
            step=size(0.3),
        )
        yield Rule(
            "1.3", statement, False, bool(abs(off_module) <= TOLERANCE), node.drawn((seat.back, seat.level))
        )
    if kind != "beam_end":
        yield for_engineer("1.3", Text("Re-entrant corners are rounded"), must=False)
    if kind == "supporting_truss":
        yield for_engineer(
            "1.3", Text("The seats of the roof trusses are level with one another"), must=False
        )
    if kind != "beam_end":
        yield from _axis_rules(node)


def _axis_rules(node: Node) -> Iterator[Rule]:
    normals = np.array([left_of(arm.direction) for arm in node.arms]).reshape(-1, 2)
    if len(normals) < 2 or np.abs(cross(normals[0], normals)).max() < 1e-3:
        yield for_engineer("1.4", Text("The members' axes meet at one point"), must=False)
        return
    offsets = np.array([arm.root @ normal for arm, normal in zip(node.arms, normals, strict=True)])
    centre = np.linalg.lstsq(normals, offsets)[0]
    miss, place = np.abs(normals @ centre - offsets).max(), node.drawn(centre)
    yield at_most(
        "1.4", Text("Distance of an axis from the common point"), miss, _CONCURRENT, place, must=False
    )
    if node.sheet.node_type == "support":
        what = Text("Distance of the reaction from the common point")
        yield at_most("1.4", what, abs(centre[0] - node.seat.reaction), _CONCURRENT, place, must=False)


def cage_rules(node: Node) -> Iterator[Rule]:
    sheet, webs = node.sheet, node.arms_in("web")
    if sheet.is_end or len(webs) > 1:
        statement = Text("The cage is U-shaped, or its flat halves are joined by ties or bent meshes")
        is_met = None if sheet.cage is None else sheet.cage != "separate"
        yield Rule("6.2", statement, True, is_met, lacks_input=is_met is None)
    statement = Text(
        "Edge bars are one piece or welded at full strength, or else their loose ends lie in compressed "
        "concrete"
    )
    yield for_engineer("6.2", statement, must=False)
    least = _CAGE_BAR
    if not sheet.is_end:
        tension = max((node.force(each, arm.member) for each in node.combinations for arm in webs), default=0)
        least = 0.010 if tension <= 300 else 0.012 if tension <= 450 else 0.014
    thinnest = min(sheet.edge_bars, key=lambda bars: bars.diameter, default=None)
    diameter, place = (thinnest.diameter, node.drawn(thinnest.points[0])) if thinnest else (0.0, None)
    yield thick_enough("6.2", Text("Diameter of the edge bars"), diameter, least, place, must=True)
    if sheet.is_end:
        yield from _longitudinal_rules(node)


def _longitudinal_rules(node: Node) -> Iterator[Rule]:
    """Judged on the vertical through the middle of the node."""
    left, low, right, high = node.polygon.bounds
    x = (left + right) / 2
    bottom, top = (float(face[0]) for face in faces_at(node.outline, x))
    paths: list[tuple[BarRow | EdgeBars, Points]] = [(bars, bars.points) for bars in node.sheet.edge_bars]
    paths += [(bars, (bars.start, bars.end)) for bars in node.sheet.bars]
    vertical = shapely.linestrings([(x, bottom), (x, top)])
    crossing = [
        (float(y), bars)
        for bars, path in paths
        for _, y in shapely.get_coordinates(shapely.intersection(vertical, shapely.linestrings(path)))
    ]
    on_top = [bars for y, bars in crossing if y > top - (top - bottom) / 4]
    provided = sum(bars.count * steel_of(node.sheet, bars.grade, bars.diameter)["area"] for bars in on_top)
    needed, what = 0.0005 * node.sheet.width * (high - low), Text("Area of the top bars")
    yield at_least("6.2", what, provided, needed, node.drawn((x, top)), must=True, quantity=STEEL_AREA)
    levels = np.sort([bottom, top, *(y for y, bars in crossing if nominal(bars.diameter) >= _CAGE_BAR)])
    widest = int(np.diff(levels).argmax())
    gap, place = levels[widest + 1] - levels[widest], node.drawn((x, levels[widest : widest + 2].mean()))
    yield at_most("6.2", Text("Gap between longitudinal cage bars"), gap, 0.5, place, must=True)


def stirrup_rules(node: Node) -> Iterator[Rule]:
    runs = [run for run in node.sheet.stirrups if len(stirrup_legs(run, node.polygon))]
    if not runs:
        yield Rule("6.3", Text("The node has stirrups"), True, False)
        return
    thinnest, sparsest = min(runs, key=lambda run: run.diameter), max(runs, key=lambda run: run.pitch)
    place = node.drawn(thinnest.start)
    yield thick_enough("6.3", Text("Diameter of the stirrups"), thinnest.diameter, 0.006, place, must=True)
    what = Text("Diameter of the stirrups, as the clause is printed")
    yield thick_enough("6.3", what, thinnest.diameter, 0.008, place, must=False)
    yield at_most(
        "6.3", Text("Spacing of the stirrups"), sparsest.pitch, 0.1, node.drawn(sparsest.start), must=False
    )


def post_rules(node: Node, has_kinks: bool) -> Iterator[Rule]:
    sheet = node.sheet
    if has_kinks:
        others = [ties.point for ties in sheet.ties if ties.grade != "A-I"]
        place = node.drawn(others[0]) if others else None
        yield Rule(
            "6.10", Text("The ties at kinks are of class A-I"), True, bool(sheet.ties) and not others, place
        )
        yield for_engineer("6.10", Text("The ties at kinks are closed"), must=True)
    fitting = [
        m for m in sheet.meshes if m.grade in ("A-I", "Vr-I") and 0.005 <= nominal(m.diameter) <= 0.006
    ]
    statement = Text(
        "Meshes of A-I or Vr-I, of diameter {least} to {most}, lie where the post joins the chord",
        least=bar_size(0.005),
        most=bar_size(0.006),
    )
    posts: Sequence[object] = [arm.rectangle() for arm in node.arms_in("web")]
    runs = [shapely.intersection(node.polygon, shapely.linestrings([m.start, m.end])) for m in fitting]
    yield Rule("6.10", statement, True, any(shapely.intersects(post, run) for post in posts for run in runs))
