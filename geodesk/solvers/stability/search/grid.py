"""Where a search looks first: an even net over the whole ground, and a close one at each face."""

import numpy as np

from geodesk.geometry.regions.ground import prominent_vertices
from geodesk.geometry.welding import WELD, Array
from geodesk.solvers.stability.records import FREE, TRIAL_CIRCLE, Limits, Records, Terrain

_EVEN_STATIONS = 14
_MOST_CORNERS = 12
_MOST_FACES = 40
_MOST_OUTCROPS = 16
_MOST_FLOORS = 24
_MOST_HEADS = 100
_HEAD_SIZES = np.geomspace(0.03, 2, 16)  # in heights of the ground
_DEPTHS = (0.0, 0.25, 0.5, 0.75, 1.0)

# Ends around a face, as (share of the way down it, further distance in face heights).
_ENTRIES = np.array([(0, -1.5), (0, -0.7), (0, -0.25), (0, -0.04), (0.25, 0), (0.6, 0)])
_EXITS = np.array([(0.5, 0), (1, 0), (1, 0.4), (1, 1.2)])


def first_trials(terrain: Terrain, ends: Array) -> Records:
    floors = floors_worth_touching(terrain) + _reinforcement_floors(terrain)
    trials = np.zeros((len(ends), len(_DEPTHS) + len(floors)), TRIAL_CIRCLE)
    trials["entry"], trials["exit"] = ends[:, :1], ends[:, 1:]
    trials["depth"][:, : len(_DEPTHS)] = _DEPTHS
    trials["floor"] = [FREE] * len(_DEPTHS) + floors
    return trials.ravel()


def first_ends(terrain: Terrain, limits: Limits) -> tuple[Array, Array]:
    """Pairs of entry and exit, and the places where the factor has a kink, as distances along the ground."""
    ground = terrain.ground
    corners = ground["along"][prominent_vertices(np.column_stack([ground["x"], ground["y"]]), _MOST_FACES)]
    floor_ends = ends_of_floors(terrain)
    outcrops, heads, loads = _outcrops(terrain, floor_ends), reinforcement_heads(terrain), _load_ends(terrain)
    marks = np.concatenate([corners[:_MOST_CORNERS], _thinned(heads), _thinned(loads)])
    nets = (
        _net(limits, marks),
        _between_outcrops(outcrops, floor_ends),
        _around_loads(_thinned(loads), limits),
    )
    ends = np.concatenate([*nets, _around_faces(ground, corners, np.append(outcrops, heads))])
    ends = np.concatenate([ends, above_heads(heads, ground), _slabs(terrain, corners, heads, limits)])
    ends = ends.clip((limits.entry_from, limits.exit_from), (limits.entry_to, limits.exit_to))
    distinct = np.unique(ends[:, 0] + 1j * ends[:, 1])
    entry, exit_ = distinct.real, distinct.imag
    climb = np.interp(exit_, ground["along"], ground["y"]) - np.interp(entry, ground["along"], ground["y"])
    possible = (exit_ - entry >= limits.shortest) & (climb < 0.1 * (exit_ - entry))
    return np.column_stack([entry, exit_])[possible], np.concatenate(
        [ground["along"], outcrops, heads, loads]
    )


