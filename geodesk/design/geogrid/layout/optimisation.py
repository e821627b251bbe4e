"""Chooses layers that give each of many surfaces the force it needs, from as little material as it can find.

Nothing here is a check: the surfaces are a sample, and the engine has the last word on the layout.
"""

import copy
from collections.abc import Iterator

import numpy as np

from geodesk.design.geogrid.layout.levels import Crossings, Levels
from geodesk.geometry.welding import Array, Indices
from geodesk.model.result import Effort

_TOLERANCE = 1e-6  # kN/m
_SAMPLE = 60  # of the failing surfaces, on which a move is judged
_CUTS = (0.7, 0.92)  # the shares of its length that a layer is tried with


class TrialLayout:
    def __init__(
        self, levels: Levels, at: Crossings, required: Array, strips: Indices, lengths: Indices
    ) -> None:
        """A required force that even the heaviest layout cannot meet is lowered to what it can."""
        failing = np.flatnonzero(required > _TOLERANCE)
        self.levels, self._at = levels, at.of(failing)
        most = levels.resistance(self._at, np.full(len(strips), levels.most_strips), levels.longest).sum(
            axis=0
        )
        self.is_unattainable = bool((required[failing] > most).any())
        self._required = np.minimum(required[failing], most)
        self.strips, self.lengths = strips.copy(), lengths.copy()
        self._resistance = levels.resistance(self._at, strips, lengths)
        self._deficit: Array = self._required - self._resistance.sum(axis=0)

    @property
    def material(self) -> float:
        return float(self.strips @ self.levels.lengths[self.lengths])

    def _set(self, level: int, strips: int, length: int) -> None:
        if (strips, length) != (self.strips[level], self.lengths[level]):
            self.strips[level], self.lengths[level] = strips, length
            resistance = self.levels.resistance(self._at, self.strips, self.lengths, level)
            self._deficit += self._resistance[level] - resistance
            self._resistance[level] = resistance

    def strengthen(self, barred: int | None = None, budget: float = np.inf) -> bool:
        """Lengthens and adds strips until no surface has a deficit. Says whether that could be done."""
        while len(failing := np.flatnonzero(self._deficit > _TOLERANCE)):
            worst = failing[self._deficit[failing].argmax()]
            sample = np.append(worst, failing[:: 1 + len(failing) // _SAMPLE])
            at, best = self._at.of(sample), (0.0, 0, 0, 0)
            for strips, lengths in self._candidates(worst):
                gained = self.levels.resistance(at, strips, lengths) - self._resistance[:, sample]
                cost = strips * self.levels.lengths[lengths] - self.strips * self.levels.lengths[self.lengths]
                merit = np.minimum(gained, self._deficit[sample]).sum(axis=1) / np.maximum(cost, 1e-9)
                merit[gained[:, 0] <= 1e-3 * _TOLERANCE] = 0
                if barred is not None:
                    merit[barred] = 0
                level = int(merit.argmax())
                best = max(best, (float(merit[level]), level, int(strips[level]), int(lengths[level])))
            if not best[0] or self.material > budget:
                return False
            self._set(*best[1:])
        return True

    def _candidates(self, surface: int) -> Iterator[tuple[Indices, Indices]]:
        """For every level: its layer made long enough for that surface, and then also with one more strip."""
        levels, at = self.levels, self._at
        share = np.maximum(at.share[:, surface], 1e-9)
        wanted = (self._resistance[:, surface] + self._deficit[surface]) / share
        least_length = np.maximum(np.searchsorted(levels.lengths, at.least_length[:, surface]), self.lengths)
        for strips in (self.strips, np.minimum(self.strips + 1, levels.most_strips)):
            force = np.minimum(np.minimum(wanted, at.front_limit[:, surface]), strips * levels.strip_strength)
            pullout = at.unanchored[:, surface] + force / at.scale[:, surface]
            lengths = np.maximum((levels.pullouts < pullout[:, None]).sum(axis=1), least_length)
            yield strips, np.minimum(lengths, levels.longest)

    def trim(self) -> None:
        """Cuts each layer back to what the others leave to it, the heaviest first."""
        levels, at = self.levels, self._at
        for level in np.argsort(-self.strips * levels.lengths[self.lengths], kind="stable").tolist():
            if not self.strips[level]:
                return
            left = self._deficit + self._resistance[level] - _TOLERANCE / 2
            relying = np.flatnonzero((left > 0) & (self._resistance[level] > 0))
            if not len(relying):
                self._set(level, int(levels.fewest_strips[level]), 0)
                continue
            force = left[relying] / at.share[level, relying]
            pullout = (at.unanchored[level, relying] + force / at.scale[level, relying]).max()
            length = max(
                levels.pullouts[level].searchsorted(pullout),
                levels.lengths.searchsorted(at.least_length[level, relying].max()),
            )
            strips = int(np.ceil(force.max() / levels.strip_strength))
            self._set(level, min(strips, self.strips[level]), min(length, self.lengths[level]))

    def _copy(self) -> "TrialLayout":
        other = copy.copy(self)
        other.strips, other.lengths = self.strips.copy(), self.lengths.copy()
        other._resistance, other._deficit = self._resistance.copy(), self._deficit.copy()
        return other

    def improved(self, tries: int, effort: Effort) -> "TrialLayout":
        """Takes from one layer after another, lets the rest make up for it, and keeps what is lighter."""
        best, lengths, moves = self, self.levels.lengths, 1 + len(_CUTS)
        count, turn, idle = moves * len(self.strips), 0, 0
        while tries and idle < count:
            effort.stop_if_cancelled()
            move, level = divmod(turn % count, len(self.strips))
            turn, idle = turn + 1, idle + 1
            strips, length = int(best.strips[level]), int(best.lengths[level])
            if move and strips and length:
                length = min(int(lengths.searchsorted(_CUTS[move - 1] * lengths[length])), length - 1)
            elif not move and strips > self.levels.fewest_strips[level]:
                strips, length = strips - 1, length if strips > 1 else 0
            else:
                continue
            tries, other = tries - 1, best._copy()
            other._set(level, strips, length)
            if other.strengthen(level, 1.15 * best.material):
                other.trim()
                if other.material < best.material - 1e-6:
                    best, idle = other, 0
        return best
