"""Weak planes, machines and jointing: on the drawing and in the report's inputs."""

from collections.abc import Iterator

import numpy as np
import shapely

from geodesk.figures import style
from geodesk.figures.inputs import Block, Listing, point_tables, records_table
from geodesk.figures.primitives import Area, Fill, Label, Lines, Shape, Stroke
from geodesk.geometry.features.plain_section import as_mass, planes_of, relief_of
from geodesk.geometry.regions.ground import ground_line, level_at
from geodesk.geometry.regions.polygons import shapes_of
from geodesk.geometry.welding import Array
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, MEMBER_FORCE, STRESS, Amount, Exact
from geodesk.model.result import Table
from geodesk.model.section.materials import MohrCoulomb
from geodesk.model.section.weak_planes import Bedding, Contact, PitMachine
from geodesk.model.text import Text, one_line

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


def machine_outline(section: Section, machine: PitMachine) -> Array:
    """Its bearings to scale, under a body and a cab."""
    half, foot = machine.half_width, machine.width if machine.base == "tracks" else machine.half_width
    inner, tall = max(half - foot, 0), max(0.3 * half, 0.012 * relief_of(section))
    x = np.array([inner, half, half, 0.5 * half, 0.4 * half])
    y = tall * np.array([0, 0, 2, 2, 3])
    right = np.vstack([(inner, 0.8 * tall * (inner > 0)), np.column_stack([x, y])])
    centre = machine.x, level_at(ground_line(section.regions), machine.x)
    return np.asarray(np.vstack([right, right[::-1] * (-1, 1)]) + centre)


def machine_shapes(section: Section) -> Iterator[Shape]:
    for machine in section.equipment:
        outline = machine_outline(section, machine)
        yield Area(outline, Fill(f"#55{style.LOAD[1:]}"), Stroke(style.LOAD, 1.0))
        words = Text(
            "{name}, {weight}", name=one_line(machine.name), weight=Exact(machine.weight, MEMBER_FORCE)
        )
        yield Label((machine.x, float(outline[:, 1].max())), words, style.LOAD, callout=True, lean=1)


def pit_inputs(section: Section) -> Iterator[Block]:
    height = relief_of(section)
    masses = [(soil.name, as_mass(soil, height).strength) for soil in section.materials if soil.jointing]
    if pairs := [
        (name, str(Amount(mass.cohesion, STRESS))) for name, mass in masses if isinstance(mass, MohrCoulomb)
    ]:
        yield Listing(Text("Cohesion of the mass"), pairs)
        yield Text(
            "c = cj + (c0 − cj) / (1 + A ln(H / block size)) for rock, with H = {height}; c = λ c0 for soil. "
            "The formula for rock is uncertain in its source.",
            height=Amount(height, LENGTH, 1),
        )
    yield records_table(Text("Weak planes"), section.contacts)
    for contact in section.contacts:
        yield from (Table(contact.name, table.columns, table.rows) for table in point_tables(contact))
    yield records_table(Text("Equipment"), section.equipment, range(1, len(section.equipment) + 1))
