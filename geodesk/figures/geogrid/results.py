"""The drawing of a geogrid layout, and of a circle in closed form."""

import dataclasses
from collections.abc import Iterator

import numpy as np

from geodesk.design.geogrid.records import CheckedLayout
from geodesk.figures import style
from geodesk.figures.overlays import Overlay
from geodesk.figures.primitives import Box, Figure, Label, Lines, Markers, Shape, Stroke, Symbol
from geodesk.figures.stability.results import stability_figure
from geodesk.geometry.regions.ground import ground_line, level_at
from geodesk.model.geogrid.analyses import GeogridDesign, IntegralCircle, OneCircle
from geodesk.model.geogrid.circles import CircleChoice, ThroughPoint, ThroughPoints
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, RATIO, Amount
from geodesk.model.result import Result
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import Circle, CircleSearch
from geodesk.model.text import Text

# In widths of the section, which is what a fitted view shows.
_LINE, _TALLEST, _HALF_CAPTION = 0.028, 0.4, 0.065


def closed_form_figure(
    section: Section, analysis: IntegralCircle, result: Result | None, colour: str, shown: frozenset[Overlay]
) -> Figure:
    surface = analysis.circle if isinstance(analysis.circle, Circle) else CircleSearch()
    sliced = Stability(name=analysis.name, method="ordinary", surface=surface)
    figure = stability_figure(section, sliced, result, colour, shown - {Overlay.SLICES})
    return dataclasses.replace(figure, shapes=(*figure.shapes, *_fixed_points(section, analysis.circle)))


def geogrid_figure(
    section: Section, design: GeogridDesign, result: Result | None, colour: str, shown: frozenset[Overlay]
) -> Figure:
    check = Stability(name=design.name, method=design.method, surface=design.surface)
    figure = stability_figure(
        section, check, result and _with_governing_surface(result), colour, shown - {Overlay.SLICES}
    )
    shapes = (
        list(_fixed_points(section, design.layout.circle)) if isinstance(design.layout, OneCircle) else []
    )
    if result and isinstance(layout := result.detail, CheckedLayout):
        is_old = colour == style.OUT_OF_DATE
        shapes += _layers(layout, colour if is_old else style.REINFORCEMENT)
        shapes += _captions(layout, colour if is_old else style.REINFORCEMENT)
        if Overlay.SURFACE in shown:
            shapes += _other_surfaces(layout, design.required_factor, colour)
    labelled = [shape.point for shape in shapes if isinstance(shape, Label)]
    extent = Box.around(labelled, figure.extent.corners if figure.extent else [])
    return dataclasses.replace(figure, shapes=(*shapes, *figure.shapes), extent=extent)


def _with_governing_surface(result: Result) -> Result:
    """The surface of the headline is the one that is drawn in the verdict's colour."""
    if isinstance(layout := result.detail, CheckedLayout) and layout.governing and result.governing:
        return dataclasses.replace(result, detail=layout.governing.mass, checks=(result.governing,))
    return result


def _fixed_points(section: Section, circle: CircleChoice) -> Iterator[Shape]:
    if isinstance(circle, ThroughPoint | ThroughPoints):
        places = [circle.x] if isinstance(circle, ThroughPoint) else [circle.from_x, circle.to_x]
        points = [(x, level_at(ground_line(section.regions), x)) for x in places]
        yield Markers(points, Symbol.DIAMOND, Stroke(style.GUIDE, 1.0), style.GUIDE)


def _layers(layout: CheckedLayout, colour: str) -> Iterator[Shape]:
    for each in layout.layers:
        yield Lines([(each.start, each.end)], Stroke(colour, 0.7 + 0.6 * min(each.strips, 4)))


def _captions(layout: CheckedLayout, colour: str) -> Iterator[Shape]:
    """A column in front of each face, spread out where the layers lie too close, with a leader to each.

    Each has its number in the schedule, since a crowded view moves labels off their leaders.
    """
    terrain = layout.side.terrain
    width, first = float(np.ptp(terrain.ground["x"])), len(terrain.reinforcement) - len(layout.layers) + 1
    for way, direction in ((1, "right"), (-1, "left")):
        rows = {at: row for at, row in enumerate(layout.layers, first) if row.direction == direction}
        x = way * (max((way * row.start[0] for row in rows.values()), default=0) + 0.03 * width)
        y, gap = -np.inf, width * min(_LINE, _TALLEST / max(len(rows), 1))
        for number, row in reversed(rows.items()):
            y = max(row.start[1], y + gap)
            length = Amount(row.length, LENGTH, 1 if round(row.length, 1) == row.length else 2)
            yield Lines([(row.start, (x, y))], Stroke(style.FAINT, 0.4))
            yield Label((x + way * _HALF_CAPTION * width, y), f"{number}: {row.strips} × {length}", colour, 7)


def _other_surfaces(layout: CheckedLayout, required: float, verdict: str) -> Iterator[Shape]:
    """Only those that fall short take the verdict's colour."""
    faint = verdict if verdict == style.OUT_OF_DATE else style.FAINT
    if (circle := layout.design_circle) is not None:
        yield Lines([circle], Stroke(faint, 1.0, dashed=True))
        yield Label(tuple(circle[0]), Text("design circle"), faint, 7, callout=True)
    others = [(other.label, other.mass) for other in layout.others if other is not layout.governing]
    for label, mass in [*others, (Text("Circle"), layout)] if layout.governing else others:
        colour = verdict if mass.factor < required else faint
        yield Lines([mass.base], Stroke(colour, 1.0, dashed=True))
        words = Text("{label} {factor}", label=label, factor=Amount(mass.factor, RATIO))
        yield Label(tuple(mass.base[0]), words, colour, 7, callout=True)
