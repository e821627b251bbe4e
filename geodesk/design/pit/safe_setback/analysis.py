"""The allowable load at each setback, the safe setback, and the factor with the machine where it stands."""

import functools
import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from geodesk.design.pit.equilibrium.inverse import last_stable
from geodesk.design.pit.safe_setback.bench import Bench
from geodesk.design.pit.safe_setback.placement import Placement
from geodesk.design.pit.search.checker import Checker
from geodesk.design.pit.search.families import SlipSurface, worst
from geodesk.design.pit.search.parts import Part, Stretch, benches_between, weakest
from geodesk.design.pit.verification.redrawn_section import check_for
from geodesk.geometry.welding import Array
from geodesk.model.result import Effort

_PLACES = 4  # at which the wall is checked with the machine, from the safe setback back


class LoadedSurfaces(NamedTuple):
    """With the machine where it stands."""

    critical: SlipSurface
    required: float
    unloaded_factor: float
    prism: SlipSurface | None  # the furthest back that falls short


class SafeSetback(NamedTuple):
    placement: Placement
    setbacks: Array
    allowed: Array  # the load at each
    safe: float  # infinite if none on the bench is
    surfaces: LoadedSurfaces
    checker: Checker | None  # of the loaded wall; a drag has no time for it
    parts: list[Part]  # that it checked: the whole wall, and the machine's own bench


def safe_setback_of(placement: Placement, effort: Effort) -> SafeSetback:
    wall, load, index = placement.wall, placement.load, placement.bench_index
    setbacks = placement.room * np.linspace(0.1, 1, 10 if effort.quick else 28) ** 2
    allowed = np.array([placement.allowed_at(setback) for setback in setbacks])
    safe = _last_shortfall(lambda setback: placement.allowed_at(setback) - load, setbacks, allowed - load)
    checker, parts = None, []
    if not effort.quick:
        checker = _checker_of(placement, placement.loaded)
        own = [benches_between(wall, index, index)] if len(wall.benches) > 1 else []
        safe = _verified(placement, checker, own, safe)
        parts = checker.parts_in(own)
    surfaces = _loaded_surfaces(placement, setbacks, weakest(parts) if parts else None)
    return SafeSetback(placement, setbacks, allowed, safe, surfaces, checker, parts)


def _checker_of(placement: Placement, bench: Bench) -> Checker:
    check = check_for(placement.analysis, placement.wall, placement.section)
    return Checker(bench.search.site, check, bench.search.effort)


def _verified(placement: Placement, checker: Checker, own: list[Stretch], safe: float) -> float:
    """A wall check follows planes and layers too, and so may push the safe setback out."""

    @functools.cache
    def margin(setback: float) -> float:
        return weakest(checker.on(placement.moved_to(setback, placement.section)).parts_in(own)).reserve - 1

    on_bench = placement.end - placement.empty.edge - 2 * placement.machine.half_width
    if safe > (last := min(float(placement.room), max(on_bench, placement.setback))):
        return math.inf
    further = np.linspace(safe, last, _PLACES)
    margins = np.array([margin(setback) for setback in further.tolist()])
    return max(safe, _last_shortfall(margin, further, margins, 0.1))


def _loaded_surfaces(placement: Placement, setbacks: Array, checked: Part | None) -> LoadedSurfaces:
    """The bench's own arcs, unless the weakest part that was `checked` is worse."""
    empty, loaded = placement.empty, placement.loaded
    critical, prism = _worst_and_furthest(placement, setbacks)
    required, bare = loaded.required_of(critical), empty.through_toes(placement.end)
    unloaded = worst(bare[:1] if loaded.is_own(critical) else bare[1:]).factor
    if checked and checked.reserve < critical.factor / required:
        critical, required = checked.surface, checked.required
        stretches = [] if checked.stretch.is_whole else [checked.stretch]
        unloaded = _checker_of(placement, empty).parts_in(stretches)[-1].surface.factor
    if checked and checked.reserve < 1 and checked.surface.nodes[0, 0] > empty.edge:
        prism = max(filter(None, (prism, checked.surface)), key=lambda each: each.nodes[0, 0])
    return LoadedSurfaces(critical, required, unloaded, prism)


def _worst_and_furthest(placement: Placement, setbacks: Array) -> tuple[SlipSurface, SlipSurface | None]:
    """The worst loaded arc, and the furthest that falls short. Each edge of a bearing is tried."""
    loaded, last = placement.loaded, float(setbacks[-1])
    edges = [max(map(placement.behind_crest, (each.from_x, each.to_x))) for each in placement.pressures]
    tried = np.union1d(setbacks[1::3], [edge for edge in edges if 0 < edge <= last + 1e-6])
    surfaces = [loaded.worst_at(setback) for setback in tried]
    margins = np.array([loaded.reserve(each) for each in surfaces]) - 1
    width = _last_shortfall(lambda setback: loaded.reserve(loaded.worst_at(setback)) - 1, tried, margins)
    furthest = loaded.worst_at(min(width, last)) if width else None
    critical = min([*surfaces, *loaded.through_toes(placement.end)], key=loaded.reserve)
    return critical, furthest or (critical if loaded.reserve(critical) < 1 else None)


def _last_shortfall(
    margin: Callable[[float], float], setbacks: Array, margins: Array, precision: float = 0.01
) -> float:
    """Where a margin turns positive for good: 0 if it always is, and infinite if it never does."""
    if not len(short := np.flatnonzero(margins < 0)):
        return 0.0
    if (last := short[-1]) == len(setbacks) - 1:
        return math.inf
    root = last_stable(lambda back: min(margin(-back), 1e9), -setbacks[last + 1], -setbacks[last], precision)
    return float(setbacks[last + 1] if root is None else -root)
