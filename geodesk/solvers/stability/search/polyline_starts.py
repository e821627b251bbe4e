"""Where a search of polylines starts: on circles, on blocks along each layer, and behind reinforcement."""

import itertools

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.solvers.stability.records import FREE, TRIAL_POLYLINE, Records, Terrain
from geodesk.solvers.stability.search.circle_search import points_on
from geodesk.solvers.stability.search.grid import ends_of_floors, floors_worth_touching, reinforcement_heads
from geodesk.solvers.stability.search.searcher import Searcher, joined, thinned
from geodesk.solvers.stability.surfaces.mass import SlidingMass

# How steeply a block's back falls and its front rises, in degrees.
_RAMPS = np.tan(np.radians([(45, 30), (62, 12), (55, -20)]))
_BACKS = np.tan(np.radians([40, 52, 64]))
_STRETCHES = ((0.5, 1.0), (0.6, 1.0), (0.72, 1.0), (1.4, 1.0), (1.0, 0.6))  # of the back and of the front
_ENTRY_SHARES = np.linspace(0, 1, 14)[:-1]  # of the way from a floor's far end to its outcrop
_ARC_CORNERS = 7
_MOST_LINES, _MOST_EXITS = 12, 14


def from_circles(searcher: Searcher, circles: Records) -> Records:
    """A circle that rises steeply at its toe is no sound polyline, but a flatter one beside it is."""
    polylines = np.zeros((2, len(circles)), TRIAL_POLYLINE)
    x, y = points_on(circles, _ARC_CORNERS)
    chord = y[:, :1] + (y[:, -1:] - y[:, :1]) * (x - x[:, :1]) / (x[:, -1:] - x[:, :1])
    polylines["x"][..., :_ARC_CORNERS], polylines["y"][..., :_ARC_CORNERS] = x, [y, 0.6 * y + 0.4 * chord]
    for name in ("entry", "exit", "side"):
        polylines[name] = circles[name]
    for index, side in enumerate(searcher.sides):  # a toe may have ended the circle early
        ground, own = side.terrain.ground, circles["side"] == index
        past_end = np.interp(circles["end"][own] + 1e-6, ground["x"], ground["along"])
        polylines["exit"][:, own] = np.minimum(circles["exit"][own], past_end)
    polylines["count"], polylines["floor"] = _ARC_CORNERS, FREE
    return polylines.ravel()


def blocks(searcher: Searcher, most: int | None = None) -> Records:
    """Each pair of ends with each floor and each pair of ramps, or about `most` of them on each side."""
    found = []
    for index, (side, ends) in enumerate(zip(searcher.sides, searcher.ends, strict=True)):
        floors = np.array([0, *floors_worth_touching(side.terrain)])
        shape = len(_RAMPS), len(floors), len(ends)
        chosen = np.arange(np.prod(shape))
        ramp, floor, pair = np.unravel_index(thinned(chosen, most) if most else chosen, shape)
        polylines = np.zeros(len(pair), TRIAL_POLYLINE)
        polylines["entry"], polylines["exit"] = ends[pair].T
        polylines["entry_dip"], polylines["exit_rise"] = _RAMPS[ramp].T
        polylines["floor"], polylines["side"] = floors[floor], index
        found.append(polylines)
    return joined(*found)


def daylighting_blocks(searcher: Searcher) -> Records:
    """Blocks that slide out where their floor meets the ground. Any other exit cuts stronger soil."""
    found = []
    for index, side in enumerate(searcher.sides):
        terrain, ground = side.terrain, side.terrain.ground
        floors = np.array(floors_worth_touching(terrain), int)
        exits = ends_of_floors(terrain)[floors - 1, 1]
        floors, exits = floors[np.isfinite(exits)], exits[np.isfinite(exits)]
        far = np.interp(terrain.floors["x"][terrain.floor_starts[floors]], ground["x"], ground["along"])
        polylines = np.zeros((len(_RAMPS), len(_ENTRY_SHARES), len(floors)), TRIAL_POLYLINE)
        polylines["entry"], polylines["exit"] = far + np.outer(_ENTRY_SHARES, exits - far), exits
        polylines["entry_dip"] = _RAMPS[:, :1, None]
        polylines["floor"], polylines["side"] = floors, index
        found.append(polylines.ravel())
    return joined(*found)


def two_wedges(searcher: Searcher) -> Records:
    """An active and a passive wedge at 45°, as in clay without friction, between each pair of ends."""
    found = []
    for index, (side, ends) in enumerate(zip(searcher.sides, searcher.ends, strict=True)):
        ground = side.terrain.ground
        x, y = (np.interp(ends.T, ground["along"], ground[axis]) for axis in "xy")
        polylines = np.zeros(len(ends), TRIAL_POLYLINE)
        polylines["entry"], polylines["exit"] = ends.T
        polylines["x"][:, 1] = (x[0] + x[1] + y[0] - y[1]) / 2
        polylines["y"][:, 1] = (y[0] + y[1] + x[0] - x[1]) / 2
        polylines["count"], polylines["floor"], polylines["side"] = 3, FREE, index
        found.append(polylines)
    return joined(*found)


