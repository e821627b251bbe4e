"""The drawing of a geogrid layout, and of a circle in closed form."""

import dataclasses
from collections.abc import Iterator

from geodesk.figures import style
from geodesk.figures.overlays import Overlay
from geodesk.figures.primitives import Figure, Label, Lines, Markers, Shape, Stroke, Symbol
from geodesk.figures.stability import stability_figure
from geodesk.geogrid.checked import CheckedLayout
from geodesk.geometry.profiles import ground_line, level_at
from geodesk.model.analyses import Circle, CircleSearch, Stability
from geodesk.model.geogrid import (
    CircleChoice,
    GeogridDesign,
    IntegralCircle,
    OneCircle,
    ThroughPoint,
    ThroughPoints,
)
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, RATIO, Amount
from geodesk.model.result import Result
from geodesk.model.text import Text


def integral_figure(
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
    figure = stability_figure(section, check, result, colour, shown - {Overlay.SLICES})
    shapes = (
        list(_fixed_points(section, design.layout.circle)) if isinstance(design.layout, OneCircle) else []
    )
    if result and isinstance(layout := result.detail, CheckedLayout):
        is_old = colour == style.OUT_OF_DATE
        shapes += _strips(layout, colour if is_old else style.REINFORCEMENT)
        if Overlay.SURFACE in shown:
            shapes += _other_surfaces(layout, result, colour if is_old else style.WARNING)
    return dataclasses.replace(figure, shapes=(*shapes, *figure.shapes))


def _fixed_points(section: Section, circle: CircleChoice) -> Iterator[Shape]:
    if isinstance(circle, ThroughPoint | ThroughPoints):
        places = [circle.x] if isinstance(circle, ThroughPoint) else [circle.from_x, circle.to_x]
        points = [(x, level_at(ground_line(section.regions), x)) for x in places]
        yield Markers(points, Symbol.DIAMOND, Stroke(style.PASSING, 1.0), style.PASSING)


def _strips(layout: CheckedLayout, colour: str) -> Iterator[Shape]:
    """More strips make a thicker line. Each horizon is named at the face, where the drawing is empty."""
    for _depth, strips, length, head, end in layout.horizons:
        yield Lines([(head, end)], Stroke(colour, 0.7 + 0.6 * min(strips, 4)))
        words = f"{strips} × {Amount(length, LENGTH, 2 if round(length, 1) != length else 1)}"
        yield Label(head, words, colour, 7, callout=True, lean=1 if head[0] > end[0] else -1)


def _other_surfaces(layout: CheckedLayout, result: Result, colour: str) -> Iterator[Shape]:
    if (circle := layout.design_circle) is not None:
        yield Lines([circle], Stroke(colour, 1.0, dashed=True))
        yield Label(tuple(circle[0]), Text("design circle"), colour, 7, callout=True)
    if (slide := layout.slide) is not None:
        yield Lines([slide], Stroke(colour, 1.0, dashed=True))
        words = Text("sliding {factor}", factor=Amount(result.checks[1].capacity, RATIO))
        yield Label(tuple(slide[0]), words, colour, 7, callout=True)
