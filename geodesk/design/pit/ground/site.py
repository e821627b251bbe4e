"""The drawn section in a wall's own axes, and what lies at any place in it."""

import numpy as np

from geodesk.design.pit.equilibrium.slip_lines import points
from geodesk.geometry.pore_water import PoreWater
from geodesk.geometry.regions.walls import Wall
from geodesk.geometry.welding import Array, Indices
from geodesk.model.pit.analyses import SteepJoints
from geodesk.model.project import Section
from geodesk.solvers.stability import records
from geodesk.solvers.stability.records import Method, Status
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import solve_polyline
from geodesk.solvers.stability.terrain.sides import sides_of

_SPENCER = Method(records.SPENCER, 60, 1e-8)


class Site:
    def __init__(
        self,
        section: Section,
        wall: Wall,
        water: PoreWater | None = None,
        is_buoyant: bool = True,
        joints: SteepJoints | None = None,
        compressive_strength: float = 0.0,
    ) -> None:
        self.water, self.compressive_strength = water, compressive_strength
        self.section, self.wall, self.is_buoyant, self.joints = section, wall, is_buoyant, joints
        (self.side,) = sides_of(section, wall.direction, water)
        self.terrain, self._toe = self.side.terrain, self.side.frame.local(wall.origin)
        vertices = self.terrain.ground[::-1]
        self.ground = self.from_engine(points(vertices["x"], vertices["y"]))
        self.is_curved = bool(self.terrain.strengths["next"].any())
        self._has_pool = bool(self.terrain.columns["pond"].any() or self.terrain.columns["pond_rise"].any())
        self.tried = 0

    def on(self, section: Section) -> "Site":
        """The same wall and settings, under other water or loads."""
        return Site(section, self.wall, self.water, self.is_buoyant, self.joints, self.compressive_strength)

    def to_engine(self, nodes: Array) -> Array:
        return np.asarray(self._toe + nodes * (-1, 1))

    def from_engine(self, nodes: Array) -> Array:
        return np.asarray((nodes - self._toe) * (-1, 1))

    def level(self, x: Array | float) -> Array:
        return np.asarray(np.interp(x, self.ground[:, 0], self.ground[:, 1]))

    def pressure_at(self, x: Array) -> Array:
        """Of the loads just on the pit's side of each x."""
        along = self._toe[0] - x + 1e-4
        columns = self._columns_at(along)
        return np.asarray(
            columns["load"] + columns["normal"] + columns["load_rise"] * (along - columns["left"])
        )

    def pool_at(self, x: Array) -> Array:
        """The level, in the engine's axes, of the water that stands just in front of each x."""
        if not self._has_pool:
            return np.full(len(x), -np.inf)
        along = np.minimum(self._toe[0] - x + 1e-4, self.terrain.columns["left"][-1] - 1e-4)
        columns = self._columns_at(along)
        top, dx = self.terrain.cells[columns["ground"]], along - columns["left"]
        depth = (columns["pond"] + columns["pond_rise"] * dx) / self.terrain.water_weight
        return np.where(depth > 1e-6, top["top"] + top["rise"] * dx + depth, -np.inf)

    def pool_depth(self) -> float:
        return max(float(self.pool_at(np.zeros(1))[0] - self._toe[1]), 0.0)

    def spencer(self, nodes: Array) -> SlidingMass | None:
        status, mass = solve_polyline(self.side, self.to_engine(nodes), _SPENCER)
        return mass if status == Status.VALID else None

    def _columns_at(self, x: Array) -> records.Records:
        columns = self.terrain.columns
        return np.asarray(columns[(np.searchsorted(columns["left"], x) - 1).clip(0, len(columns) - 2)])

    def cells_at(self, x: Array, y: Array) -> tuple[records.Records, records.Records]:
        columns, cells = self._columns_at(x), self.terrain.cells
        low, high, dx = (
            columns["ground"],
            np.maximum(columns["bottom"] - 1, columns["ground"]),
            x - columns["left"],
        )
        while (low < high).any():
            middle = (low + high + 1) // 2
            is_under = cells["top"][middle] + cells["rise"][middle] * dx > y
            low, high = np.where(is_under, middle, low), np.where(is_under, high, np.maximum(middle - 1, low))
        return columns, cells[np.minimum(low, len(cells) - 1)]

    def strength(self, soils: Indices, y: Array, stress: Array) -> tuple[Array, Array]:
        table = self.terrain.strengths
        lines = table[np.maximum(soils, 0)]
        while (is_past := (stress > lines["until"]) & (lines["next"] > 0)).any():
            lines[is_past] = table[lines["next"][is_past]]
        cohesion = lines["cohesion"] + lines["gradient"] * np.maximum(lines["datum"] - y, 0)
        return cohesion * (soils >= 0), lines["tan_phi"] * (soils >= 0)
