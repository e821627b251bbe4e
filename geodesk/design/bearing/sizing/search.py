"""The search for an adaptive bearing: the reference single, a grid of candidates, and their capacities."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

from geodesk.design.bearing.history.response import mechanism_of
from geodesk.design.bearing.hysteresis.elements import Element, needed_capacity
from geodesk.design.bearing.spectrum.equivalent_linear import HIGHEST_DAMPING, balanced_cycles, slides
from geodesk.design.bearing.sweep.curves import Curves, Hazard, sweep
from geodesk.design.bearing.sweep.references import FRICTIONS, References, best_friction, references_for
from geodesk.design.bearing.sweep.score import Score
from geodesk.model.amounts import metres
from geodesk.model.bearing.analyses import BearingSizing
from geodesk.model.bearing.devices import SMALLEST_CAPACITY, AdaptivePendulum
from geodesk.model.bearing.motions import Spectrum
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.errors import NoAnswer
from geodesk.model.result import Effort
from geodesk.model.text import Text

FRICTION_RATIOS = tuple(count / 10 for count in range(8, 16))  # μ1 / μs
RING_RATIOS = tuple(count / 20 for count in range(2, 11))  # D2 / ds
RADIUS_RATIOS = (0.75, 1.0, 1.25, 1.5, 2.0)  # R2 / R1
RING_WORTH = 0.01  # a ring must lower the score by more than this share
_SLACK = 1e-9


@dataclass(frozen=True)
class Candidate:
    first: Element
    second: Element  # its capacity is the ring
    curves: Curves
    score: Score

    @property
    def ring(self) -> float | None:
        return self.second.capacity if self.second.capacity < math.inf else None

    @property
    def displacement(self) -> float:
        return float(self.curves.displacement.max())

    @property
    def error(self) -> float:
        return float(self.curves.error.max())

    @property
    def travels(self) -> list[float]:
        """D1 and D2."""
        return [float(travel) for travel in self.curves.travels.max(axis=0)]

    def device(self, sheet: Bearing) -> AdaptivePendulum:
        """With its rims at γx times the travel. A ring stays as tuned, so surface 1 takes its margin too."""
        first, second = (needed_capacity(sheet, travel) for travel in self.travels)
        if self.ring is not None:
            first = max(
                first, needed_capacity(sheet, self.displacement - self.ring / sheet.displacement_factor)
            )
        return AdaptivePendulum(
            radius_1=self.first.radius,
            friction_1=self.first.friction,
            capacity_1=first,
            radius_2=self.second.radius,
            friction_2=self.second.friction,
            capacity_2=second if self.ring is None else max(first, second),
            ring=self.ring,
        )


@dataclass(frozen=True)
class Search:
    analysis: BearingSizing
    references: References
    tried: int
    candidates: tuple[Candidate, ...]  # the lowest score first, without those whose ring is never met

    @property
    def reference_travel(self) -> float:
        return float(self.references.single.displacement[-1])

    def breaches(self, candidate: Candidate, error_limit: float) -> tuple[bool, bool, bool]:
        """Of the limits on displacement, on re-centring, and on the travel of surface 2."""
        first, second = candidate.travels
        return (
            candidate.displacement > self.reference_travel,
            candidate.error > error_limit,
            second > first + _SLACK,
        )

    def ranked(self, error_limit: float) -> list[Candidate]:
        """The feasible candidates, the chosen one first."""
        feasible = [each for each in self.candidates if not any(self.breaches(each, error_limit))]
        plain = next((each for each in feasible if each.ring is None), None)
        if plain and plain.score.total <= (1 + RING_WORTH) * feasible[0].score.total:
            return [plain, *(each for each in feasible if each is not plain)]
        return feasible


def second_friction(analysis: BearingSizing) -> float:
    return analysis.threshold if analysis.mode == "threshold" else analysis.lubricated_friction


def search_adaptive(hazard: Hazard, analysis: BearingSizing, effort: Effort) -> Search:
    if isinstance(analysis.reference, Spectrum):
        friction = friction_by_spectrum(hazard.radius, analysis.reference)
    else:
        friction = best_friction(hazard, effort, (0, 0.14))
    references = references_for(hazard, friction, effort, (0.14, 0.15))
    if (travel := float(references.single.displacement[-1])) == 0:
        raise NoAnswer(
            Text("Even the maximum PGA does not make the reference single slide: nothing to size.")
        )
    if travel > hazard.radius / 2:
        reason = Text(
            "The reference single moves {travel}, over half its radius: choose a longer isolation period.",
            travel=metres(travel),
        )
        raise NoAnswer(reason)
    grid = list(_grid(hazard.radius, friction, travel, analysis))
    swept = sweep([mechanism_of(pair) for pair in grid], hazard, effort, (0.15, 1)) if grid else []
    candidates = [
        Candidate(*pair, curves, Score.of(curves, references.ideal))
        for pair, curves in zip(grid, swept, strict=True)
    ]
    distinct = (each for each in candidates if each.ring is None or each.travels[1] >= each.ring)
    return Search(analysis, references, len(grid), tuple(sorted(distinct, key=lambda each: each.score.total)))


def friction_by_spectrum(radius: float, spectrum: Spectrum) -> float:
    """The friction that gives the least force, among those for which a linear analysis is allowed."""
    singles = [(Element(radius, friction),) for friction in FRICTIONS]
    cycles = [balanced_cycles(each, spectrum) for each in singles if slides(each, spectrum)]
    allowed = [found[-1] for found in cycles if found and found[-1].damping <= HIGHEST_DAMPING]
    if not allowed:
        raise NoAnswer(Text("The spectrum method is valid for no friction here. Take it from the records."))
    return min(allowed, key=lambda cycle: cycle.force).elements[0].friction


def _grid(
    radius: float, friction: float, travel: float, analysis: BearingSizing
) -> Iterator[tuple[Element, Element]]:
    """Sizes are rounded before they are tried, so that what is drawn is what was solved."""
    second = second_friction(analysis)
    firsts = [first for ratio in FRICTION_RATIOS if (first := round(ratio * friction, 6)) > second]
    if analysis.mode == "threshold":
        firsts.insert(0, second)
    rings = sorted({math.inf, *(max(round(ratio * travel, 4), SMALLEST_CAPACITY) for ratio in RING_RATIOS)})
    for ratio, first, ring in itertools.product(
        RADIUS_RATIOS if analysis.vary_radius else (1,), firsts, rings
    ):
        yield Element(round(radius, 4), first), Element(round(ratio * radius, 4), second, ring)
