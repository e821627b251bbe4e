"""The drawn section in a wall's own axes. The stability engine cuts and weighs its slices."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geodesk.geometry.pore_water import PoreWater
from geodesk.geometry.walls import Wall
from geodesk.geometry.welding import WELD, Array, Indices
from geodesk.model.pit.analyses import SteepJoints
from geodesk.model.project import Section
from geodesk.pit.lines import is_buried, pieces_of, points
from geodesk.pit.polygon import Blocks, Boundaries, boundary_ends, conjugate_angles, is_ordered, moved_down
from geodesk.pit.strength import RIGHT_ANGLE, Rock
from geodesk.pit.sums import Slices
from geodesk.stability import records
from geodesk.stability.kernels.lookup import effective_overburden
from geodesk.stability.mass import SlidingMass
from geodesk.stability.records import Method, Status
from geodesk.stability.sides import sides_of
from geodesk.stability.single import solve_polyline

_ORDINARY = Method(records.ORDINARY, 20, 1e-4)
_SPENCER = Method(records.SPENCER, 60, 1e-8)
_SAMPLES = (np.arange(16) + 0.5) / 16


class Cut(NamedTuple):
    nodes: Array
    mass: SlidingMass
    slices: Slices
    pool: float  # the level, in the engine's axes, below which the forces are buoyant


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
        self._least_at_toe = compressive_strength / 2
        self.section, self.wall, self.is_buoyant, self.joints = section, wall, is_buoyant, joints
        (self.side,) = sides_of(section, wall.direction, water)
        self.terrain, self._toe = self.side.terrain, self.side.frame.local(wall.origin)
        vertices = self.terrain.ground[::-1]
        self.ground = self.from_engine(points(vertices["x"], vertices["y"]))
        self._is_curved = bool(self.terrain.strengths["next"].any())
        self._has_pool = bool(self.terrain.strips["pond"].any() or self.terrain.strips["pond_rise"].any())
        self.tried = 0

    def to_engine(self, nodes: Array) -> Array:
        return np.asarray(self._toe + nodes * (-1, 1))

    def from_engine(self, nodes: Array) -> Array:
        return np.asarray((nodes - self._toe) * (-1, 1))

    def level(self, x: Array | float) -> Array:
        return np.asarray(np.interp(x, self.ground[:, 0], self.ground[:, 1]))

    def pressure_at(self, x: Array) -> Array:
        """Of the loads just on the pit's side of each x."""
        along = self._toe[0] - x + 1e-4
        strips = self._strips_at(along)
        return np.asarray(strips["load"] + strips["normal"] + strips["load_rise"] * (along - strips["left"]))

    def pool_at(self, x: float) -> float:
        """The level, in the engine's axes, of the water that stands just in front of x."""
        if not self._has_pool:
            return -np.inf
        along = min(self._toe[0] - x + 1e-4, self.terrain.strips["left"][-1] - 1e-4)
        strip = self._strips_at(np.array(along))
        top, dx = self.terrain.cells[strip["ground"]], along - strip["left"]
        depth = (strip["pond"] + strip["pond_rise"] * dx) / self.terrain.water_weight
        return float(top["top"] + top["rise"] * dx + depth) if depth > 1e-6 else -np.inf

    def cover(self) -> Rock:
        """The soil just under the crest."""
        x, y = self.to_engine(points(self.wall.run + 0.1, self.wall.height - 0.2)).T
        cells = self._cells_at(x, y)[1]
        cohesion, tan = self._strength(cells["material"], y, 0 * y)
        return Rock(float(cohesion[0]), float(np.arctan(tan[0])), float(cells["unit_weight"][0]))

    def pool_depth(self) -> float:
        return max(self.pool_at(0.0) - float(self._toe[1]), 0.0)

    def cut(self, nodes: Array, is_buoyant: bool | None = None) -> Cut | None:
        """None if the surface does not lie in soil that can shear."""
        self.tried += 1
        if len(nodes) < 2:
            return None
        if (
            not np.isfinite(nodes).all()
            or nodes[0, 0] >= self.ground[-1, 0]
            or nodes[-1, 0] < self.ground[0, 0]
        ):
            return None
        nodes = nodes.copy()
        nodes[-1, 1] = min(nodes[-1, 1], self.level(nodes[-1, 0] + 1e-7))
        if not is_buried(self.ground, nodes[None] - (0, 2 * WELD))[0] or np.diff(nodes[:, 0]).max() > -1e-4:
            return None
        status, mass = solve_polyline(self.side, self.to_engine(nodes), _ORDINARY)
        if not len(mass.slices) or status not in (Status.VALID, Status.NOT_DRIVEN, Status.NOT_CONVERGED):
            return None
        is_buoyant = self.is_buoyant if is_buoyant is None else is_buoyant
        pool = self.pool_at(float(nodes[-1, 0])) if is_buoyant else -np.inf
        return Cut(nodes, mass, self._slices(mass, pool), pool)

    def _slices(self, mass: SlidingMass, pool: float) -> Slices:
        """Buoyancy takes the pool's own pressures, which balance, off the tops and the bases."""
        cut, weight = mass.slices, self.terrain.water_weight
        down, across, length, pore = cut["down"], cut["across"], cut["length"], cut["pore"]
        if pool > -np.inf:
            still = weight * np.maximum(pool - cut["y"], 0)
            first = mass.base_levels[0] if cut["pond_level"][0] > -np.inf else mass.top_levels[0, 0]
            depths = np.maximum(pool - np.hstack([first, mass.side_tops, mass.base_levels[-1]]), 0)
            down, pore = down - still * length * cut["cos"], pore - still
            across = across + weight / 2 * np.diff(depths**2)
        slices = Slices(
            down,
            np.arctan2(cut["sin"], cut["cos"]),
            length,
            cut["cohesion"],
            cut["tan_phi"],
            pore * length,
            across,
        )
        if self._is_curved:
            cohesion, tan = self._strength(cut["material"], cut["y"], slices.normal / length)
            slices = slices._replace(cohesion=cohesion, tan=tan)
            if self._least_at_toe:
                slices = self._with_toe_strength(slices, cut)
        if len(self.terrain.ties):  # like cohesion, a passive force is divided by F
            held = -(cut["passive_down"] * cut["sin"] + cut["passive_across"] * cut["cos"])
            slices = slices._replace(cohesion=slices.cohesion + held / length)
        return slices

    def _with_toe_strength(self, slices: Slices, cut: records.Records) -> Slices:
        """For the last slices on a curved envelope: those in the lowest third that are under less stress."""
        least, y = self._least_at_toe, cut["y"]
        is_light = (slices.normal < least * slices.length) & (y <= y[-1] + (y[0] - y[-1]) / 3)
        is_toe = np.logical_and.accumulate(is_light[::-1])[::-1]
        is_curved = self.terrain.strengths["next"][cut["material"]] > 0
        is_raised = is_toe & is_curved & (slices.resisting < least * slices.length)
        return slices._replace(
            cohesion=np.where(is_raised, least, slices.cohesion), tan=np.where(is_raised, 0, slices.tan)
        )

    def spencer(self, nodes: Array) -> float | None:
        status, mass = solve_polyline(self.side, self.to_engine(nodes), _SPENCER)
        return mass.factor if status == Status.VALID else None

    def factors(self, surfaces: Sequence[Array] | Array, rock: Rock, by_polygon: bool) -> Array:
        found, alike = np.full(len(surfaces), np.inf), defaultdict(dict)  # type: ignore[var-annotated]
        for index, nodes in enumerate(surfaces):
            if cut := self.cut(nodes, by_polygon or None):
                if by_polygon:
                    alike[len(nodes)][index] = cut
                else:
                    found[index] = cut.slices.factor
        for cuts in alike.values():
            found[list(cuts)] = self.blocks(list(cuts.values()), rock).factors()
        return found

    def blocks(self, cuts: list[Cut], rock: Rock) -> Blocks:
        """One on each piece of surfaces that have equally many. `rock` gives the boundaries' direction."""
        nodes = np.stack([cut.nodes for cut in cuts])
        down, across, uplift, held, tan, weak = np.stack([self._by_piece(cut) for cut in cuts], axis=1)
        dip, length = pieces_of(nodes)
        angles = conjugate_angles(dip, tan - weak, rock.friction)
        if self.joints:
            angles = np.full_like(angles, np.radians(self.joints.dip))
        for _ in range(4):  # boundaries that would cross are turned towards the vertical
            ends, reach = boundary_ends(self.ground, nodes, angles)
            if (is_clear := is_ordered(nodes, ends)).all():
                break
            angles = np.where(is_clear[:, None], angles, (angles + RIGHT_ANGLE) / 2)
        else:
            angles = np.where(is_clear[:, None], angles, RIGHT_ANGLE)
            ends, reach = boundary_ends(self.ground, nodes, angles)
        pools = np.array([cut.pool for cut in cuts])
        over, shaken, sides = self._boundaries(nodes[:, 1:-1], ends, angles, reach, pools)
        bases = Slices(
            moved_down(down, over), dip, length, held / length, tan, uplift, moved_down(across, shaken)
        )
        return Blocks(bases, sides)

    def _by_piece(self, cut: Cut) -> Array:
        slices, raw = cut.slices, cut.mass.slices
        piece = np.searchsorted(cut.mass.corners[1:-1, 0], raw["x"])
        pressed = slices.normal + 1e-9 * slices.length
        on_plane = (raw["material"] >= len(self.section.materials)) * pressed
        parts = (slices.down, slices.across, slices.uplift, slices.cohesion * slices.length)
        *sums, friction, weak, normal = (
            np.bincount(piece, part, len(cut.nodes) - 1)
            for part in (*parts, pressed * slices.tan, on_plane, pressed)
        )
        normal = np.maximum(normal, 1e-30)
        return np.array([*sums, friction / normal, weak / normal > 0.5])

    def _boundaries(
        self, starts: Array, ends: Array, angles: Array, reach: Array, pools: Array
    ) -> tuple[Array, Array, Boundaries]:
        """Also what presses down, and what pushes across, on the soil over each."""
        terrain, run = self.terrain, (ends - starts)[..., 0]
        places = self.to_engine(starts[..., None, :] + _SAMPLES[:, None] * (ends - starts)[..., None, :])
        x, y = places[..., 0], places[..., 1]
        strips, cells = self._cells_at(x, y)
        dx = x - strips["left"]
        soil = np.maximum(cells["stress"] + cells["stress_rise"] * dx - cells["unit_weight"] * y, 0)
        pond = strips["pond"] + strips["pond_rise"] * dx
        effective = np.empty(x.size)
        effective_overburden(terrain, np.ascontiguousarray(places.reshape(-1, 2)), effective)
        effective = np.nan_to_num(effective.reshape(x.shape))
        still = terrain.water_weight * np.maximum(pools[:, None, None] - y, 0)
        load = strips["load"] + strips["load_rise"] * dx + strips["normal"]
        over = (soil * (1 + terrain.kv) + pond + load - still).mean(axis=-1) * run
        for point in terrain.point_loads:
            at = self._toe[0] - point["x"]
            over += point["down"] * (1.0 * (at < ends[..., 0]) - (at < starts[..., 0]))
        cohesion, tan = (each.mean(axis=-1) for each in self._strength(cells["material"], y, effective / 2))
        if self.joints:
            cohesion, tan = (
                self.joints.cohesion + 0 * tan,
                np.tan(np.radians(self.joints.friction_angle)) + 0 * tan,
            )
        water = (soil + pond - effective - still).mean(axis=-1) * reach
        return over, terrain.kh * soil.mean(axis=-1) * run, Boundaries(angles, reach, cohesion, tan, water)

    def _strips_at(self, x: Array) -> records.Records:
        strips = self.terrain.strips
        return np.asarray(strips[(np.searchsorted(strips["left"], x) - 1).clip(0, len(strips) - 2)])

    def _cells_at(self, x: Array, y: Array) -> tuple[records.Records, records.Records]:
        strips, cells = self._strips_at(x), self.terrain.cells
        low, high, dx = (
            strips["ground"],
            np.maximum(strips["bottom"] - 1, strips["ground"]),
            x - strips["left"],
        )
        while (low < high).any():
            middle = (low + high + 1) // 2
            is_under = cells["top"][middle] + cells["rise"][middle] * dx > y
            low, high = np.where(is_under, middle, low), np.where(is_under, high, np.maximum(middle - 1, low))
        return strips, cells[np.minimum(low, len(cells) - 1)]

    def _strength(self, soils: Indices, y: Array, stress: Array) -> tuple[Array, Array]:
        table = self.terrain.strengths
        lines = table[np.maximum(soils, 0)]
        while (is_past := (stress > lines["until"]) & (lines["next"] > 0)).any():
            lines[is_past] = table[lines["next"][is_past]]
        cohesion = lines["cohesion"] + lines["gradient"] * np.maximum(lines["datum"] - y, 0)
        return cohesion * (soils >= 0), lines["tan_phi"] * (soils >= 0)
