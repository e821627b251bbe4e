"""Everything that acts on a sliding mass, worked out from the inputs alone with Shapely and fine sums."""

import numpy as np
import shapely

import geodesk


def slice_rows(result):
    """The two tables of slices, joined, as a checker reads them."""
    headings = [str(column.heading) for table in result.tables[:2] for column in table.columns]
    rows = zip(result.tables[0].rows, result.tables[1].rows, strict=True)
    return [dict(zip(headings, (*one, *other), strict=True)) for one, other in rows]


def slip_line(result):
    surface = result["surface"]
    points = np.array(surface["points"])
    if "centre" not in surface:
        return points
    (x, y), radius = surface["centre"], surface["radius"]
    turn = np.linspace(*np.arcsin(np.clip((points[[0, -1], 0] - x) / radius, -1, 1)), 2000)
    return np.column_stack([x + radius * np.sin(turn), y - radius * np.cos(turn)])


def known_forces(section, result):
    """Rows of x, y and the force to the right and upwards. Reinforcement is taken at its full tension."""
    line, way = slip_line(result), 1 if result["direction"] == "right" else -1
    above = shapely.Polygon([*line, (line[-1, 0], 1e4), (line[0, 0], 1e4)])
    body = shapely.union_all([shapely.Polygon(region.outline) for region in section.regions], grid_size=1e-7)
    return np.array(
        [
            *_weights(section, above, way),
            *_on_the_top(section, body, line, way),
            *_reinforcement(section, line, way, result["factor_of_safety"], body),
        ]
    )


def _weights(section, above, way):
    wet = shapely.Polygon()
    if section.water:
        x = np.array([-1e4, *(x for x, _ in section.water_line), 1e4])
        wet = shapely.Polygon([*zip(x, _water(section, x), strict=True), (1e4, -1e4), (-1e4, -1e4)])
    shaking = section.seismic or geodesk.Seismic(kh=0)
    for region in reversed(section.regions):
        soil = next(soil for soil in section.materials if soil.name == region.material)
        part = (shapely.Polygon(region.outline) & above).buffer(0)
        above = (above - shapely.Polygon(region.outline)).buffer(0)
        for piece, weight in ((part - wet, soil.unit_weight), (part & wet, soil.saturated_unit_weight)):
            if piece.area:
                weight *= piece.area
                yield *piece.centroid.coords[0], way * shaking.kh * weight, -(1 + shaking.kv) * weight


def _water(section, x):
    return np.interp(x, *np.array(section.water_line).T) if section.water else np.full(np.shape(x), -1e9)


def _level(body, x):
    return (body & shapely.LineString([(x, -1e4), (x, 1e4)])).bounds[3]


def _on_the_top(section, body, line, way):
    left, right = line[[0, -1], 0]
    corners = shapely.get_coordinates(body)[:, 0]
    inner = sorted({left, right, *corners[(corners > left + 1e-5) & (corners < right - 1e-5)]})
    path = [(x + side, _level(body, x + side)) for x in inner for side in (-2e-6, 2e-6)][1:-1]
    points = shapely.get_coordinates(
        shapely.segmentize(shapely.LineString([line[0], *path, line[-1]]), 0.002)
    )
    (x, y), (run, rise) = ((points[1:] + points[:-1]) / 2).T, np.diff(points, axis=0).T
    upper = line[0 if way > 0 else -1]
    in_crack = (np.abs(x - upper[0]) < 1e-5) & bool(section.tension_crack)
    level = _water(section, x)
    if crack := section.tension_crack:
        pond = level > _level(body, upper[0] + way * 1e-6)
        level = np.where(in_crack & ~pond, upper[1] + crack.depth * crack.water_fraction, level)
    normal, vertical = section.water_unit_weight * np.maximum(level - y, 0), np.zeros(len(x))
    for load in section.loads:
        if isinstance(load, geodesk.Pressure):
            share = (x - load.from_x) / (load.to_x - load.from_x)
            last = load.pressure if load.end_pressure is None else load.end_pressure
            pressure = (
                (load.pressure + share * (last - load.pressure)) * (share > 0) * (share < 1) * ~in_crack
            )
            normal, vertical = (
                (normal + pressure, vertical) if load.direction == "normal" else (normal, vertical + pressure)
            )
        elif left - 1e-5 <= load.x <= right + 1e-5:
            angle = np.radians(load.angle)
            yield load.x, _level(body, load.x), load.force * np.cos(angle), load.force * np.sin(angle)
    yield from zip(x, y, normal * rise, -(normal + vertical) * run, strict=True)


def _reinforcement(section, line, way, factor, body):
    """Each pulls where it leaves the back of the mass."""
    upper = line[0 if way > 0 else -1]
    crack = (upper[0], _level(body, upper[0]))
    surface = shapely.LineString([crack, *line] if way > 0 else [*line, crack])
    above = shapely.Polygon([*line, (line[-1, 0], 1e4), (line[0, 0], 1e4)])
    for bar in section.reinforcement:
        run = np.subtract(bar.end, bar.start)
        back = run / np.hypot(*run) * np.sign(-run[0] * way)
        for point in shapely.get_coordinates(shapely.LineString([bar.start, bar.end]) & surface):
            if not above.contains(shapely.Point(point + 1e-4 * back)):
                yield *point, *(back * bar.tension / (factor if bar.mode == "passive" else 1))


def base_forces(result):
    way, factor = 1 if result["direction"] == "right" else -1, result["factor_of_safety"]
    for row in slice_rows(result):
        sin, cos = np.sin(np.radians(row["α"])), np.cos(np.radians(row["α"]))
        normal, shear = row["N′"] + row["u"] * row["l"], row["S"] / factor
        yield row["x"], row["y"], way * (normal * sin - shear * cos), normal * cos + shear * sin
