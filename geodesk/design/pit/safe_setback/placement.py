"""A machine where it stands: its bench, with and without it."""

import dataclasses
import functools
import math

import numpy as np
from msgspec.structs import replace

from geodesk.design.pit.equilibrium.summation import allowable_load
from geodesk.design.pit.ground.layers import Layers, WeightedStrength
from geodesk.design.pit.ground.site import Site
from geodesk.design.pit.reasons import NO_SURFACE
from geodesk.design.pit.safe_setback.bench import Bench
from geodesk.design.pit.search.families import Search
from geodesk.geometry.features.equipment import load_per_metre, pressures_of
from geodesk.geometry.pore_water import PoreWater
from geodesk.geometry.regions.walls import Wall, wall_of, wall_under
from geodesk.model.errors import NoAnswer
from geodesk.model.paths import removed, replaced
from geodesk.model.pit.analyses import PitLoad
from geodesk.model.project import Section
from geodesk.model.result import Effort
from geodesk.model.section.actions import Pressure
from geodesk.model.section.equipment import PitMachine
from geodesk.model.text import Text


@dataclasses.dataclass(frozen=True, eq=False)
class Placement:
    section: Section
    analysis: PitLoad
    bench_index: int  # from the toe
    empty: Bench
    loaded: Bench
    weighted: WeightedStrength
    target: float  # the factor that the allowable load leaves
    room: float  # behind the crest, over which setbacks are tried
    end: float  # of the ground in which a crack may open

    @property
    def machine(self) -> PitMachine:
        return self.section.equipment[self.analysis.machine - 1]

    @property
    def wall(self) -> Wall:
        return self.empty.search.site.wall

    @property
    def load(self) -> float:
        return load_per_metre(self.machine)

    @functools.cached_property
    def pressures(self) -> list[Pressure]:
        return list(pressures_of(self.section, self.machine))

    @property
    def setback(self) -> float:
        """Of the machine's near edge."""
        return self.behind_crest(self.machine.x) - self.machine.half_width

    def behind_crest(self, x: float) -> float:
        return self.wall.sign * (x - self.wall.origin[0]) - self.empty.edge

    def surplus_at(self, setback: float) -> float:
        return self.empty.surplus(setback, self.target, self.analysis.keep_factor)

    def allowed_at(self, setback: float) -> float:
        return allowable_load(self.surplus_at(setback), self.empty.search.rock)

    def moved_to(self, setback: float, section: Section) -> Section:
        """Rounded up to the next decimetre."""
        step = math.ceil(10 * setback + 0.2) / 10 - self.setback
        machine = replace(self.machine, x=round(self.machine.x + self.wall.sign * step, 3))
        return replaced(section, ("equipment", self.analysis.machine - 1), machine)


def placement_of(section: Section, analysis: PitLoad, effort: Effort, water: PoreWater | None) -> Placement:
    if analysis.machine > len(section.equipment):
        raise NoAnswer(
            Text("There is no machine {number}. Place one from the Design menu.", number=analysis.machine)
        )
    machine = section.equipment[analysis.machine - 1]
    wall = (None if analysis.direction else wall_under(section, machine.x)) or wall_of(
        section, analysis.direction
    )
    centre = wall.sign * (machine.x - wall.origin[0])
    if not (below := [bench for bench in wall.benches if wall.ground[bench[0], 0] < centre]):
        raise NoAnswer(Text("The machine stands in front of the toe. Drag it onto a bench."))
    if centre > wall.ground[-1, 0]:
        raise NoAnswer(Text("The machine stands beyond the drawn ground. Drag it onto a bench."))
    (toe, crest), above = below[-1], wall.benches[len(below) :]
    run, rise = (wall.ground[crest] - wall.ground[toe]).tolist()
    required, of_wall = analysis.factor(of_bench=len(wall.benches) > 1), analysis.factor()
    layers = Layers(section, wall)
    weighted = layers.weighted(rise, math.atan2(rise, run), required, tuple(wall.ground[toe]))
    bare = Site(removed(section, ("equipment", analysis.machine - 1)), wall, water)
    search = Search(bare, weighted.rock.reduced(required), effort, "algebraic")
    whole = layers.weighted(wall.height, math.radians(wall.angle), of_wall).rock.reduced(of_wall)
    empty = Bench(search, toe, crest, required, of_wall, whole)
    end = wall.ground[above[0][0], 0] if above else wall.ground[-1, 0]
    if (room := min(end - empty.edge - 0.02, max(2 * rise, centre + machine.half_width - empty.edge))) <= 0.1:
        raise NoAnswer(Text("There is no ground behind the crest."))
    if (unloaded := search.through_toe(toe, crest, end).factor) == np.inf:
        raise NoAnswer(NO_SURFACE)
    target = max(unloaded, required) if analysis.keep_factor else required
    empty = empty._replace(search=dataclasses.replace(search, rock=weighted.rock.reduced(target)))
    loaded = empty._replace(search=dataclasses.replace(empty.search, site=Site(section, wall, water)))
    return Placement(section, analysis, len(below) - 1, empty, loaded, weighted, target, room, end)
