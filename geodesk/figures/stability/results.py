"""The drawing of a stability analysis: its surface, slices, trials and search limits."""

from collections.abc import Iterator

import numpy as np

from geodesk.figures import style
from geodesk.figures.overlays import Overlay
from geodesk.figures.primitives import (
    Area,
    Box,
    ColourBar,
    Figure,
    Fill,
    Label,
    Lines,
    Markers,
    Shape,
    Stroke,
    Symbol,
)
from geodesk.figures.scales import round_up
from geodesk.geometry.regions.ground import ground_line
from geodesk.model.project import Section
from geodesk.model.quantities import FORCE, RATIO, Amount
from geodesk.model.result import Result
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import Circle, Polyline, Search
from geodesk.model.text import Text
from geodesk.solvers.stability.surfaces.forces import forces_of
from geodesk.solvers.stability.surfaces.mass import SlidingMass, Trials
from geodesk.solvers.stability.terrain.reinforcement import capacities

# A centre further from the mass than this many times its length is left out of a fitted view.
_FARTHEST_CENTRE = 1.6
_GIVEN = Stroke(style.OUT_OF_DATE, 0.6, dashed=True)
_REINFORCEMENT_FORCE = "#7b3fa0"


def stability_figure(
    section: Section, analysis: Stability, result: Result | None, colour: str, shown: frozenset[Overlay]
) -> Figure:
    shapes = list(_asked_for(section, analysis, shown))
    if not result or not isinstance(mass := result.detail, SlidingMass):
        return Figure(tuple(shapes))
    bar = None
    if Overlay.TRIALS in shown and mass.trials and mass.trials.polylines and colour != style.OUT_OF_DATE:
        bar = _colour_bar(mass.factor, mass.trials)
        shapes += _trials(mass.trials, bar)
    if Overlay.AVAILABLE_FORCE in shown:
        shapes += _available_forces(mass)
    if Overlay.SLICES in shown:
        tops = mass.side.frame.drawn(mass.borders[1:-1], mass.side_tops)
        shapes.append(Lines(list(np.stack([mass.base[1:-1], tops], axis=1)), Stroke(f"#55{colour[1:]}", 0.4)))
    if Overlay.THRUST_LINE in shown:
        shapes += _thrust_line(mass)
    has_centre = mass.is_circular and mass.surface.radius < _FARTHEST_CENTRE * mass.length
    if Overlay.SURFACE in shown:
        shapes += _surface(mass, f"F = {result.checks[0].provided}", colour, has_centre)
    return Figure(tuple(shapes), Box.around([mass.centre] if has_centre else []), colour_bar=bar)


def _asked_for(section: Section, analysis: Stability, shown: frozenset[Overlay]) -> Iterator[Shape]:
    match analysis.surface:
        case Circle(centre=centre, radius=radius):
            turn = np.linspace(np.pi, 2 * np.pi, 121)
            yield Lines([centre + radius * np.column_stack([np.cos(turn), np.sin(turn)])], _GIVEN)
        case Polyline(points=points):
            yield Lines([points], _GIVEN)
        case Search() as search if Overlay.LIMITS in shown:
            yield from _limits(section, search)


def _limits(section: Section, search: Search) -> Iterator[Shape]:
    if not (search.entry or search.exit or search.min_depth) or not len(
        ground := ground_line(section.regions)
    ):
        return
    for limits, name in ((search.entry, Text("entry")), (search.exit, Text("exit"))):
        if limits:
            ends = np.column_stack([limits, np.interp(limits, *ground.T)])
            between = ground[(ground[:, 0] > limits[0]) & (ground[:, 0] < limits[1])]
            yield Lines([np.vstack([ends[0], between, ends[1]])], Stroke(style.GUIDE, 2.0))
            yield Markers(ends, Symbol.DIAMOND, Stroke(style.GUIDE, 1.0), style.GUIDE)
            yield Label(tuple(ends[0]), name, style.GUIDE, callout=True)
    if search.min_depth:
        lowered = ground - (0, search.min_depth)
        yield Lines([lowered], Stroke(style.GUIDE, 0.9, dashed=True))
        yield Label(tuple(lowered[:2].mean(axis=0)), Text("least depth"), style.GUIDE)


