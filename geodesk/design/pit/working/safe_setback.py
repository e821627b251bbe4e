"""How much may stand on a bench, and how close to its crest."""

import dataclasses
import functools
import math
from collections.abc import Callable

import numpy as np
from msgspec.structs import replace

from geodesk.design.pit.equilibrium.inverse import last_standing
from geodesk.design.pit.equilibrium.summation import allowable_load
from geodesk.design.pit.ground.layers import Layers
from geodesk.design.pit.ground.site import Site
from geodesk.design.pit.safe_setback.bench import Bench
from geodesk.design.pit.search.checker import Survey
from geodesk.design.pit.search.families import NO_SURFACE, Found, Search, worst
from geodesk.design.pit.search.parts import Part, Stretch, benches_between, weakest
from geodesk.design.pit.verification.redrawn_section import check_for
from geodesk.design.pit.working import steps
from geodesk.design.pit.working import warnings as doubts
from geodesk.design.pit.working.sketch import Sketch
from geodesk.design.pit.working.steps import degrees, force, metres
from geodesk.design.pit.working.surface import method_of, written_found
from geodesk.geometry.features.equipment import load_per_metre, pressures_of
from geodesk.geometry.pore_water import PoreWater
from geodesk.geometry.regions.walls import wall_of, wall_under
from geodesk.geometry.welding import Array
from geodesk.model.amounts import ratio
from geodesk.model.errors import NoAnswer
from geodesk.model.paths import removed, replaced
from geodesk.model.pit.analyses import PitLoad
from geodesk.model.project import Section
from geodesk.model.quantities import FORCE, LENGTH, STRESS
from geodesk.model.result import Column, Curve, Effort, Offer, Plot, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import factor_check, not_proved

_PLACES = 4  # at which the wall is checked with the machine, from the safe setback back
_SAFE, _ALLOWED = Text("Safe setback"), Text("Allowable load")
_ASSUMPTIONS = (
    Text(
        "The safe setback, to the machine's near edge, is where the allowable load last falls below its load."
    ),
    Text("It puts the whole load on the top slice, which is on the safe side."),
    Text("The prism of possible failure holds every surface whose loaded factor is below the required one."),
    Text("The bearing capacity of the ground under the machine is not checked."),
)


def solve(section: Section, asked: PitLoad, effort: Effort, water: PoreWater | None = None) -> Result:
    if asked.machine > len(section.equipment):
        raise NoAnswer(
            Text("There is no machine {number}. Place one from the Design menu.", number=asked.machine)
        )
    machine = section.equipment[asked.machine - 1]
    wall = (None if asked.direction else wall_under(section, machine.x)) or wall_of(section, asked.direction)
    centre = wall.sign * (machine.x - wall.origin[0])
    if not (below := [bench for bench in wall.benches if wall.ground[bench[0], 0] < centre]):
        raise NoAnswer(Text("The machine stands in front of the toe. Drag it onto a bench."))
    if centre > wall.ground[-1, 0]:
        raise NoAnswer(Text("The machine stands beyond the drawn ground. Drag it onto a bench."))
    (toe, crest), above = below[-1], wall.benches[len(below) :]
    run, rise = (wall.ground[crest] - wall.ground[toe]).tolist()
    required = asked.factor(of_bench=len(wall.benches) > 1)
    layers = Layers(section, wall)
    weighted = layers.weighted(rise, math.atan2(rise, run), required, tuple(wall.ground[toe]))
    bare = Site(removed(section, ("equipment", asked.machine - 1)), wall, water)
    search = Search(bare, weighted.rock.reduced(required), effort, "algebraic")
    whole = layers.weighted(wall.height, math.radians(wall.angle), asked.factor()).rock.reduced(
        asked.factor()
    )
    empty = Bench(search, toe, crest, required, asked.factor(), whole)
    end = wall.ground[above[0][0], 0] if above else wall.ground[-1, 0]
    if (room := min(end - empty.edge - 0.02, max(2 * rise, centre + machine.half_width - empty.edge))) <= 0.1:
        raise NoAnswer(Text("There is no ground behind the crest."))
    if (unloaded := empty.search.through_toe(toe, crest, end).factor) == np.inf:
        raise NoAnswer(NO_SURFACE)
    target = max(unloaded, required) if asked.keep_factor else required
    rock = weighted.rock.reduced(target)
    empty = empty._replace(search=dataclasses.replace(empty.search, rock=rock))
    loaded = empty._replace(search=dataclasses.replace(empty.search, site=Site(section, wall, water)))
    setbacks = room * np.linspace(0.1, 1, 10 if effort.quick else 28) ** 2
    answer = _Answer(section, asked, empty, loaded, target, setbacks, end)
    parts = []
    if not effort.quick:
        survey = Survey(loaded.search.site, check_for(asked, wall, section), effort)
        own = [benches_between(wall, len(below) - 1, len(below) - 1)] if len(wall.benches) > 1 else []
        parts = answer.verify(survey, own)
    result = answer.written_out(parts)
    about_wall = () if effort.quick else (*doubts.cut_short(parts[0]), *doubts.about_inputs(survey))
    return dataclasses.replace(
        result,
        steps=(*steps.rock_steps(weighted.rock, target), *result.steps),
        warnings=(*result.warnings, *about_wall, *steps.jointing_warnings(weighted)),
        is_pending=effort.quick,
    )


