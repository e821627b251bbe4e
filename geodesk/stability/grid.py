"""The circles that a search tries first: an even net over the whole ground, and a close one at each face."""

import numpy as np

from geodesk.geometry.profiles import prominent_vertices
from geodesk.geometry.welding import Array
from geodesk.stability.records import FREE, TRIAL, Limits, Records, Terrain

_EVEN_STATIONS = 14
_MOST_CORNERS = 12
_MOST_FACES = 40
_MOST_OUTCROPS = 16
_MOST_FLOORS = 24
_DEPTHS = (0.0, 0.25, 0.5, 0.75, 1.0)

# Ends around a face, as (share of the way down it, further distance in face heights).
_ENTRIES = np.array([(0, -1.5), (0, -0.7), (0, -0.25), (0, -0.04), (0.25, 0), (0.6, 0)])
_EXITS = np.array([(0.5, 0), (1, 0), (1, 0.4), (1, 1.2)])


def first_trials(terrain: Terrain, limits: Limits) -> Records:
    ground = terrain.ground
    corners = ground["along"][prominent_vertices(np.column_stack([ground["x"], ground["y"]]), _MOST_FACES)]
    tips = _floor_tips(terrain)
    outcrops = _outcrops(terrain, tips)
    nets = _net(limits, corners[:_MOST_CORNERS]), _between_outcrops(outcrops, tips)
    ends = np.concatenate([*nets, _around_faces(ground, corners, outcrops)])
    ends = ends.clip((limits.entry_from, limits.exit_from), (limits.entry_to, limits.exit_to))
    distinct = np.unique(ends[:, 0] + 1j * ends[:, 1])
    entry, exit_ = distinct.real, distinct.imag
    climb = np.interp(exit_, ground["along"], ground["y"]) - np.interp(entry, ground["along"], ground["y"])
    possible = (exit_ - entry >= limits.shortest) & (climb < 0.1 * (exit_ - entry))

    floors = _floors_worth_touching(terrain)
    trials = np.zeros((possible.sum(), len(_DEPTHS) + len(floors)), TRIAL)
    trials["entry"], trials["exit"] = entry[possible, None], exit_[possible, None]
    trials["depth"][:, : len(_DEPTHS)] = _DEPTHS
    trials["floor"] = [FREE] * len(_DEPTHS) + floors
    return trials.ravel()


def landmarks(terrain: Terrain) -> Array:
    """Places along the ground where the factor has a kink: its vertices, and where a layer comes out."""
    return np.concatenate([terrain.ground["along"], _outcrops(terrain, _floor_tips(terrain))])


def _net(limits: Limits, corners: Array) -> Array:
    entries = np.append(np.linspace(limits.entry_from, limits.entry_to, _EVEN_STATIONS), corners)
    exits = np.append(np.linspace(limits.exit_from, limits.exit_to, _EVEN_STATIONS), corners)
    return _pairs(entries, exits)


def _between_outcrops(outcrops: Array, tips: Array) -> Array:
    """A block can slide along a layer that comes out at both ends, however thin the layer is."""
    distinct = np.unique(outcrops)
    thinned = distinct[:: 1 + len(distinct) // _MOST_OUTCROPS]
    return np.concatenate([_pairs(thinned, thinned), tips[np.isfinite(tips).all(axis=1)]])


def _pairs(entries: Array, exits: Array) -> Array:
    return np.column_stack([np.repeat(entries, len(exits)), np.tile(exits, len(entries))])


def _around_faces(ground: Records, corners: Array, outcrops: Array) -> Array:
    """A face is a descent between neighbouring corners, between outcrops, or over several corners."""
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


def _outcrops(terrain: Terrain, tips: Array) -> Array:
    """Where a floor meets the ground, and where the water does."""
    ground, strips = terrain.ground, terrain.strips[:-1]
    is_wet = terrain.cells[strips["ground"]]["pore_gradient"] > 0
    springs = np.interp(strips["left"][1:][is_wet[1:] != is_wet[:-1]], ground["x"], ground["along"])
    return np.concatenate([springs, tips[np.isfinite(tips)]])


def _floor_tips(terrain: Terrain) -> Array:
    """The two ends of each floor as distances along the ground; NaN for an end that is buried."""
    ground, starts = terrain.ground, terrain.floor_starts
    tips = terrain.floors[np.column_stack([starts[1:-1], starts[2:] - 1])]
    before = np.searchsorted(ground["x"], tips["x"]).clip(1, len(ground) - 1) - 1
    along = np.full(tips.shape, np.nan)
    for edge in (before, np.minimum(before + 1, len(ground) - 2)):  # the second may be a vertical face
        start, end = ground[edge], ground[edge + 1]
        from_start = np.hypot(tips["x"] - start["x"], tips["y"] - start["y"])
        to_end = np.hypot(tips["x"] - end["x"], tips["y"] - end["y"])
        on_edge = from_start + to_end - (end["along"] - start["along"]) < 1e-8
        along = np.where(on_edge, start["along"] + from_start, along)
    return along


def _floors_worth_touching(terrain: Terrain) -> list[int]:
    """The longest floors, apart from those that are the model's bottom: depth 1 touches that already."""
    starts, floors = terrain.floor_starts, terrain.floors
    bottom = floors[: starts[1]]
    clearance = floors["y"] - np.interp(floors["x"], bottom["x"], bottom["y"])
    raised = np.maximum.reduceat(np.abs(clearance), starts[:-1]) > 1e-4
    width = floors["x"][starts[1:] - 1] - floors["x"][starts[:-1]]
    return [int(floor) for floor in np.argsort(-width, kind="stable") if floor and raised[floor]][
        :_MOST_FLOORS
    ]
