"""A bearing displaced during an earthquake, and the bearing that a sizing has chosen."""

import numpy as np

from geodesk.design.bearing.history.trace import Trace
from geodesk.design.bearing.sizing.proposals import Sizing
from geodesk.figures import style
from geodesk.figures.bearing.drawing import bearing_figure, dimension, legend_of, part_shapes, size_of
from geodesk.figures.bearing.parts import dishes_of
from geodesk.figures.bearing.pose import Role, posed
from geodesk.figures.primitives import Box, Figure, Label, Lines, Shape, Stroke
from geodesk.model.amounts import metres
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.quantities import TIME, Amount
from geodesk.model.result import Result
from geodesk.model.text import Text

_GHOST = Stroke(style.OUT_OF_DATE, 0.6, dashed=True)


def bearing_at(sheet: Bearing, result: Result | None, time: float) -> Figure:
    """At rest unless the result is a response history of the bearing as it now is."""
    trace = result.detail if result else None
    if isinstance(trace, Trace) and trace.device == sheet.device:
        return _displaced(trace, time)
    return bearing_figure(sheet)


def result_figure(sheet: Bearing, result: Result) -> Figure:
    """A history at its largest displacement, or the bearing that a sizing has chosen."""
    if isinstance(detail := result.detail, Trace):
        return _displaced(detail, detail.time_of_peak)
    return bearing_figure(detail.applied_to(sheet)) if isinstance(detail, Sizing) else Figure()


def _displaced(trace: Trace, time: float) -> Figure:
    """The extent holds the whole history, so the view stays still while the time runs."""
    device, displacements = trace.device, trace.at(time)
    reach = float(np.abs(trace.displacements).max())
    dishes, pose = dishes_of(device, reach), posed(device, displacements, reach)
    half_width, tier = size_of(dishes)
    (ghost,) = (part.outline for part in posed(device, (), reach).parts if part.role is Role.UPPER_PLATE)
    u, back = sum(displacements), dishes[0].back
    peak = float(np.abs(trace.displacements.sum(axis=0)).max())
    lift = max(
        float(part.outline[:, 1].max()) for part in posed(device, trace.at(trace.time_of_peak), reach).parts
    )
    level, plate = lift + tier, max(float(part.outline[:, 1].max()) for part in pose.parts)
    shapes: list[Shape] = [Lines([np.vstack([ghost, ghost[:1]])], _GHOST), *part_shapes(pose)]
    shapes.append(Lines([((0, back - tier / 2), (0, level)), ((u, plate), (u, level))], _GHOST))
    shapes += dimension((0, level), (u, level), None, tier)
    # The time slider stops on whole hundredths of a second.
    is_struck = trace.ends_at_the_rim and time > trace.duration - 0.01
    words = Text("u = {u}: strikes its rim", u=metres(u)) if is_struck else Text("u = {u}", u=metres(u))
    shapes.append(Label((u / 2, level + 0.7 * tier), words, style.CRITICAL if is_struck else style.INK, 10))
    shown = Amount(min(max(time, 0), trace.duration), TIME, 2)
    shapes.append(Label((0, back - 1.2 * tier), Text("t = {time}", time=shown), style.INK, 10))
    wide = half_width + peak + tier
    return Figure(
        tuple(shapes), Box(-wide, back - 2 * tier, wide, level + 1.5 * tier), legend_of(device, dishes)
    )
