"""A section seen from each side, so that the kernels need to know only one direction of sliding."""

from dataclasses import dataclass, replace

import numpy as np

from geodesk.geometry.features.plain_section import plain_section
from geodesk.geometry.pore_water import Pond, PoreWater
from geodesk.geometry.regions.polygons import build_polygons
from geodesk.geometry.regions.soil_columns import SoilColumns, build_soil_columns
from geodesk.model.project import Section
from geodesk.model.quantities import Direction
from geodesk.model.section.actions import Seismic, TensionCrack
from geodesk.model.section.water import SeepageWater
from geodesk.solvers.stability.records import Mesh, Terrain
from geodesk.solvers.stability.terrain import reinforcement, surcharges
from geodesk.solvers.stability.terrain.cells import cell_records, column_records, vertex_records
from geodesk.solvers.stability.terrain.frame import Frame
from geodesk.solvers.stability.terrain.pore_mesh import NO_MESH, pore_mesh
from geodesk.solvers.stability.terrain.pullout import add_pullout_resistance
from geodesk.solvers.stability.terrain.strengths import strength_records

_DEEPEST_CRUMB = 0.5


@dataclass(frozen=True)
class Side:
    frame: Frame
    terrain: Terrain
    columns: SoilColumns  # as drawn, not mirrored
    crumb_scale: float = 1.0

    @property
    def relief(self) -> float:
        """The height of the ground, or a stand-in where it is level."""
        ground = self.terrain.ground
        return float(max(np.ptp(ground["y"]), 1e-3 * ground["along"][-1]))

    @property
    def crumb_depth(self) -> float:
        """A thinner mass at the edge of a load is a matter of bearing, and says nothing of the slope."""
        return self.crumb_scale * min(_DEEPEST_CRUMB, 0.1 * self.relief)

    def shaken(self, kh: float) -> "Side":
        return replace(self, terrain=self.terrain._replace(kh=float(kh)))

    def uncracked(self) -> "Side":
        return replace(self, terrain=self.terrain._replace(crack_depth=0.0, crack_water=0.0))


def sides_of(section: Section, only: Direction | None = None, water: PoreWater | None = None) -> list[Side]:
    if isinstance(section.water, SeepageWater) and water is None:
        raise ValueError("a section with seepage needs its pore pressures")
    section = plain_section(section)
    ponds = water.ponds if water else ()
    columns = build_soil_columns(build_polygons(section, water), list(surcharges.breaks_of(section, ponds)))
    mesh = pore_mesh(water, columns.origin, section.water_unit_weight) if water else NO_MESH
    directions: tuple[Direction, ...] = (only,) if only else ("right", "left")
    frames = [Frame(direction, columns.origin) for direction in directions]
    return [Side(frame, _terrain(section, columns, frame, mesh, ponds), columns) for frame in frames]


def _terrain(
    section: Section, columns: SoilColumns, frame: Frame, mesh: Mesh, ponds: tuple[Pond, ...]
) -> Terrain:
    if frame.direction == "left":
        columns, mesh = columns.mirrored(), mesh._replace(left=-mesh.left, per_x=-mesh.per_x)
    ground, cells, lines = (
        columns.ground(),
        cell_records(columns, section),
        reinforcement.reinforcement_records(section, frame),
    )
    floors = [columns.bottom(cells["barred"] == 0), *columns.floors, *reinforcement.past_the_ends(lines)]
    records = column_records(columns, ground)
    surcharges.add_standing_water(records, columns, ponds, frame, section.water_unit_weight)
    surcharges.add_pressures(records, section, frame)
    strengths = strength_records(section)
    strengths["datum"] -= frame.origin[1]
    seismic, crack = section.seismic or Seismic(kh=0), section.tension_crack or TensionCrack(depth=0)
    terrain = Terrain(
        columns=records,
        cells=cells,
        strengths=strengths,
        ground=vertex_records(ground),
        floors=vertex_records(np.concatenate(floors)),
        floor_starts=np.cumsum([0, *map(len, floors)], dtype=np.int64),
        line_loads=surcharges.line_loads(section, ground, frame),
        reinforcement=lines,
        mesh=mesh,
        water_weight=float(section.water_unit_weight),
        kh=float(seismic.kh),
        kv=float(seismic.kv),
        crack_depth=float(crack.depth),
        crack_water=float(crack.depth * crack.water_fraction),
    )
    add_pullout_resistance(terrain, section)
    return terrain
