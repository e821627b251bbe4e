"""The drawing of a truss node: its concrete, steel, forces and dimensions."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from geodesk.design.truss.node.plane import as_point, left_of, unit
from geodesk.design.truss.node.shapes import Arm, arms_of, bearing_level, stirrup_legs, stub
from geodesk.figures import style
from geodesk.figures.primitives import (
    Area,
    Arrows,
    Box,
    Figure,
    Fill,
    Label,
    Legend,
    Lines,
    Markers,
    Shape,
    Stroke,
    Symbol,
)
from geodesk.figures.truss.dimensions import dimensions
from geodesk.geometry.regions.validation import outline_fault
from geodesk.model.quantities import COUNT, MEMBER_FORCE, SIZE, Amount
from geodesk.model.result import Cell, Column, Table
from geodesk.model.text import Text, Words
from geodesk.model.truss.materials import BAR_DIAMETER, STEEL_GRADES
from geodesk.model.truss.parts import (
    BarRow,
    ConfiningMeshes,
    EdgeBars,
    KinkTies,
    Member,
    Run,
    Stirrups,
    TendonRow,
)
from geodesk.model.truss.sheet import TrussNode

TENDON = Stroke("#1f4e9c", 1.5)
CONTOUR = Stroke(style.INK, 1.0)
_BAR = Stroke("#22272e", 1.2)
_EDGE_BAR = Stroke("#8a5a2b", 0.9)
_STIRRUP = Stroke("#8b939e", 0.5)
_MESH = Stroke("#2b8a7e", 0.9)
_TIE = Stroke("#7b3f9e", 1.2)
_AXIS = Stroke(style.FAINT, 0.4, dashed=True)
_FORCE = Stroke(style.INK, 1.2)
_NODE, _MEMBER = Fill("#e6e4df"), Fill("#f4f3f0")
STEEL_STROKES = {
    "tendons": TENDON,
    "bars": _BAR,
    "edge_bars": _EDGE_BAR,
    "stirrups": _STIRRUP,
    "meshes": _MESH,
    "ties": _TIE,
}


def node_figure(sheet: TrussNode) -> Figure:
    """Draws any sheet, also one that cannot be analysed."""
    outline = np.array(sheet.outline, float)
    is_valid = outline_fault(sheet.outline) is None
    polygon = (
        shapely.Polygon(outline) if is_valid else shapely.buffer(shapely.multipoints(outline).envelope, 1e-3)
    )
    gap = 0.07 * max(np.ptp(outline, axis=0).max(), 0.5)
    arms = [arm for member in sheet.members for arm in arms_of(member, polygon) or [_as_drawn(member)]]
    shapes: list[Shape] = [
        Area(shapely.get_coordinates(part.exterior), _MEMBER, style.OUTLINE)
        for arm in arms
        for part in shapely.get_parts(stub(arm, polygon))
    ]
    shapes += [Area(outline, _NODE, CONTOUR), Lines([(m.start, m.end) for m in sheet.members], _AXIS)]
    shapes.append(Lines([leg for run in sheet.stirrups for leg in stirrup_legs(run, polygon)], _STIRRUP))
    shapes += _steel(sheet)
    shapes += [shape for arm in arms for shape in _member_marks(sheet, arm, gap)]
    shapes += _bearing(sheet, gap)
    shapes += dimensions(sheet, arms, gap)
    return Figure(tuple(shapes), _extent(shapes, gap), _legend(sheet))


def _as_drawn(member: Member) -> Arm:
    end = np.array(member.end, float)
    return Arm(member, end, unit(end - member.start), math.dist(member.start, member.end))


def _steel(sheet: TrussNode) -> Iterator[Shape]:
    yield Lines([line for run in sheet.meshes for line in _mesh_lines(run)], _MESH)
    yield Lines([bars.points for bars in sheet.edge_bars], _EDGE_BAR)
    yield Lines([(row.start, row.end) for row in sheet.bars], _BAR)
    yield Lines([(row.start, row.end) for row in sheet.tendons], TENDON)
    yield Markers([ties.point for ties in sheet.ties], Symbol.RING, _TIE, size=8)
    centre = np.mean(sheet.outline, axis=0)
    for row in sheet.bars:
        if row.anchor != "none":
            inner = min((row.start, row.end), key=lambda end: math.dist(end, centre))
            symbol = Symbol.RING if row.anchor == "loop" else Symbol.SQUARE
            yield Markers([inner], symbol, _BAR, None if row.anchor == "loop" else _BAR.colour, 4.5)
    yield from (_row_label(row, 0.86, TENDON) for row in sheet.tendons)
    yield from (_row_label(row, 0.5 + 0.22 * (index % 2), _BAR) for index, row in enumerate(sheet.bars))


def _row_label(row: TendonRow | BarRow, share: float, stroke: Stroke) -> Label:
    point = as_point(row.start + share * np.subtract(row.end, row.start))
    diameter = f"{BAR_DIAMETER.shown(row.diameter):.3g}"
    text = Text("{count}Ø{diameter}", count=row.count, diameter=diameter)
    return Label(point, text, stroke.colour, 6.5)


def _mesh_lines(run: ConfiningMeshes) -> Iterator[np.typing.NDArray[np.float64]]:
    half = left_of(unit(np.subtract(run.end, run.start))) * run.height / 2
    return (np.array([place - half, place + half]) for place in run.places)


def _span(values: Sequence[float]) -> Words:
    """The force of one combination, or the range over several."""
    least, most = (Amount(pick(values), MEMBER_FORCE) for pick in (min, max))
    return (
        Text("{force}", force=most)
        if least == most
        else Text("{least} to {most}", least=least.number, most=most)
    )


def _member_marks(sheet: TrussNode, arm: Arm, gap: float) -> Iterator[Shape]:
    side, ahead = left_of(arm.direction), arm.direction
    half, notch = arm.member.depth / 2 + gap / 8, gap / 7
    zigzag = [(0, -half), (0, -notch), (notch, -notch / 2), (-notch, notch / 2), (0, notch), (0, half)]
    yield Lines([[as_point(arm.tip + a * ahead + b * side) for a, b in zigzag]], style.OUTLINE)
    forces = [force for each in sheet.combinations if (force := each.force_in(arm.member)) is not None]
    near, far = arm.tip + 0.4 * gap * ahead, arm.tip + 1.6 * gap * ahead
    text: Words = arm.member.name
    if forces:
        tail, head = (near, far) if max(forces, key=abs) >= 0 else (far, near)
        yield Arrows([as_point(tail)], [as_point(head)], _FORCE)
        text = Text("{name}: {force}", name=arm.member.name, force=_span(forces))
    if abs(ahead[1]) > 0.3:
        clear = max(abs(far[1] - arm.tip[1]), abs(side[1]) * half) + 0.5 * gap
        yield Label((far[0], arm.tip[1] + math.copysign(clear, ahead[1])), text, style.INK, 7.5)
    else:
        below = min(sheet.outline, key=lambda p: p[1])[1] > arm.tip[1] - arm.member.depth
        level = (arm.member.depth / 2 + 0.6 * gap) * (-1 if below else 1)
        yield Label(as_point(arm.tip + np.array([0, level])), text, style.INK, 7.5)


def _bearing(sheet: TrussNode, gap: float) -> Iterator[Shape]:
    if (bearing := sheet.bearing) is None:
        return
    x, top = bearing.reaction_at, bearing_level(sheet, bearing.reaction_at)
    bottom = top - max(bearing.plate_thickness, 0.005)
    plate = [(bearing.from_x, top), (bearing.to_x, top), (bearing.to_x, bottom), (bearing.from_x, bottom)]
    yield Area(plate, Fill(style.INK))
    yield Arrows([(x, bottom - 1.1 * gap)], [(x, bottom)], _FORCE)
    design = [each.reaction for each in sheet.combinations if each.reaction is not None]
    service = [each.service_reaction for each in sheet.combinations if each.service_reaction is not None]
    words = [Text("Q = {force}", force=_span(design))] if design else []
    words += [Text("Qser = {force}", force=_span(service))] if service else []
    if words:
        text = words[0] if len(words) == 1 else Text("{first}; {second}", first=words[0], second=words[1])
        yield Label((x, bottom - 1.5 * gap), text, style.INK, 7.5)


def _extent(shapes: Sequence[Shape], gap: float) -> Box | None:
    paths = [path for shape in shapes if isinstance(shape, Lines) for path in shape.paths]
    paths += [shape.outline for shape in shapes if isinstance(shape, Area)]
    paths += [[*shape.tails, *shape.heads] for shape in shapes if isinstance(shape, Arrows)]
    # A label that does not fit in the view is dropped, so each gets room around its point.
    for label in (shape for shape in shapes if isinstance(shape, Label)):
        room = gap * np.array([0.11 * min(len(str(label.text)), 30) + 0.2, 0.4])
        paths.append(np.array([label.point - room, label.point + room]))
    return Box.around(*paths)


def _bars_or_legs(part: TendonRow | BarRow | EdgeBars | Stirrups | KinkTies | ConfiningMeshes) -> Cell:
    if isinstance(part, ConfiningMeshes):
        return "–"
    return part.legs if isinstance(part, Stirrups | KinkTies) else part.count


def _legend(sheet: TrussNode) -> Legend | None:
    rows: list[Sequence[Cell]] = []
    swatches = []
    for name, stroke in STEEL_STROKES.items():
        for number, part in enumerate(getattr(sheet, name), start=1):
            label = Text("{kind} {number}", kind=part.label, number=number)
            spacing = part.spacing if isinstance(part, Run) else "–"
            rows.append((label, STEEL_GRADES[part.grade], _bars_or_legs(part), part.diameter, spacing))
            swatches.append(Fill(stroke.colour))
    columns = (
        *(Column(Text("Steel")), Column(Text("Class")), Column(Text("Bars or legs"), COUNT)),
        *(Column(Text("Diameter"), BAR_DIAMETER), Column(Text("Spacing"), SIZE)),
    )
    return Legend(Table(Text("Reinforcement"), columns, rows), tuple(swatches)) if rows else None
