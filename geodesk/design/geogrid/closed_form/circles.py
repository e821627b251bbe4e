"""Finds the circle of a plain, dry slope in each of the ways that it can be asked for."""

from contextlib import suppress

import numpy as np
from msgspec.structs import replace

from geodesk.design.geogrid.problem.face import Face, faces_of
from geodesk.geometry.features.plain_section import plain_section
from geodesk.model.edits.names import free_name
from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid.circles import (
    AboveFoundation,
    AnyCircle,
    CircleChoice,
    ThroughPoint,
    ThroughPoints,
)
from geodesk.model.project import Region, Section
from geodesk.model.quantities import Direction
from geodesk.model.result import Effort
from geodesk.model.section.actions import Pressure
from geodesk.model.section.materials import Impenetrable, Material
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import Circle, CircleSearch
from geodesk.solvers.stability.search.critical import critical_mass
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import Side, sides_of

_SLICES = 80


def closed_form_section(section: Section) -> Section:
    """With nothing but what the closed form knows: dry soil and vertical pressures."""
    return replace(
        section,
        materials=tuple(replace(soil, ru=None) if soil.ru else soil for soil in section.materials),
        loads=tuple(q for q in section.loads if isinstance(q, Pressure) and q.direction == "vertical"),
        water=None,
        seismic=None,
        tension_crack=None,
        reinforcement=(),
    )


def chosen_circle(
    section: Section, choice: CircleChoice, effort: Effort, direction: Direction | None = None
) -> SlidingMass:
    sides = sides_of(section, direction)
    asked: list[tuple[list[Side], Circle | CircleSearch]]
    match choice:
        case Circle():
            asked = [(sides, choice)]
        case AnyCircle():
            asked = [(sides, CircleSearch())]
        case ThroughPoint(x=x):
            asked = [(sides, CircleSearch(entry=(x, x))), (sides, CircleSearch(exit=(x, x)))]
        case ThroughPoints(from_x=a, to_x=b):
            asked = [(sides, CircleSearch(entry=(x, x), exit=(z, z))) for x, z in ((a, b), (b, a))]
        case AboveFoundation():
            asked = [(_on_rock(section, face, face.toe[1]), CircleSearch()) for face in faces_of(sides)]
        case _:
            asked = [([face.side], _leaving_at(face, face.toe[1])) for face in faces_of(sides)]
    found = []
    for each in asked[1:]:
        with suppress(NoAnswer):
            found.append(_solved(*each, effort))
    try:
        found.append(_solved(*asked[0], effort))
    except NoAnswer:
        if not found:
            raise
    return min(found, key=lambda mass: mass.factor)


def upper_circle(section: Section, face: Face, depth: float, effort: Effort) -> SlidingMass:
    """The critical toe circle of the part of the slope above a depth."""
    level = face.crest[1] - depth
    return _solved(_on_rock(section, face, level), _leaving_at(face, level), effort)


def _leaving_at(face: Face, level: float) -> CircleSearch:
    x = face.side.frame.place(face.x_at(level), level)[0]
    return CircleSearch(exit=(x, x))


def _on_rock(section: Section, face: Face, level: float) -> list[Side]:
    """The face's side, with everything below a level made impenetrable."""
    section = plain_section(section)  # jointing and machines go by the real ground
    corners = np.array([point for region in section.regions for point in region.outline])
    (left, bottom), right = corners.min(axis=0).tolist(), float(corners[:, 0].max())
    top, name = face.side.frame.place(0, level)[1], free_name("rock", (m.name for m in section.materials))
    rock = Region(material=name, outline=((left, top), (right, top), (right, bottom - 1), (left, bottom - 1)))
    materials = (*section.materials, Material(name=name, unit_weight=0, strength=Impenetrable()))
    capped = replace(section, materials=materials, regions=(*section.regions, rock))
    return sides_of(capped, face.side.frame.direction)


def _solved(sides: list[Side], surface: Circle | CircleSearch, effort: Effort) -> SlidingMass:
    analysis = Stability(name="circle", method="ordinary", slices=_SLICES, surface=surface)
    return critical_mass(sides, analysis, Effort(effort.quick, None, effort.is_cancelled))
