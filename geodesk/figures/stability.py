"""The drawing of a stability analysis: its circle, slices and search limits."""

from collections.abc import Iterator

import numpy as np

from geodesk.figures import style
from geodesk.figures.primitives import Area, Box, Figure, Fill, Label, Lines, Markers, Shape, Stroke, Symbol
from geodesk.geometry.profiles import ground_line
from geodesk.model.analyses import Circle, Search, Stability
from geodesk.model.project import Section
from geodesk.model.quantities import Point
from geodesk.model.result import Result
from geodesk.model.text import Text
from geodesk.stability.mass import SlidingMass

# A centre further from the mass than this many times its length is left out of a fitted view.
_FARTHEST_CENTRE = 1.6


def stability_figure(section: Section, analysis: Stability, result: Result | None, colour: str) -> Figure:
    shapes: list[Shape] = []
    in_view: list[Point] = []
    surface = analysis.surface
    if isinstance(surface, Search):
        shapes += _limits(section, surface)
    elif isinstance(surface, Circle):
        turn = np.linspace(np.pi, 2 * np.pi, 121)
        half = surface.centre + surface.radius * np.column_stack([np.cos(turn), np.sin(turn)])
        shapes.append(Lines([half], Stroke(style.OUT_OF_DATE, 0.5, dashed=True)))

    if result and isinstance(mass := result.detail, SlidingMass):
        base = mass.base
        shapes.append(Area(mass.outline, Fill(f"#1c{colour[1:]}")))
        shapes.append(Lines(list(zip(base, mass.tops, strict=True))[1:-1], Stroke(f"#55{colour[1:]}", 0.4)))
        shapes.append(Lines([base], Stroke(colour, 1.8)))
        anchor, lean = mass.tops[len(base) // 2], mass.side.sign
        if mass.arc.radius < _FARTHEST_CENTRE * np.hypot(*np.subtract(base[0], base[-1])):
            anchor, lean = mass.centre, 0
            shapes.append(Lines([(base[0], anchor, base[-1])], Stroke(colour, 0.6, dashed=True)))
            shapes.append(Markers([anchor], Symbol.CROSS, Stroke(colour, 1.0), size=8))
            in_view.append(anchor)
        shapes.append(Label(anchor, f"F = {result.checks[0].provided}", colour, 11, callout=True, lean=lean))
    return Figure(tuple(shapes), Box.around(in_view))


def _limits(section: Section, search: Search) -> Iterator[Shape]:
    ground = ground_line(section.regions)
    for limits, name in ((search.entry, Text("entry")), (search.exit, Text("exit"))):
        if limits and len(ground):
            ends = np.column_stack([limits, np.interp(limits, *ground.T)])
            between = ground[(ground[:, 0] > limits[0]) & (ground[:, 0] < limits[1])]
            yield Lines([np.vstack([ends[0], between, ends[1]])], Stroke(style.PASSING, 2.0))
            yield Markers(ends, Symbol.DIAMOND, Stroke(style.PASSING, 1.0), style.PASSING)
            yield Label(tuple(ends[0]), name, style.PASSING, callout=True)