def _last_shortfall(
    margin: Callable[[float], float], setbacks: Array, margins: Array, precision: float = 0.01
) -> float:
    """Where a margin turns positive for good: 0 if it always is, and infinite if it never does."""
    if not len(short := np.flatnonzero(margins < 0)):
        return 0.0
    if (last := short[-1]) == len(setbacks) - 1:
        return math.inf
    found = last_standing(
        lambda back: min(margin(-back), 1e9), -setbacks[last + 1], -setbacks[last], precision
    )
    return float(setbacks[last + 1] if found is None else -found)


class _Answer:
    def __init__(
        self,
        section: Section,
        asked: PitLoad,
        empty: Bench,
        loaded: Bench,
        target: float,
        setbacks: Array,
        end: float,
    ) -> None:
        self.end = end  # of the ground in which a crack may open
        self.section, self.asked, self.empty, self.loaded = section, asked, empty, loaded
        self.machine, self.wall = section.equipment[asked.machine - 1], empty.search.site.wall
        self.target, self.setbacks, self.load = target, setbacks, load_per_metre(self.machine)
        self.allowed = np.array([self.allowed_at(setback) for setback in setbacks])
        self.safe = _last_shortfall(
            lambda s: self.allowed_at(s) - self.load, setbacks, self.allowed - self.load
        )
        self.pressures = list(pressures_of(section, self.machine))
        self.setback = self.behind_crest(self.machine.x) - self.machine.half_width

    def behind_crest(self, x: float) -> float:
        return self.wall.sign * (x - self.wall.origin[0]) - self.empty.edge

    def allowed_at(self, setback: float) -> float:
        surplus = self.empty.surplus(setback, self.target, self.asked.keep_factor)
        return allowable_load(surplus, self.empty.search.rock)

    def verify(self, survey: Survey, own: list[Stretch]) -> list[Part]:
        """A wall check follows planes and layers too. It may push the safe setback out, or fail the wall.

        Gives the whole wall and the machine's `own` bench, with the machine where it stands.
        """

        @functools.cache
        def margin(setback: float) -> float:
            return weakest(survey.on(self._moved(self.section, setback)).parts_in(own)).reserve - 1

        room = self.end - self.empty.edge - 2 * self.machine.half_width  # the machine must fit on its bench
        if self.safe > (last := min(float(self.setbacks[-1]), max(room, self.setback))):
            self.safe = math.inf
        else:
            further = np.linspace(self.safe, last, _PLACES)
            margins = np.array([margin(setback) for setback in further.tolist()])
            self.safe = max(self.safe, _last_shortfall(margin, further, margins, 0.1))
        return survey.parts_in(own)

    def prism(self) -> tuple[Found, Found | None]:
        """The worst loaded surface, and the furthest that falls short. Each edge of a bearing is tried."""
        loaded, last = self.loaded, float(self.setbacks[-1])
        edges = [max(map(self.behind_crest, (each.from_x, each.to_x))) for each in self.pressures]
        setbacks = np.union1d(self.setbacks[1::3], [edge for edge in edges if 0 < edge <= last + 1e-6])
        found = [loaded.worst_at(setback) for setback in setbacks]
        margins = np.array([loaded.reserve(each) for each in found]) - 1
        width = _last_shortfall(lambda s: loaded.reserve(loaded.worst_at(s)) - 1, setbacks, margins)
        furthest = loaded.worst_at(min(width, last)) if width else None
        lowest = min([*found, *loaded.through_toes(self.end)], key=loaded.reserve)
        return lowest, furthest or (lowest if loaded.reserve(lowest) < 1 else None)

    def written_out(self, parts: list[Part]) -> Result:
        lowest, furthest = self.prism()
        required, is_own = self.loaded.required_of(lowest), self.loaded.is_own(lowest)
        bare = self.empty.through_toes(self.end)
        unloaded = worst(bare[:1] if is_own else bare[1:]).factor
        part = weakest(parts) if parts else None
        if part and part.reserve < lowest.factor / required:
            lowest, required = part.found, part.required
            empty = Survey(
                self.empty.search.site,
                check_for(self.asked, self.wall, self.section),
                self.empty.search.effort,
            )
            unloaded = empty.parts_in([] if part.stretch.is_whole else [part.stretch])[-1].found.factor
        if part and part.reserve < 1 and part.found.nodes[0, 0] > self.empty.edge:
            furthest = max(filter(None, (furthest, part.found)), key=lambda each: each.nodes[0, 0])
        trial, edge, is_found = lowest.trial(), self.empty.edge, self.safe < math.inf
        assert trial.nodes is not None
        surface = written_found(lowest)
        safe = self.safe if is_found else float(self.setbacks[-1])
        checks = [factor_check(steps.FACTOR, required, lowest.factor)]
        values = [
            *([Value(_SAFE, metres(safe), "safe_setback")] if is_found else []),
            Value(Text("Setback"), metres(self.setback), "setback"),
            Value(steps.PRISM_WIDTH, metres(furthest.nodes[0, 0] - edge if furthest else 0), "prism_width"),
            Value(steps.FACTOR, ratio(lowest.factor), "factor_of_safety"),
            Value(Text("Without the machine"), ratio(unloaded), "unloaded_factor"),
            Value(Text("Load per length of crest"), force(self.load), "load"),
        ]
        warnings = (
            [] if is_found else [not_proved(Text("No setback on the drawn bench is safe for this machine."))]
        )
        if is_found and self.setback < safe:
            warnings.append(not_proved(Text("The machine stands closer to the crest than the safe setback.")))
        return Result(
            self.asked.name,
            method=method_of(lowest),
            checks=tuple(checks),
            values=tuple(values),
            assumptions=(*_ASSUMPTIONS, steps.BOUNDED),
            formulas=surface.formulas,
            steps=(steps.machine_step(self.machine), self._allowed_step(safe), *surface.steps),
            tables=(self._table(), *surface.tables),
            plots=(self._plot(safe),),
            warnings=tuple(warnings),
            offers=(Offer(Text("Move to the safe setback"), self._moved),) if is_found and parts else (),
            source=steps.SOURCE,
            detail=Sketch(
                self.wall,
                f"F = {checks[0].provided}",
                nodes=trial.nodes[0],
                prism=furthest.nodes if furthest else None,
                setback=(edge, edge + safe) if is_found else None,
            ),
        )

    def _allowed_step(self, setback: float) -> Step:
        setback, rock = max(setback, self.setbacks[0]), self.empty.search.rock
        surplus = self.empty.surplus(setback, self.target, self.asked.keep_factor)
        return Step(
            Text("Allowable load at a setback of {setback}", setback=metres(setback)),
            "(R / n − T) / (cos ω (tan ω − tan φ))",
            "{} / (cos {} × (tan {} − tan {}))",
            (force(surplus), degrees(rock.active), degrees(rock.active), degrees(rock.friction)),
            force(allowable_load(surplus, rock)),
        )

    def _table(self) -> Table:
        width = sum(each.to_x - each.from_x for each in set(self.pressures))
        columns = (
            Column(Text("Setback"), LENGTH, decimals=2),
            Column(_ALLOWED, FORCE, decimals=1),
            Column(Text("Pressure"), STRESS, decimals=1),
        )
        rows = np.column_stack([self.setbacks, self.allowed, self.allowed / width])
        return Table(_ALLOWED, columns, rows[np.isfinite(self.allowed)].tolist())

    def _plot(self, safe: float) -> Plot:
        """It stops where the curve has risen far past the load."""
        is_near = (self.setbacks <= 1.2 * safe) | (self.allowed < 4 * max(self.load, self.allowed.min()))
        count = int(np.flatnonzero(is_near).max(initial=0)) + 2
        x, y = self.setbacks[:count], np.where(np.isfinite(self.allowed), self.allowed, np.nan)[:count]
        curves = Curve(_ALLOWED, x, y), Curve(self.machine.name, x[[0, -1]], np.full(2, self.load))
        return Plot(_ALLOWED, Column(Text("Setback"), LENGTH), Column(_ALLOWED, FORCE), curves)

    def _moved(self, section: Section, setback: float | None = None) -> Section:
        step = math.ceil(10 * (self.safe if setback is None else setback) + 0.2) / 10 - self.setback
        machine = replace(self.machine, x=round(self.machine.x + self.wall.sign * step, 3))
        return replaced(section, ("equipment", self.asked.machine - 1), machine)