def _surface(mass: SlidingMass, caption: str, colour: str, has_centre: bool) -> Iterator[Shape]:
    base = mass.base
    yield Area(mass.outline, Fill(f"#1c{colour[1:]}"))
    yield Lines([np.vstack([base[0] + (0, mass.crack_height), base])], Stroke(colour, 1.8))
    if wet := min(mass.side.terrain.crack_water, mass.crack_height):
        yield Lines([base[0] + [(0, 0), (0, wet)]], Stroke(style.WATER, 2.6))
    if has_centre:
        yield Lines([np.vstack([base[0], mass.centre, base[-1]])], Stroke(colour, 0.6, dashed=True))
        yield Markers([mass.centre], Symbol.CROSS, Stroke(colour, 1.0), size=8)
        yield Label(mass.centre, caption, colour, 11, callout=True)
    else:
        middle = int(np.searchsorted(mass.borders[1:], mass.borders[[0, -1]].mean()))
        anchor = mass.side.frame.place(mass.borders[middle], mass.top_levels[middle, 0])
        yield Label(anchor, caption, colour, 11, callout=True, lean=mass.side.frame.sign)


def _colour_bar(lowest: float, trials: Trials) -> ColourBar:
    count = len(style.SCALE)
    step = round_up(max((np.percentile(trials.factors, 75) - lowest) / count, 0.01))
    start = step * np.floor(lowest / step)
    return ColourBar(
        Text("Factor of safety"), RATIO, tuple((start + step * np.arange(count + 1)).tolist()), style.SCALE
    )


def _trials(trials: Trials, bar: ColourBar) -> Iterator[Shape]:
    """One shape for each colour, with the lowest factors on top."""
    bands = np.searchsorted(bar.edges[1:-1], trials.factors)
    for band in reversed(range(len(bar.colours))):
        yield Lines(
            [trials.polylines[index] for index in np.flatnonzero(bands == band)],
            Stroke(bar.colours[band], 0.6),
        )


def _thrust_line(mass: SlidingMass) -> Iterator[Shape]:
    if (levels := forces_of(mass).thrust_levels) is None:
        return
    is_near = np.fmax(levels - mass.side_tops, mass.base_levels[1:-1] - levels) < 0.4 * mass.thickness
    points = mass.side.frame.drawn(mass.borders[1:-1], levels)
    cuts = np.flatnonzero(np.diff(is_near)) + 1
    runs = [
        run for run, near in zip(np.split(points, cuts), np.split(is_near, cuts), strict=True) if near.any()
    ]
    yield Lines(runs, Stroke(style.INK, 1.0, dashed=True))


def _available_forces(mass: SlidingMass) -> Iterator[Shape]:
    """A diagram on each line, all to one scale, and the force where the surface crosses it."""
    lines, frame = mass.side.terrain.reinforcement, mass.side.frame
    if not len(lines) or not lines["tension"].any():
        return
    middles = np.column_stack(
        [lines[a] + lines["length"] * lines[b] / 2 for a, b in (("x", "cos"), ("y", "sin"))]
    )
    apart = np.hypot(*np.diff(middles[np.argsort(middles[:, 1])], axis=0).T)
    room = min(0.08 * lines["length"].mean(), 0.6 * float(np.median(apart)) if apart.any() else np.inf)
    for line, crossing in zip(lines, mass.crossings, strict=True):
        along = np.linspace(0, line["length"], 33 if line["has_pullout"] else 2)
        height = (
            np.concatenate([[0], capacities(line, along).min(axis=0), [0]]) * room / lines["tension"].max()
        )
        along, height = along[[0, *range(len(along)), -1]], np.copysign(height, line["cos"])
        x, y = (
            line["x"] + along * line["cos"] - height * line["sin"],
            line["y"] + along * line["sin"] + height * line["cos"],
        )
        yield Area(
            frame.drawn(x, y), Fill(f"#38{_REINFORCEMENT_FORCE[1:]}"), Stroke(_REINFORCEMENT_FORCE, 0.4)
        )
        if crossing["slice"] >= 0:
            place = frame.place(
                line["x"] + crossing["along"] * line["cos"], line["y"] + crossing["along"] * line["sin"]
            )
            yield Markers([place], Symbol.RING, Stroke(_REINFORCEMENT_FORCE, 1.0), style.PAPER, 4)
            yield Label(
                tuple(frame.drawn(x, y)[-1]),
                str(Amount(float(crossing["force"]), FORCE, 1)),
                _REINFORCEMENT_FORCE,
                7,
            )
