"""Chooses the trials that a search goes on from."""

import math

from geodesk.compiled.jit import kernel
from geodesk.solvers.stability.records import Records


@kernel
def pick_unlike(places: Records, unlike: float, chosen: Records) -> int:
    """Fills `chosen` with the best that are unlike each other, and returns their number.

    The rows of `places` are score, entry, exit, bulge and side. The scores are used up.
    """
    score, entry, exit_, bulge, side = places[0], places[1], places[2], places[3], places[4]
    for count in range(len(chosen)):
        best, lowest = -1, math.inf
        for index in range(len(score)):
            if score[index] < lowest:
                best, lowest = index, score[index]
        if best < 0:
            return count
        chosen[count], length = best, exit_[best] - entry[best]
        for index in range(len(score)):
            apart = max(abs(entry[index] - entry[best]), abs(exit_[index] - exit_[best])) / length
            if max(apart, abs(bulge[index] - bulge[best])) <= unlike and side[index] == side[best]:
                score[index] = math.inf
    return len(chosen)
