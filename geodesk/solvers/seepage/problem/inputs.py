"""The seepage inputs of a section, and the reasons why they may have no answer."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from geodesk.geometry.meshes.linework import Linework, build_linework
from geodesk.geometry.meshes.mesh import Mesh
from geodesk.geometry.regions.polygons import build_polygons, inner_points
from geodesk.geometry.water.reservoirs import dry_hollow, level_boundaries
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Region, Section
from geodesk.model.quantities import Point, Position
from geodesk.model.section.materials import Material, MohrCoulomb
from geodesk.model.section.permeability import Permeability
from geodesk.model.section.water import Boundary, CutOff, HeadBoundary, SeepageWater
from geodesk.model.text import Text
from geodesk.solvers.seepage.problem.boundary_conditions import BoundaryConditions

_MOST_ASTRAY = 0.1  # the share of a boundary that may miss the outline
GREATEST_CONTRAST = 1e12
_NO_HEAD = Text("There is no head boundary. Set an upstream level, or draw one on the outline.")
_NO_STRENGTH = MohrCoulomb(cohesion=0, friction_angle=0)


class Inputs(NamedTuple):
    """All that the flow depends on, and nothing else."""

    regions: tuple[Region, ...]
    soils: tuple[tuple[str, Permeability | None], ...]  # those that some region has
    water: SeepageWater


class Stray(NamedTuple):
    """A boundary that partly misses the outline, or a cut-off that wholly misses the soil."""

    line: Boundary | CutOff
    number: int
    place: Point


@dataclass(frozen=True, eq=False)
class Problem:
    inputs: Inputs
    boundaries: tuple[Boundary, ...]  # those that follow from the levels, then those drawn
    soils: Mapping[int, Permeability]  # by their place in the inputs
    linework: Linework
    strays: tuple[Stray, ...]
    dry_hollow: Point | None  # between two ridges, with no boundary drawn in it

    def place(self, local: Array) -> Point:
        """A point of the mesh in the drawing's coordinates."""
        x, y = (local + self.linework.origin).tolist()
        return x, y


def inputs_of(section: Section) -> Inputs:
    if not isinstance(section.water, SeepageWater):
        raise NoAnswer(_NO_HEAD)
    used = {region.material for region in section.regions}
    soils = tuple((soil.name, soil.permeability) for soil in section.materials if soil.name in used)
    return Inputs(section.regions, soils, section.water)


def problem_of(inputs: Inputs) -> Problem:
    regions, water = inputs.regions, inputs.water
    materials = tuple(Material(name=name, unit_weight=0, strength=_NO_STRENGTH) for name, _ in inputs.soils)
    polygons = build_polygons(Section(name="", materials=materials, regions=regions))
    soils = {index: _permeability(inputs, index) for index in np.unique(polygons.materials).tolist()}
    values = [k for soil in soils.values() for k in (soil.kx, soil.ky or soil.kx)]
    if max(values) > 1.001 * GREATEST_CONTRAST * min(values):
        raise NoAnswer(
            Text("The permeabilities differ by more than 10¹² times. Leave the tightest soil out.")
        )
    boundaries = (*level_boundaries(regions, water), *water.boundaries)
    if not any(isinstance(boundary, HeadBoundary) for boundary in boundaries):
        raise NoAnswer(_NO_HEAD)
    linework = build_linework(polygons, boundaries, water.cut_offs)
    strays = tuple(_strays(linework, water))
    return Problem(inputs, boundaries, soils, linework, strays, dry_hollow(regions, water))


def require_heads(problem: Problem, mesh: Mesh, conditions: BoundaryConditions) -> None:
    """Every connected piece of soil needs water standing on it somewhere."""
    if not conditions.is_fixed.any():
        first = next(boundary for boundary in problem.boundaries if isinstance(boundary, HeadBoundary))
        cause = Text("Every head boundary lies above its own head, or is covered by a later boundary.")
        raise NoAnswer(cause, first.line[0])
    links = coo_array((np.ones(len(mesh.sides)), tuple(mesh.sides.T)), shape=(len(mesh.nodes),) * 2)
    _, piece = connected_components(links, directed=False)
    # Soil behind a wall that cuts right through is simply dry, if it can drain.
    is_served = conditions.is_fixed | (conditions.may_seep & bool(problem.linework.is_slit.any()))
    adrift = ~np.isin(piece, piece[is_served])[mesh.triangles[:, 0]]
    if adrift.any():
        place = problem.place(mesh.centres[(mesh.areas * adrift).argmax()])
        cause = Text(
            "The soil at {point} is detached from every head boundary. Join it to the rest, or give it one.",
            point=Position(place),
        )
        raise NoAnswer(cause, place)


def _permeability(inputs: Inputs, index: int) -> Permeability:
    name, permeability = inputs.soils[index]
    if permeability is None:
        seen = zip(inputs.regions, inner_points(inputs.regions), strict=True)
        place = next((point for region, point in seen if point and region.material == name), None)
        raise NoAnswer(Text("The soil “{name}” has no permeability.", name=name), place)
    return permeability


def _strays(linework: Linework, water: SeepageWater) -> Iterator[Stray]:
    for number, boundary in enumerate(water.boundaries, start=1):
        share, place = linework.stray_part(boundary.line)
        if share > _MOST_ASTRAY:
            raise NoAnswer(leaves_the_outline(number, place), place)
        if share > 0:
            yield Stray(boundary, number, place)
    for number, wall in enumerate(water.cut_offs, start=1):
        share, place = linework.stray_part(wall.line)
        if share == 1:
            yield Stray(wall, number, place)


def leaves_the_outline(number: int, place: Point) -> Text:
    return Text(
        "Boundary {number} leaves the outline of the soil at {point}, and has no effect there.",
        number=number,
        point=Position(place),
    )
