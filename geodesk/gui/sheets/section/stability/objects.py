"""The slip surface of an analysis: what it starts as, and the deletion of its limits."""

from typing import Any

import numpy as np

from geodesk.geometry.editing.attachments import as_polyline
from geodesk.geometry.regions.ground import ground_line
from geodesk.model.fields import Record, fields_of
from geodesk.model.geogrid.analyses import GeogridDesign
from geodesk.model.paths import Address, removed, value_at
from geodesk.model.project import Section, SheetAnalysis
from geodesk.model.quantities import Points
from geodesk.model.result import Result
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import Circle, Polyline, Search
from geodesk.model.text import _


def surface_of(analysis: SheetAnalysis | None) -> object:
    """Its search or its given surface, if it has one."""
    return analysis.surface if isinstance(analysis, Stability | GeogridDesign) else None


def deleted(section: Section, address: Address) -> Section | None:
    match address:
        case ("analyses", _, "surface", "entry" | "exit" | "min_depth", *_):
            return removed(section, address[:4])
    return None


def default_record(
    kind: type[Record], section: Section, address: Address, result: Result | None
) -> Record | None:
    """A given surface starts as the one that was found. One search keeps the limits of another."""
    current = value_at(section, address)
    if kind in (Circle, Polyline):
        return _given(kind, section, current, result.data.get("surface", {}) if result else {})
    if issubclass(kind, Search):
        kept = fields_of(Search) if isinstance(current, Search) else ()
        return kind(**{name: getattr(current, name) for name in kept})
    return None


def _given(kind: type[Record], section: Section, current: object, found: dict[str, Any]) -> Record:
    points = current.points if isinstance(current, Polyline) else found.get("points")
    if kind is Circle and "centre" in found:
        x, y, radius = (round(number, 4) for number in (*found["centre"], found["radius"]))
        return Circle(centre=(x, y), radius=radius)
    if not points:
        raise ValueError(_("there is no surface to start from; draw one with its tool"))
    if kind is Circle:
        return _circle_along(points)
    return Polyline(points=as_polyline(ground_line(section.regions), points, "centre" in found))


def _circle_along(points: Points) -> Circle:
    """Through the ends, and as deep below their chord as the surface is."""
    line = np.array(points)
    chord = line[-1] - line[0]
    half = float(np.hypot(*chord)) / 2
    up = np.array([-chord[1], chord[0]]) / (2 * half) * (np.sign(chord[0]) or 1)
    sag = float(np.clip(((line[0] - line) @ up).max(), 0.05 * half, half))
    radius = (half**2 + sag**2) / (2 * sag)
    x, y = ((line[0] + line[-1]) / 2 + up * (radius - sag)).round(4).tolist()
    return Circle(centre=(x, y), radius=round(radius, 4))
