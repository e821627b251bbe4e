"""Chooses strips that give each of many surfaces the force it needs, from as little material as it can find.

Nothing here is a check: the surfaces are a sample, and the engine has the last word on the layout.
"""

import copy
from collections.abc import Iterator

import numpy as np

from geodesk.design.geogrid.layout.levels import Crossings, Levels
from geodesk.geometry.welding import Array, Indices
from geodesk.model.result import Effort

_SLACK = 1e-6  # kN/m
_SAMPLE = 60  # of the surfaces in want, on which a move is judged
_CUTS = (0.7, 0.92)  # the shares of its length that a strip is tried with


class Plan:
    def __init__(
        self, levels: Levels, at: Crossings, needs: Array, strips: Indices, lengths: Indices
    ) -> None:
        """A need that even the heaviest layout cannot meet is lowered to what it can."""
        wanting = np.flatnonzero(needs > _SLACK)
        self.levels, self._at = levels, at.of(wanting)
        most = levels.given(self._at, np.full(len(strips), levels.most_strips), levels.longest).sum(axis=0)
        self.is_out_of_reach = bool((needs[wanting] > most).any())
        self._needs = np.minimum(needs[wanting], most)
        self.strips, self.lengths = strips.copy(), lengths.copy()
        self._given = levels.given(self._at, strips, lengths)
        self._lack: Array = self._needs - self._given.sum(axis=0)

    @property
    def material(self) -> float:
        return float(self.strips @ self.levels.lengths[self.lengths])

    def _set(self, level: int, strips: int, length: int) -> None:
        if (strips, length) != (self.strips[level], self.lengths[level]):
            self.strips[level], self.lengths[level] = strips, length
            given = self.levels.given(self._at, self.strips, self.lengths, level)
            self._lack += self._given[level] - given
            self._given[level] = given

    def mend(self, barred: int | None = None, budget: float = np.inf) -> bool:
        """Lengthens and adds strips until no surface is in want. Says whether that could be done."""
        while len(wanting := np.flatnonzero(self._lack > _SLACK)):
            worst = wanting[self._lack[wanting].argmax()]
            sample = np.append(worst, wanting[:: 1 + len(wanting) // _SAMPLE])
            at, best = self._at.of(sample), (0.0, 0, 0, 0)
            for strips, lengths in self._ways_to_help(worst):
                gained = self.levels.given(at, strips, lengths) - self._given[:, sample]
                cost = strips * self.levels.lengths[lengths] - self.strips * self.levels.lengths[self.lengths]
                merit = np.minimum(gained, self._lack[sample]).sum(axis=1) / np.maximum(cost, 1e-9)
                merit[gained[:, 0] <= 1e-3 * _SLACK] = 0
                if barred is not None:
                    merit[barred] = 0
                level = int(merit.argmax())
                best = max(best, (float(merit[level]), level, int(strips[level]), int(lengths[level])))
            if not best[0] or self.material > budget:
                return False
            self._set(*best[1:])
        return True

    def _ways_to_help(self, surface: int) -> Iterator[tuple[Indices, Indices]]:
        """For every level: its strips made long enough for that surface, and then also one more."""
        levels, at = self.levels, self._at
        wanted = (self._given[:, surface] + self._lack[surface]) / np.maximum(at.share[:, surface], 1e-9)
        shortest = np.maximum(np.searchsorted(levels.lengths, at.shortest[:, surface]), self.lengths)
        for strips in (self.strips, np.minimum(self.strips + 1, levels.most_strips)):
            force = np.minimum(np.minimum(wanted, at.front[:, surface]), strips * levels.strength)
            grip = at.passed[:, surface] + force / at.gain[:, surface]
            lengths = np.maximum((levels.grips < grip[:, None]).sum(axis=1), shortest)
            yield strips, np.minimum(lengths, levels.longest)

    def trim(self) -> None:
        """Cuts each horizon back to what the others leave to it, the heaviest first."""
        levels, at = self.levels, self._at
        for level in np.argsort(-self.strips * levels.lengths[self.lengths], kind="stable").tolist():
            if not self.strips[level]:
                return
            left = self._lack + self._given[level] - _SLACK / 2
            leaning = np.flatnonzero((left > 0) & (self._given[level] > 0))
            if not len(leaning):
                self._set(level, int(levels.fewest[level]), 0)
                continue
            force = left[leaning] / at.share[level, leaning]
            grip = (at.passed[level, leaning] + force / at.gain[level, leaning]).max()
            length = max(
                levels.grips[level].searchsorted(grip),
                levels.lengths.searchsorted(at.shortest[level, leaning].max()),
            )
            strips = int(np.ceil(force.max() / levels.strength))
            self._set(level, min(strips, self.strips[level]), min(length, self.lengths[level]))

    def _copy(self) -> "Plan":
        other = copy.copy(self)
        other.strips, other.lengths = self.strips.copy(), self.lengths.copy()
        other._given, other._lack = self._given.copy(), self._lack.copy()
        return other

    def improved(self, tries: int, effort: Effort) -> "Plan":
        """Takes from one horizon after another, lets the rest make up for it, and keeps what is lighter."""
        best, lengths, moves = self, self.levels.lengths, 1 + len(_CUTS)
        count, turn, idle = moves * len(self.strips), 0, 0
        while tries and idle < count:
            effort.stop_if_cancelled()
            move, level = divmod(turn % count, len(self.strips))
            turn, idle = turn + 1, idle + 1
            strips, length = int(best.strips[level]), int(best.lengths[level])
            if move and strips and length:
                length = min(int(lengths.searchsorted(_CUTS[move - 1] * lengths[length])), length - 1)
            elif not move and strips > self.levels.fewest[level]:
                strips, length = strips - 1, length if strips > 1 else 0
            else:
                continue
            tries, other = tries - 1, best._copy()
            other._set(level, strips, length)
            if other.mend(level, 1.15 * best.material):
                other.trim()
                if other.material < best.material - 1e-6:
                    best, idle = other, 0
        return best
