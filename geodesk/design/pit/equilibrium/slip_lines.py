"""Many slip surfaces at once, in a wall's own axes: arrays of surface × node × (x, y), from the top down."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from geodesk.geometry.welding import Array

Box = Sequence[tuple[float, float]]  # the range of each axis of a search


def points(x: ArrayLike, y: ArrayLike) -> Array:
    pairs = np.empty((*(np.broadcast(x, y).shape or (1,)), 2))
    pairs[..., 0], pairs[..., 1] = x, y
    return pairs


def unit(angle: ArrayLike) -> Array:
    return points(np.cos(angle), np.sin(angle))


def arcs(top: Array, bottom: Array, inclination: ArrayLike, pieces: int) -> Array:
    """Circular arcs that have the given inclination at the top."""
    chord = top - bottom
    start = np.reshape(inclination, (-1, 1))
    half_turn = start - np.arctan2(chord[:, 1:], chord[:, :1])
    share = np.arange(pieces + 1) / pieces
    reach = np.hypot(chord[:, :1], chord[:, 1:]) * share * np.sinc(half_turn * share / np.pi)
    reach /= np.sinc(half_turn / np.pi)
    nodes: Array = top[:, None] - reach[..., None] * unit(start - half_turn * share)
    return nodes


def joined(*parts: Array) -> Array:
    """A part is one node for each surface, or several."""
    count = max(len(part) for part in parts)
    shaped = [part[:, None] if part.ndim == 2 else part for part in parts]
    return np.concatenate([np.broadcast_to(part, (count, *part.shape[1:])) for part in shaped], axis=1)


def pieces_of(nodes: Array) -> tuple[Array, Array]:
    """The inclination and the length of each piece."""
    run = nodes[:, :-1] - nodes[:, 1:]
    return np.arctan2(run[..., 1], run[..., 0]), np.hypot(run[..., 0], run[..., 1])


def area_under(ground: Array, x: Array) -> Array:
    """The integral of the ground's level up to each x."""
    xs, ys = ground.T
    run = xs[1:] - xs[:-1]
    before = np.concatenate([[0], np.cumsum(run * (ys[1:] + ys[:-1]) / 2)])
    piece = np.minimum(np.maximum(np.searchsorted(xs, x) - 1, 0), len(run) - 1)
    dx, rise = x - xs[piece], (ys[1:] - ys[:-1]) / np.maximum(run, 1e-12)
    area: Array = before[piece] + dx * (ys[piece] + rise[piece] * dx / 2)
    return area


def area_over(ground: Array, start: Array, end: Array) -> Array:
    """Between straight lines and the ground; negative where a line runs towards the pit."""
    under_line = (end[..., 0] - start[..., 0]) * (start[..., 1] + end[..., 1]) / 2
    ends = area_under(ground, np.stack([start[..., 0], end[..., 0]]))
    area: Array = ends[1] - ends[0] - under_line
    return area


def reach_to(ground: Array, start: Array, angle: ArrayLike) -> Array:
    """How far rays from under the ground run until they meet it; infinite if they never do."""
    cos, sin = np.cos(angle)[..., None], np.sin(angle)[..., None]
    x, y = ground[:, 0] - start[..., :1], ground[:, 1] - start[..., 1:]
    aside, along = y * cos - x * sin, x * cos + y * sin
    fall = aside[..., :-1] - aside[..., 1:]
    crosses = (aside[..., :-1] * aside[..., 1:] <= 0) & (fall != 0)
    reach = along[..., :-1] + (along[..., 1:] - along[..., :-1]) * aside[..., :-1] / np.where(
        crosses, fall, 1
    )
    nearest: Array = np.where(crosses & (reach > -1e-9), reach, np.inf).min(axis=-1)
    return nearest


def is_buried(ground: Array, nodes: Array) -> np.ndarray:
    """Whether each surface runs steadily towards the pit with no node above the ground."""
    x, y = nodes[..., 0], nodes[..., 1]
    cover = np.interp(x + 1e-7, ground[:, 0], ground[:, 1]) - y
    return np.asarray((cover > -1e-6).all(axis=1) & (x[:, 1:] < x[:, :-1]).all(axis=1))


def grid_minimum(score: Callable[..., Array], box: Box, count: int, rounds: int) -> tuple[float, list[float]]:
    """The least score and its place, on grids that close in on it. `score` takes an array for each axis."""
    limits = np.array(box, dtype=float)
    low, high = limits.T
    best, place = np.inf, (low + high) / 2
    shares = np.indices([count if a < b else 1 for a, b in box]).reshape(len(box), -1).T / (count - 1)
    for _ in range(rounds):
        grid = low + shares * (high - low)
        scores = score(*grid.T)
        if scores[at := int(np.argmin(scores))] < best:
            best, place = float(scores[at]), grid[at]
        if best == np.inf:
            break
        step = 1.1 * (high - low) / (count - 1)
        low, high = np.maximum(place - step, limits[:, 0]), np.minimum(place + step, limits[:, 1])
    return best, place.tolist()