def _thinned(places: Array) -> Array:
    distinct = np.unique(places) if len(places) else places
    return distinct[:: 1 + len(distinct) // _MOST_OUTCROPS]


def _net(limits: Limits, corners: Array) -> Array:
    entries = np.append(np.linspace(limits.entry_from, limits.entry_to, _EVEN_STATIONS), corners)
    exits = np.append(np.linspace(limits.exit_from, limits.exit_to, _EVEN_STATIONS), corners)
    return _pairs(entries, exits)


def _between_outcrops(outcrops: Array, floor_ends: Array) -> Array:
    """A block can slide along a layer that comes out at both ends, however thin the layer is."""
    thinned = _thinned(outcrops)
    return np.concatenate([_pairs(thinned, thinned), floor_ends[np.isfinite(floor_ends).all(axis=1)]])


def _pairs(entries: Array, exits: Array) -> Array:
    return np.column_stack([np.repeat(entries, len(exits)), np.tile(exits, len(entries))])


def _around_loads(ends: Array, limits: Limits) -> Array:
    """Masses that start under a load and come up beside it, from the smallest allowed to the widest."""
    if not len(ends):
        return np.empty((0, 2))
    sizes = np.geomspace(2 * limits.shortest, abs(limits.exit_to - limits.entry_from) + limits.shortest, 7)[
        :-1
    ]
    entries = ends[:, None] - np.concatenate([0 * sizes, 0.5 * sizes])
    return np.column_stack([entries.ravel(), (entries + np.tile(sizes, 2)).ravel()])


def _load_ends(terrain: Terrain) -> Array:
    columns = terrain.columns[:-1]
    if not any(columns[name].any() for name in ("load", "normal", "load_rise", "normal_rise")) and not len(
        terrain.line_loads
    ):
        return np.empty(0)
    at_left = columns["load"] + columns["normal"]
    at_right = at_left + (columns["load_rise"] + columns["normal_rise"]) * (
        columns["right"] - columns["left"]
    )
    x = np.append(columns["left"][1:][np.abs(at_left[1:] - at_right[:-1]) > 1e-6], terrain.line_loads["x"])
    along: Array = np.interp(x, terrain.ground["x"], terrain.ground["along"])
    return along


def reinforcement_heads(terrain: Terrain) -> Array:
    """Just above each, where a mass can come out without crossing that line."""
    if not len(terrain.reinforcement):
        return np.empty(0)
    along = _along_ground(terrain.ground, terrain.reinforcement, 1e-5)
    return along[np.isfinite(along)] - 2 * WELD


def above_heads(heads: Array, ground: Records) -> Array:
    """Small masses that come out just above a head, through the face that is left bare there."""
    heads = heads[:: 1 + len(heads) // _MOST_HEADS]
    entries = heads[:, None] - np.ptp(ground["y"]) * _HEAD_SIZES
    return np.column_stack([entries.ravel(), np.repeat(heads, len(_HEAD_SIZES))])


def _slabs(terrain: Terrain, corners: Array, heads: Array, limits: Limits) -> Array:
    """Thin masses that the water in a crack can push off a steep face: at a crest, or between two heads."""
    if not terrain.crack_water:
        return np.empty((0, 2))
    offsets = _pairs(-limits.shortest * np.array([1.05, 4]), terrain.crack_depth * np.array([1.01, 1.1, 1.4]))
    heads = np.sort(heads)
    bays = np.column_stack([heads[:-1], heads[1:]])[:: 1 + len(heads) // _MOST_HEADS]
    above = _pairs(-terrain.crack_depth * np.array([0.0, 0.05, 0.15, 0.3]), np.zeros(1))
    slabs = corners[:, None, None] + offsets, bays[:, None] + above
    return np.concatenate([each.reshape(-1, 2) for each in slabs])


def around(entry: float, exit_: float, count: int) -> Records:
    """Trials spread evenly near two ends, by the additive sequence of Roberts. Half keep the exit."""
    shares = np.arange(count)[:, None] * 1.220744 ** -np.arange(1.0, 4.0) % 1
    trials, reach = np.zeros(count, TRIAL_CIRCLE), 0.8 * (exit_ - entry)
    trials["entry"], trials["exit"] = entry + reach * (shares[:, 0] - 0.6), exit_
    trials["exit"][::2] += reach * (shares[::2, 1] - 0.5)
    trials["depth"], trials["floor"] = np.clip(1.2 * shares[:, 2] - 0.1, 0, 1), FREE
    return trials


def _reinforcement_floors(terrain: Terrain) -> list[int]:
    """The last floors are the points just past the ends of the reinforcement."""
    count, lines = len(terrain.floor_starts) - 1, len(terrain.reinforcement)
    return list(range(count - lines, count, 1 + lines // _MOST_FLOORS))


def _around_faces(ground: Records, corners: Array, outcrops: Array) -> Array:
    """A face is a descent between neighbouring corners, outcrops or heads, or over several corners."""
    faces = [
        np.column_stack([marks[:-1], marks[1:]])
        for marks in (
            np.sort(corners[:4]),
            np.sort(corners[:8]),
            np.sort(corners),
            np.union1d(corners, outcrops),
        )
    ]
    distinct = np.unique(np.concatenate(faces) @ (1, 1j))
    crest, toe = distinct.real, distinct.imag
    height = np.interp(crest, ground["along"], ground["y"]) - np.interp(toe, ground["along"], ground["y"])
    tallest = np.argsort(-height, kind="stable")[: min(_MOST_FACES, int(np.sum(height > 1e-4)))]
    crest, length, height = crest[tallest, None], (toe - crest)[tallest, None], height[tallest, None]
    entries = crest + length * _ENTRIES[:, 0] + height * _ENTRIES[:, 1]
    exits = crest + length * _EXITS[:, 0] + height * _EXITS[:, 1]
    return np.column_stack([np.repeat(entries, len(_EXITS)), np.tile(exits, len(_ENTRIES)).ravel()])


def _outcrops(terrain: Terrain, floor_ends: Array) -> Array:
    """Where a floor meets the ground, and where the water does."""
    ground, columns = terrain.ground, terrain.columns[:-1]
    is_wet = terrain.cells["pore_gradient"][columns["ground"]] > 0
    springs = np.interp(columns["left"][1:][is_wet[1:] != is_wet[:-1]], ground["x"], ground["along"])
    return np.concatenate([springs, floor_ends[np.isfinite(floor_ends)]])


def ends_of_floors(terrain: Terrain) -> Array:
    """The two ends of each floor as distances along the ground; NaN for an end that is buried."""
    starts = terrain.floor_starts
    ends = terrain.floors.take(np.column_stack([starts[1:-1], starts[2:] - 1]))
    return _along_ground(terrain.ground, ends, 1e-8)


def _along_ground(ground: Records, floor_ends: Records, slack: float) -> Array:
    before = np.searchsorted(ground["x"], floor_ends["x"]).clip(1, len(ground) - 1) - 1
    along = np.full(floor_ends.shape, np.nan)
    for edge in (before, np.minimum(before + 1, len(ground) - 2)):  # the second may be a vertical face
        start, end = ground.take(edge), ground.take(edge + 1)
        from_start = np.hypot(floor_ends["x"] - start["x"], floor_ends["y"] - start["y"])
        to_end = np.hypot(floor_ends["x"] - end["x"], floor_ends["y"] - end["y"])
        on_edge = from_start + to_end - (end["along"] - start["along"]) < slack
        along = np.where(on_edge, start["along"] + from_start, along)
    return along


def floors_worth_touching(terrain: Terrain) -> list[int]:
    """The longest floors, apart from those that are the model's bottom: depth 1 touches that already."""
    starts = terrain.floor_starts[: len(terrain.floor_starts) - len(terrain.reinforcement)]
    floors = terrain.floors[: starts[-1]]
    bottom = floors[: starts[1]]
    clearance = floors["y"] - np.interp(floors["x"], bottom["x"], bottom["y"])
    raised = np.maximum.reduceat(clearance, starts[:-1]) > 1e-4
    width = floors["x"][starts[1:] - 1] - floors["x"][starts[:-1]]
    return [int(floor) for floor in np.argsort(-width, kind="stable") if floor and raised[floor]][
        :_MOST_FLOORS
    ]
