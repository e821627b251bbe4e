"""Scheme XII: the angle that benches and berms allow, and a face cut into them."""

import math

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.model.pit.analyses import Benches


def bench_count(benches: Benches, height: float) -> int:
    return max(math.ceil(height / benches.height - 1e-6), 1)


def benched_angle(benches: Benches, height: float) -> float:
    berms = (bench_count(benches, height) - 1) * benches.berm
    return math.atan2(height, berms + height / math.tan(math.radians(benches.angle)))


def with_benches(face: Array, benches: Benches | None) -> Array:
    """Equal benches under the same crest, whose berms follow the face and are no narrower than the least."""
    run, height = face[-1]
    if not benches or (count := bench_count(benches, height)) < 2:
        return face
    levels = np.linspace(0, height, count + 1)
    own = height / count / math.tan(math.radians(benches.angle))
    if (spare := run - count * own - (count - 1) * benches.berm) < -1e-6:
        return face
    steps = np.diff(np.interp(levels, face[:, 1], face[:, 0]))
    wanted = np.maximum((steps[1:] + steps[:-1]) / 2 - own - benches.berm, 1e-9)
    toes = np.concatenate([[0], np.cumsum(own + benches.berm + max(spare, 0) * wanted / wanted.sum())])
    return np.column_stack([toes, levels[:-1], toes + own, levels[1:]]).reshape(-1, 2)
