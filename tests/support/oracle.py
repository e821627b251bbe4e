"""The textbook methods done the slow way, sharing no code with the solver.

Thousands of equal slices, weighed by testing points in the regions as they were drawn.
"""

import numpy as np
import shapely
from scipy.optimize import brentq


def thin_slice_factor(section, circle, upper_x, lower_x, method, slices=1500, levels=500):
    (cx, cy), radius, gw = circle.centre, circle.radius, section.water_unit_weight
    sign = np.sign(lower_x - upper_x)
    angles = np.linspace(*np.arcsin(np.clip((np.array([upper_x, lower_x]) - cx) / radius, -1, 1)), slices + 1)
    middle, length = (angles[1:] + angles[:-1]) / 2, radius * abs(angles[1] - angles[0])
    x, base = cx + radius * np.sin(middle), cy - radius * np.cos(middle)
    sin, cos = -sign * np.sin(middle), np.cos(middle)
    width = length * cos

    body = shapely.union_all([shapely.Polygon(r.outline) for r in section.regions], grid_size=1e-6)
    top = np.maximum(_ground(body, x), base)
    line = np.array(sorted(section.water.line)) if section.water else np.array([(0, -1e9)])

    def water(at):
        return np.interp(at, *line.T)

    y = base[:, None] + (top - base)[:, None] * (np.arange(levels) + 0.5) / levels
    moist, saturated, _, _ = _soils(section, np.broadcast_to(x[:, None], y.shape), y)
    weight = np.where(y < water(x)[:, None], saturated, moist).mean(axis=1) * (top - base) * width
    _, _, cohesion, tan_phi = _soils(section, x, base + 1e-5)
    pore = gw * np.maximum(water(x) - base, 0)

    # Water on the top of the mass, from the upper end over the ground to the lower end.
    borders = cx + radius * np.sin(angles)
    ends = cy - radius * np.cos(angles[[0, -1]])
    levels_y = np.concatenate([ends[:1], _ground(body, borders[1:-1]), ends[1:]])
    depth = np.maximum(water(x)[:, None] - np.linspace(levels_y[:-1], levels_y[1:], 401, axis=1), 0)
    heights = np.linspace(levels_y[:-1], levels_y[1:], 401, axis=1)
    down = gw * np.maximum(water(x) - top, 0) * width
    across = gw * np.trapezoid(depth, heights)
    turning = gw * np.trapezoid(depth * (cy - heights), heights)
    driving = np.sum((weight + down) * sin + turning / radius)

    if method == "ordinary":
        normal = (weight + down) * cos - across * sin - pore * length
        return np.maximum(cohesion * length + normal * tan_phi, 0).sum() / driving
    strength = np.maximum(cohesion * width + (weight + down - pore * width) * tan_phi, 0)
    lowest = max(np.max(-sin * tan_phi / cos), 0) + 1e-9
    return brentq(lambda f: np.sum(strength / (f * cos + sin * tan_phi)) - driving, lowest, 1e4)


def _ground(body, x):
    _, low, _, high = body.bounds
    plumb = shapely.linestrings([[(at, low - 1), (at, high + 1)] for at in x])
    return shapely.bounds(shapely.intersection(plumb, body))[:, 3]


def _soils(section, x, y):
    found = np.zeros((*x.shape, 4))
    for region in section.regions:
        soil = next(material for material in section.materials if material.name == region.material)
        inside = shapely.intersects_xy(shapely.Polygon(region.outline), x, y)
        found[inside] = (
            soil.unit_weight,
            soil.saturated_unit_weight or soil.unit_weight,
            soil.strength.cohesion,
            np.tan(np.radians(soil.strength.friction_angle)),
        )
    return np.moveaxis(found, -1, 0)
