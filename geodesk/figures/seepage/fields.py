"""The overlays of a solved flow. One field is shown in colour: gradient, else pressure, else head."""

import functools
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from geodesk.figures import style
from geodesk.figures.overlays import Overlay
from geodesk.figures.primitives import (
    Area,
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
from geodesk.figures.scales import round_up, ticks
from geodesk.geometry.meshes.contours import cells_between, joined, positive_part, zero_segments
from geodesk.geometry.welding import Array
from geodesk.model.quantities import LENGTH, RATIO, STRESS, Quantity
from geodesk.model.text import Text
from geodesk.solvers.seepage.flow.solution import Flow, SeepageDetail
from geodesk.solvers.seepage.readings.stream_function import stream_function

_CHANNELS = 8
_TINT = "#58"  # how much of a band's colour covers the soil
_STEPS = (1, 2, 2.5, 5)


def field_figure(detail: object, shown: frozenset[Overlay], colour: str, is_behind: bool = False) -> Figure:
    """Behind another result, the flow net has neither colours nor labels."""
    if not isinstance(detail, SeepageDetail):
        return Figure()
    flow = detail.flow
    shapes: list[Shape] = []
    fields = [each for each in (Overlay.GRADIENT, Overlay.PRESSURES, Overlay.HEADS) if each in shown]
    bar = None
    if fields and not (is_behind and fields[0] is Overlay.HEADS):
        bands, bar = _bands(detail, fields[0], _unit_sizes())
        shapes += bands
    if Overlay.MESH in shown:
        mesh = flow.mesh
        sides = mesh.sides[mesh.twins < np.arange(len(mesh.twins))]
        shapes.append(Lines(list(mesh.nodes[sides] + flow.origin), Stroke(f"#70{style.INK[1:]}", 0.25)))
    for overlay in (Overlay.HEADS, Overlay.PRESSURES):
        if overlay in shown:
            shapes += _contours(detail, overlay, _unit_sizes())
    if Overlay.FLOW_LINES in shown:
        shapes.append(Lines(_flow_lines(flow), Stroke("#900b3d78" if is_behind else "#0b3d78", 0.6)))
    if Overlay.FREE_SURFACE in shown:
        shapes += free_surface_shapes(flow, colour)
    if is_behind:
        shapes = [shape for shape in shapes if not isinstance(shape, Label)]
    return Figure(tuple(shapes), colour_bar=bar)


def free_surface_shapes(flow: Flow, colour: str) -> Iterator[Shape]:
    yield Lines([line + flow.origin for line in flow.free_surfaces], Stroke(colour, 1.8))
    if flow.exit_point is not None:
        place = flow.problem.place(flow.exit_point)
        yield Markers([place], Symbol.DIAMOND, Stroke(colour, 1.0), style.PAPER, 7)
        yield Label(place, Text("Exit point"), colour, callout=True)


def _unit_sizes() -> tuple[float, float]:
    """Part of the key of each cached drawing, since levels are round numbers in the shown units."""
    return LENGTH.parse("1"), STRESS.parse("1")


def _field_and_levels(detail: SeepageDetail, overlay: Overlay) -> tuple[Array, Text, Quantity, list[float]]:
    """A field at the nodes, and round levels that span it."""
    flow, mesh = detail.flow, detail.flow.mesh
    is_wet = flow.wetness > 0
    if overlay is Overlay.HEADS:
        values, title, quantity = flow.balance.heads + flow.origin[1], Text("Total head"), LENGTH
    elif overlay is Overlay.PRESSURES:
        values, title, quantity = flow.pressures * detail.water_weight, Text("Pore pressure"), STRESS
    else:
        corners, weights = mesh.triangles.ravel(), np.repeat(mesh.areas * (flow.gradients > 0), 3)
        sums = np.bincount(corners, weights * np.repeat(flow.gradients, 3))
        values, title, quantity = sums / np.bincount(corners, weights).clip(1e-30), Text("Gradient"), RATIO
    unit = quantity.parse("1")
    low, high = (values[is_wet].min() / unit, values[is_wet].max() / unit) if is_wet.any() else (0.0, 0.0)
    if overlay is not Overlay.HEADS:
        low = 0.0
    # A singular point would else take up the whole scale.
    top = np.quantile(values[is_wet], 0.95) if overlay is Overlay.GRADIENT and is_wet.any() else high
    step = round_up(max((top - low) / len(style.SCALE), 1e-3), _STEPS)
    while len(inner := ticks(low + step / 100, top - step / 100, step)) >= len(style.SCALE):
        step = round_up(step * 1.01, _STEPS)
    return values, title, quantity, [unit * float(level) for level in (low, *inner, high)]


@functools.lru_cache(maxsize=3)
def _bands(detail: SeepageDetail, overlay: Overlay, _units: object) -> tuple[list[Area], ColourBar]:
    flow, mesh = detail.flow, detail.flow.mesh
    values, title, quantity, edges = _field_and_levels(detail, overlay)
    colours = [
        style.SCALE[i] for i in np.linspace(0, len(style.SCALE) - 1, len(edges) - 1).round().astype(int)
    ]
    cells = cells_between(
        mesh, [flow.wetness, *(values - level for level in edges[1:-1])], flow.tolerance / 2
    )
    inside = shapely.get_coordinates(shapely.point_on_surface(cells))
    triangles, gaps = mesh.locate(inside)
    bands = np.searchsorted(edges[1:-1], mesh.at(values, triangles, inside))
    is_wet = (gaps < 1e-6) & (mesh.at(flow.wetness, triangles, inside) > 0)
    areas = [
        Area(_single_path(cell) + flow.origin, Fill(_TINT + colours[band][1:]))
        for cell, band, wet in zip(cells, bands, is_wet, strict=True)
        if wet
    ]
    return areas, ColourBar(title, quantity, tuple(edges), tuple(colours))


@functools.lru_cache(maxsize=2)
def _contours(detail: SeepageDetail, overlay: Overlay, _units: object) -> Sequence[Shape]:
    flow = detail.flow
    values, _, quantity, edges = _field_and_levels(detail, overlay)
    stroke = Stroke(style.INK, 0.4, dashed=overlay is Overlay.PRESSURES)
    shapes: list[Shape] = []
    for level in edges[1:-1]:
        segments, triangles = zero_segments(flow.mesh.nodes, flow.mesh.triangles, values - level)
        wetness = flow.mesh.at(flow.wetness, np.repeat(triangles, 2), segments.reshape(-1, 2))
        lines = joined(positive_part(segments, wetness.reshape(-1, 2)) + flow.origin, flow.tolerance / 2)
        if lines:
            longest = max(map(shapely.LineString, lines), key=shapely.length)
            middle = longest.interpolate(0.5, normalized=True).coords[0]
            shapes += [
                Lines(lines, stroke),
                Label(middle, quantity.with_unit(quantity.exact(level)), style.INK, 6.5),
            ]
    return shapes


@functools.lru_cache(maxsize=1)
def _flow_lines(flow: Flow) -> list[Array]:
    if not flow.inflow:
        return []
    values, smooth = stream_function(flow)
    lines = []
    for level in np.linspace(values.min(), values.max(), _CHANNELS + 1)[1:-1]:
        segments, _ = zero_segments(flow.mesh.nodes, flow.mesh.triangles[smooth], values - level)
        lines += joined(segments + flow.origin, flow.tolerance)
    return lines


def _single_path(cell: shapely.Polygon) -> Array:
    """The outline with each hole joined to its first point, by a slit that a fill does not show."""
    outer, *holes = map(shapely.get_coordinates, shapely.get_rings(shapely.orient_polygons(cell)))
    return np.vstack([outer, *(np.vstack([hole, outer[:1]]) for hole in holes)])