def laid_anew(last: Records) -> Records:
    """Blocks with this polyline's ends, on its floor, which a drag may have moved away from it."""
    polylines = np.repeat(last, len(_RAMPS) * int(last["floor"].item() != FREE))
    polylines["count"] = 0
    polylines["entry_dip"], polylines["exit_rise"] = _RAMPS[: len(polylines)].T
    return polylines


def stretched(searcher: Searcher, seeds: Records) -> Records:
    """Each with its back, or its front, steeper or flatter. A ridge often parts such minima."""
    polylines = np.repeat(seeds, len(_STRETCHES))
    for polyline, (back, front) in zip(polylines, itertools.cycle(_STRETCHES)):
        x, y, ground = (
            polyline["x"][: polyline["count"]],
            polyline["y"][: polyline["count"]],
            searcher.sides[polyline["side"]].terrain.ground,
        )
        pivot = x[1 + y[1:-1].argmin()]
        x[:] = pivot + (x - pivot) * np.where(x < pivot, back, front)
        for end, at, scale in (("entry", 0, back), ("exit", -1, front)):
            if scale != 1:
                polyline[end] = np.interp(x[at], ground["x"], ground["along"])
    return polylines


def scattered(searcher: Searcher, mass: SlidingMass, count: int) -> Records:
    """Bowls of all shapes around a mass, by the additive sequence of Roberts. Some keep its exit."""
    side = [each.frame for each in searcher.sides].index(mass.side.frame)
    assert mass.trials
    ground, entry, exit_ = mass.side.terrain.ground, mass.trials.best["entry"], mass.trials.best["exit"]
    shares = (np.arange(1, count + 1)[:, None] * 1.134724 ** -np.arange(1.0, 6.0) % 1).T
    polylines = np.zeros(count, TRIAL_POLYLINE)
    polylines["entry"] = entry + (exit_ - entry) * (1.3 * shares[0] - 0.7)
    polylines["exit"] = exit_ + (exit_ - entry) * (1.2 * shares[1] - 0.3) * (np.arange(count) % 3 > 0)
    x, y = (
        np.interp([polylines["entry"], polylines["exit"]], ground["along"], ground[axis]) for axis in "xy"
    )
    lowest = 0.05 + 0.7 * shares[2]  # how far along it sags most
    along = np.array([lowest * (0.1 + 0.6 * shares[3]), lowest, (1 + lowest) / 2])
    sag = np.outer([0.7, 1, 0.7], 0.35 * shares[4] * np.hypot(x[1] - x[0], y[1] - y[0]))
    polylines["x"][:, 1:4], polylines["y"][:, 1:4] = (
        (x[0] + along * (x[1] - x[0])).T,
        (y[0] + along * (y[1] - y[0]) - sag).T,
    )
    polylines["count"], polylines["floor"], polylines["side"] = 5, FREE, side
    return polylines


def wedges(searcher: Searcher) -> Records:
    found = [np.zeros(0, TRIAL_POLYLINE)]
    for index, side in enumerate(searcher.sides):
        if len(side.terrain.reinforcement):
            found.append(_wedges_of(side.terrain))
            found[-1]["side"] = index
    return joined(*found)


def _wedges_of(terrain: Terrain) -> Records:
    """From the toe or just above a head, past the far ends of one or two lines, and up to the ground."""
    ground, lines = terrain.ground, terrain.reinforcement
    far_ends = terrain.floors[terrain.floor_starts[-1 - len(lines) : -1]]
    far_ends = _spread(far_ends[np.argsort(far_ends["y"])], _MOST_LINES)
    heads = reinforcement_heads(terrain)
    toes = ground["along"][ground["along"] > heads.max(initial=0)][:2]
    exits = np.append(_spread(np.sort(heads)[::-1], _MOST_EXITS), toes)
    lower, upper, exit_, back = (
        each.ravel() for each in np.meshgrid(*[np.arange(len(far_ends))] * 2, exits, _BACKS, indexing="ij")
    )
    first, second = far_ends[upper], far_ends[lower]
    possible = (lower == upper) | ((first["x"] < second["x"]) & (first["y"] > second["y"]))
    possible &= second["x"] < np.interp(exit_, ground["along"], ground["x"])
    first, second, exit_, back = (each[possible] for each in (first, second, exit_, back))
    polylines = np.zeros(len(first), TRIAL_POLYLINE)
    polylines["entry"], polylines["exit"], polylines["floor"] = _ramp_tops(terrain, first, back), exit_, FREE
    polylines["x"][:, 1], polylines["y"][:, 1] = first["x"], first["y"]
    polylines["x"][:, 2], polylines["y"][:, 2] = second["x"], second["y"]
    polylines["count"] = 3 + (first["x"] < second["x"])
    return polylines


def _spread(items: Records, most: int) -> Records:
    """With the first and the last."""
    return items.take(np.linspace(0, len(items) - 1, min(most, len(items))).round().astype(int))


def _ramp_tops(terrain: Terrain, feet: Records, rises: Array) -> Array:
    """Roughly where a ramp up from each foot meets the ground, as a distance along it."""
    ground, x = terrain.ground, feet["x"]
    for _ in range(3):
        depth = np.interp(x, ground["x"], ground["y"]) - terrain.crack_depth - feet["y"]
        x = feet["x"] - np.maximum(depth, 0) / rises
    along: Array = np.interp(x, ground["x"], ground["along"])
    return along
