"""The dimension lines that a section's drawing gets in the report."""

import itertools
from collections.abc import Iterator

from geodesk.figures import style
from geodesk.figures.dimensions import dimension
from geodesk.figures.primitives import Box, Label, Shape
from geodesk.geometry.regions.ground import ground_line, prominent_vertices
from geodesk.model.project import Section

_CHIEF_CORNERS = 10


def section_dimensions(section: Section) -> Iterator[Shape]:
    """The run and the rise between the chief corners of the ground, and each slope as 1:m."""
    box = Box.around(*(region.outline for region in section.regions))
    if box is None or not len(ground := ground_line(section.regions)):
        return
    gap = 0.03 * max(box.width, box.height)
    corners = ground[sorted(prominent_vertices(ground, _CHIEF_CORNERS))].tolist()
    for left, right in itertools.pairwise(_apart([x for x, _ in corners], 1.5 * gap)):
        yield from dimension((left, box.bottom), (right, box.bottom), -gap)
    for low, high in itertools.pairwise(_apart([box.bottom, box.top, *(y for _, y in corners)], 0.9 * gap)):
        yield from dimension((box.right, low), (box.right, high), -gap)
    if len(ground) > _CHIEF_CORNERS:  # a chord across surveyed ground is no designed slope
        return
    for (x0, y0), (x1, y1) in itertools.pairwise(corners):
        if abs(y1 - y0) > gap and x1 > x0:
            batter = f"1:{round((x1 - x0) / abs(y1 - y0), 2):g}"
            yield Label(((x0 + x1) / 2, (y0 + y1) / 2), batter, style.INK, 7, callout=True, lean=y0 - y1)


def _apart(values: list[float], least: float) -> list[float]:
    """The ends, and those between that leave room for a number on each side."""
    first, *inner, last = sorted(values)
    kept = [first]
    for value in inner:
        if value - kept[-1] >= least and last - value >= least:
            kept.append(value)
    return [*kept, last]
