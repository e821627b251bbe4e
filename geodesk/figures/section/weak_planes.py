"""Draws a section's weak planes."""

from collections.abc import Iterator

import shapely

from geodesk.figures.primitives import Label, Lines, Shape, Stroke
from geodesk.geometry.features.weak_planes import planes_of
from geodesk.geometry.regions.polygons import shapes_of
from geodesk.geometry.welding import Array
from geodesk.model.project import Section
from geodesk.model.section.weak_planes import Bedding, Contact
from geodesk.model.text import one_line

PLANE = "#9c3d10"


def plane_paths(section: Section, contact: Contact | Bedding) -> list[Array]:
    """Bedding shows only inside the soil."""
    lines = planes_of(section, contact)
    if isinstance(contact, Contact) or not lines:
        return lines
    soil = shapely.union_all(shapely.make_valid(shapes_of(section.regions)))
    parts = shapely.get_parts(shapely.intersection(shapely.linestrings(lines), soil))
    return [shapely.get_coordinates(part) for part in parts if part.length]


def plane_shapes(section: Section) -> Iterator[Shape]:
    for contact in section.contacts:
        if paths := plane_paths(section, contact):
            yield Lines(paths, Stroke(PLANE, 0.6 if len(paths) > 3 else 1.3, dashed=True))
            *_, start, end = paths[len(paths) // 2]
            x, y = (start + 0.85 * (end - start)).tolist()
            yield Label((x, y), one_line(contact.name), PLANE, 7, callout=True)
