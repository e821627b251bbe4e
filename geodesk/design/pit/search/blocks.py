"""The blocks of the force polygon on the drawn section, with its layers, water and loads."""

import numpy as np

from geodesk.design.pit.equilibrium.force_polygon import (
    Blocks,
    Boundaries,
    boundary_ends,
    conjugate_angles,
    is_ordered,
    moved_down,
)
from geodesk.design.pit.equilibrium.slip_lines import pieces_of
from geodesk.design.pit.equilibrium.strength import RIGHT_ANGLE, Rock
from geodesk.design.pit.equilibrium.summation import Slices
from geodesk.design.pit.ground.site import Site
from geodesk.design.pit.search.slices import SlicedSurfaces
from geodesk.geometry.welding import Array
from geodesk.solvers.stability.kernels.lookup import effective_overburden

_SAMPLES = (np.arange(16) + 0.5) / 16


def blocks_of(site: Site, sliced: SlicedSurfaces, rock: Rock) -> Blocks:
    """One on each piece of each surface. `rock` gives the boundaries' direction."""
    nodes = sliced.nodes
    down, across, uplift, held, tan, weak = _by_piece(site, sliced)
    dip, length = pieces_of(nodes)
    angles = conjugate_angles(dip, tan - weak, rock.friction)
    if site.joints:
        angles = np.full_like(angles, np.radians(site.joints.dip))
    for _ in range(4):  # boundaries that would cross are turned towards the vertical
        ends, reach = boundary_ends(site.ground, nodes, angles)
        if (is_clear := is_ordered(nodes, ends)).all():
            break
        angles = np.where(is_clear[:, None], angles, (angles + RIGHT_ANGLE) / 2)
    else:
        angles = np.where(is_clear[:, None], angles, RIGHT_ANGLE)
        ends, reach = boundary_ends(site.ground, nodes, angles)
    over, shaken, boundaries = _boundaries(site, nodes[:, 1:-1], ends, angles, reach, sliced.pools)
    bases = Slices(
        moved_down(down, over), dip, length, held / length, tan, uplift, moved_down(across, shaken)
    )
    return Blocks(bases, boundaries)


def _by_piece(site: Site, sliced: SlicedSurfaces) -> Array:
    slices, raw, inner = sliced.slices, sliced.raw, site.to_engine(sliced.nodes)[:, 1:-1, 0]
    count, pieces = len(inner), inner.shape[1] + 1
    piece = sliced.owners * pieces + (inner[sliced.owners] < raw["x"][:, None]).sum(axis=1)
    pressed = slices.normal + 1e-9 * slices.length
    on_plane = (raw["material"] >= len(site.section.materials)) * pressed
    parts = (slices.down, slices.across, slices.uplift, slices.cohesion * slices.length)
    *sums, friction, weak, normal = (
        np.bincount(piece, part, count * pieces).reshape(count, pieces)
        for part in (*parts, pressed * slices.tan_phi, on_plane, pressed)
    )
    normal = np.maximum(normal, 1e-30)
    return np.array([*sums, friction / normal, weak / normal > 0.5])


def _boundaries(
    site: Site, starts: Array, ends: Array, angles: Array, reach: Array, pools: Array
) -> tuple[Array, Array, Boundaries]:
    """Also what presses down, and what pushes across, on the soil over each."""
    terrain, run = site.terrain, (ends - starts)[..., 0]
    places = site.to_engine(starts[..., None, :] + _SAMPLES[:, None] * (ends - starts)[..., None, :])
    x, y = places[..., 0], places[..., 1]
    columns, cells = site.cells_at(x, y)
    dx = x - columns["left"]
    soil = np.maximum(cells["stress"] + cells["stress_rise"] * dx - cells["unit_weight"] * y, 0)
    pond = columns["pond"] + columns["pond_rise"] * dx
    effective = np.empty(x.size)
    effective_overburden(terrain, np.ascontiguousarray(places.reshape(-1, 2)), effective)
    effective = np.nan_to_num(effective.reshape(x.shape))
    still = terrain.water_weight * np.maximum(pools[:, None, None] - y, 0)
    load = columns["load"] + columns["load_rise"] * dx + columns["normal"]
    over = (soil * (1 + terrain.kv) + pond + load - still).mean(axis=-1) * run
    for point in terrain.line_loads:
        at = site.from_engine(np.array([point["x"], point["y"]]))[0]
        over += point["down"] * (1.0 * (at < ends[..., 0]) - (at < starts[..., 0]))
    cohesion, tan = (each.mean(axis=-1) for each in site.strength(cells["material"], y, effective / 2))
    if site.joints:
        cohesion, tan = (
            site.joints.cohesion + 0 * tan,
            np.tan(np.radians(site.joints.friction_angle)) + 0 * tan,
        )
    water = (soil + pond - effective - still).mean(axis=-1) * reach
    return over, terrain.kh * soil.mean(axis=-1) * run, Boundaries(angles, reach, cohesion, tan, water)
