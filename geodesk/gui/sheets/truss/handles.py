"""The points of a truss node that can be dragged, and the sheet with one of them moved.

A handle's address is that of the value it sets. The address of a whole row, run or bearing is the handle in
its middle, which moves all of it.
"""

import math

import numpy as np
import shapely
from msgspec.structs import replace

from geodesk.design.truss.node.plane import TOLERANCE, faces_at, span_inside, unit
from geodesk.design.truss.node.shapes import bearing_level
from geodesk.design.truss.records import CrackingDetail, StrengthDetail
from geodesk.geometry.regions.validation import outline_fault
from geodesk.model.errors import InputError
from geodesk.model.paths import Address, replaced, value_at
from geodesk.model.quantities import Point, Points
from geodesk.model.result import Result
from geodesk.model.truss.analyses import NodeCracking, NodeStrength
from geodesk.model.truss.parts import NodeBearing, StraightPart, TendonRow
from geodesk.model.truss.sheet import STRAIGHT_PARTS, TrussNode
from geodesk.model.validation import check_record


def handles(sheet: TrussNode, analysis_index: int = -1, result: Result | None = None) -> dict[Address, Point]:
    """From the back to the front. With its result, an analysis offers the line or section it found."""
    found: dict[Address, Point] = {("outline", at): point for at, point in enumerate(sheet.outline)}
    for name in STRAIGHT_PARTS:
        for index, part in enumerate(getattr(sheet, name)):
            found |= {
                (name, index): _middle(part),
                (name, index, "start"): part.start,
                (name, index, "end"): part.end,
            }
    for index, bars in enumerate(sheet.edge_bars):
        found |= {("edge_bars", index, "points", at): point for at, point in enumerate(bars.points)}
    found |= {("ties", index, "point"): ties.point for index, ties in enumerate(sheet.ties)}
    if bearing := sheet.bearing:
        # Under the plate, clear of the foot of the failure line.
        level = bearing_level(sheet, bearing.reaction_at) - bearing.plate_thickness
        found["bearing",] = (bearing.from_x + bearing.to_x) / 2, level
        for name in ("from_x", "to_x", "reaction_x"):
            if (x := getattr(bearing, name)) is not None:
                found["bearing", name] = x, level - (0.05 if name == "reaction_x" else 0)
    return found | _analysis_handles(sheet, analysis_index, result)


def moved(sheet: TrussNode, address: Address, point: Point, result: Result | None = None) -> TrussNode:
    """Give it the sheet and the result from the start of the drag. `check_shapes` says if it can be used."""
    match address:
        case ("bearing",) if sheet.bearing:
            return replace(sheet, bearing=_bearing_at(sheet.bearing, point[0]))
        case ("bearing", _) | ("analyses", _, "section_x"):
            return replaced(sheet, address, point[0])
        case ("analyses", int(index), "failure_line", _):
            sheet = replaced(sheet, address[:3], _failure_line(sheet, index, result))
        case (str(), int()) if isinstance(part := value_at(sheet, address), StraightPart):
            return replaced(sheet, address, _shifted(sheet, part, point))
    return replaced(sheet, address, point)


def with_result_as_input(sheet: TrussNode, index: int, result: Result) -> TrussNode:
    """With the line or the section that an analysis has found written in, as if it had been given."""
    analysis = sheet.analyses[index]
    if isinstance(analysis, NodeStrength) and (line := _failure_line(sheet, index, result)):
        return replaced(sheet, ("analyses", index, "failure_line"), line)
    is_free = isinstance(analysis, NodeCracking) and analysis.section_x is None
    if is_free and isinstance(result.detail, CrackingDetail):
        return replaced(sheet, ("analyses", index, "section_x"), result.detail.section_x)
    return sheet


def paths(sheet: TrussNode, analysis_index: int = -1) -> dict[Address, Points]:
    """The line by which each object is picked and highlighted, from the back to the front."""
    found: dict[Address, Points] = {("outline",): (*sheet.outline, sheet.outline[0])}
    match list(_analysis_handles(sheet, analysis_index, None).values()):
        case [(x, _)]:
            bottom, top = np.ravel(faces_at(np.array(sheet.outline, float), x))
            found["analyses", analysis_index] = (x, float(bottom)), (x, float(top))
        case [_, _, *_] as line:
            found["analyses", analysis_index] = tuple(line)
    for name in STRAIGHT_PARTS:
        found |= {(name, index): (part.start, part.end) for index, part in enumerate(getattr(sheet, name))}
    found |= {("edge_bars", index): bars.points for index, bars in enumerate(sheet.edge_bars)}
    found |= {("ties", index): (ties.point, ties.point) for index, ties in enumerate(sheet.ties)}
    if sheet.bearing:
        ends = handles(sheet)
        found["bearing",] = ends["bearing", "from_x"], ends["bearing", "to_x"]
    return found


def check_shapes(sheet: TrussNode) -> None:
    """Raises InputError for a sheet that could not be saved."""
    check_record(sheet)
    if fault := outline_fault(sheet.outline):
        raise InputError(("outline",), fault)


def _middle(part: StraightPart) -> Point:
    return (part.start[0] + part.end[0]) / 2, (part.start[1] + part.end[1]) / 2


def _rounded(point: np.typing.ArrayLike) -> Point:
    x, y = np.asarray(point, float).round(6).tolist()
    return x + 0.0, y + 0.0


def _shifted(sheet: TrussNode, part: StraightPart, middle: Point) -> StraightPart:
    shift = np.subtract(middle, _middle(part))
    ends = [part.start + shift, part.end + shift]
    if isinstance(part, TendonRow) and outline_fault(sheet.outline) is None:
        # A row that begins on a face stays on it; else a sideways slip of the hand would cost bond.
        polygon = shapely.Polygon(sheet.outline)
        for at, end in enumerate((part.start, part.end)):
            inward = unit(ends[1 - at] - ends[at])
            span = span_inside(polygon, ends[at], inward)
            if span and shapely.dwithin(polygon.boundary, shapely.points(end), TOLERANCE):
                ends = [each + span[0] * inward for each in ends]
                break
    return replace(part, start=_rounded(ends[0]), end=_rounded(ends[1]))


def _bearing_at(bearing: NodeBearing, centre: float) -> NodeBearing:
    shift = centre - (bearing.from_x + bearing.to_x) / 2
    places = {name: getattr(bearing, name) for name in ("from_x", "to_x", "reaction_x")}
    return replace(bearing, **{name: round(x + shift, 6) for name, x in places.items() if x is not None})


def _failure_line(sheet: TrussNode, index: int, result: Result | None) -> Points:
    analysis = sheet.analyses[index]
    if isinstance(analysis, NodeStrength) and analysis.failure_line:
        return analysis.failure_line
    if result and isinstance(result.detail, StrengthDetail):
        return tuple(map(_rounded, result.detail.lines[0].points))
    return ()


def _analysis_handles(sheet: TrussNode, index: int, result: Result | None) -> dict[Address, Point]:
    analysis = sheet.analyses[index] if 0 <= index < len(sheet.analyses) else None
    if isinstance(analysis, NodeStrength):
        line = _failure_line(sheet, index, result)
        return {("analyses", index, "failure_line", at): point for at, point in enumerate(line)}
    if isinstance(analysis, NodeCracking):
        x = analysis.section_x
        if x is None and result and isinstance(result.detail, CrackingDetail):
            x = result.detail.section_x
        if x is not None:
            level = float(np.mean(faces_at(np.array(sheet.outline, float), x)))
            return {} if math.isnan(level) else {("analyses", index, "section_x"): (x, level)}
    return {}
