"""The tables of a layout. Horizons are numbered as the reinforcement that they become."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from geodesk.design.geogrid.check.direct_sliding import Slide, by_bed
from geodesk.design.geogrid.layout.one_circle import Proposal
from geodesk.design.geogrid.problem.tasks import Task, material_in
from geodesk.design.geogrid.records import Horizon
from geodesk.geometry.welding import WELD
from geodesk.model.quantities import COUNT, FORCE, LENGTH, RATIO, STRESS
from geodesk.model.result import Cell, Column, Table
from geodesk.model.text import Text
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.reinforcement import capacities
from geodesk.solvers.stability.working.tables import LIMITS

_NUMBER, _DEPTH = Column(Text("No."), COUNT), Column(Text("Depth"), LENGTH, decimals=2)
_STRIPS, _LENGTH = Column(Text("Strips"), COUNT), Column(Text("Length"), LENGTH, decimals=2)
_LIMIT_KEYS = ("rupture", "pullout_behind", "pullout_in_front")


def pulls_on(mass: SlidingMass, count: int) -> Iterator[tuple[float, list[float]]]:
    """For each horizon its force, and what each limit allows if the surface crosses it."""
    first = len(mass.crossings) - count
    for tie, pull in zip(mass.side.terrain.reinforcement[first:], mass.crossings[first:], strict=True):
        limits = (
            capacities(tie, np.array([pull["along"]]), pull["cos"]) if pull["slice"] >= 0 else np.empty(0)
        )
        yield float(pull["force"]), limits.ravel().tolist()


def horizon_data(
    task: Task, horizons: Sequence[Horizon], mass: SlidingMass, proposal: Proposal | None
) -> list[dict[str, Any]]:
    rows: list[dict[str, Any]] = [
        {
            "depth": horizon.depth,
            "geogrid": (horizon.geogrid or task.geogrid).name,
            "strips": horizon.strips,
            "length": horizon.length,
            "start": list(horizon.head),
            "end": list(horizon.end),
            "force": force,
            "limited_by": _LIMIT_KEYS[int(np.argmin(limits))] if limits else None,
        }
        for horizon, (force, limits) in zip(horizons, pulls_on(mass, len(horizons)), strict=True)
    ]
    for row, placed in zip(rows, proposal.placed if proposal else (), strict=False):
        row.update(load=placed.load, anchorage=placed.anchorage, local=placed.is_local)
    return rows


def schedule(horizons: Sequence[Horizon], mass: SlidingMass, first: int) -> Table:
    rows: list[Sequence[Cell]] = []
    pulls = list(pulls_on(mass, len(horizons)))
    for number, (horizon, (force, limits)) in enumerate(zip(horizons, pulls, strict=True), start=first):
        tie = mass.side.terrain.reinforcement[number - 1]
        (x, level), strips, length = horizon.head, horizon.strips, horizon.length
        held: tuple[Cell, ...] = (float(tie["tension"]), "–", force, Text("not pulled by this mass"))
        if limits:
            held = (limits[0], min(limits[1:]), force, LIMITS[int(np.argmin(limits))])
        rows.append((number, horizon.depth, level, x, strips, length, strips * length, *held))
    columns = (
        _NUMBER,
        _DEPTH,
        Column("y", LENGTH, decimals=2),
        Column("x", LENGTH, Text("at the face"), 2),
        _STRIPS,
        _LENGTH,
        Column(Text("Total length"), LENGTH, decimals=2),
        Column("n·Tw", FORCE, Text("rupture"), 1),
        Column("Pr", FORCE, Text("pullout"), 1),
        Column("T", FORCE, Text("force on the critical surface"), 1),
        Column(Text("Limited by")),
    )
    strips, force = sum(horizon.strips for horizon in horizons), sum(force for force, _ in pulls)
    totals = ("Σ", "", "", "", strips, "", material_in(horizons), "", "", force, "")
    return Table(Text("Schedule"), columns, rows, totals)


def bill(task: Task, horizons: Sequence[Horizon], first: int) -> Table:
    lengths = (Text("Total length"), Text("Laying allowance"), Text("With the allowance"))
    columns = (
        Column(Text("Geogrid")),
        Column(Text("Horizon numbers")),
        _STRIPS,
        *(Column(each, LENGTH, decimals=2) for each in lengths),
    )
    rows: list[Sequence[Cell]] = []
    for geogrid in task.geogrids_in(horizons):
        own = {at: h for at, h in enumerate(horizons, start=first) if (h.geogrid or task.geogrid) == geogrid}
        net, extra = material_in(list(own.values())), len(own) * task.design.allowance
        is_run = len(own) > 1 and max(own) - min(own) + 1 == len(own)
        numbers = f"{min(own)}–{max(own)}" if is_run else ", ".join(map(str, own))
        rows.append((geogrid.name, numbers, sum(h.strips for h in own.values()), net, extra, net + extra))
    return Table(Text("Bill of material"), columns, rows)


def placing(proposal: Proposal, first: int) -> Table:
    columns = (
        _NUMBER,
        Column(Text("Circle")),
        _DEPTH,
        Column("E", FORCE, Text("what its stretch of the circle lacks")),
        Column("x", LENGTH, Text("where the circle crosses it")),
        Column("cos θ", RATIO),
        Column("σ", STRESS, Text("load, and soil from the level of the crest")),
        Column("tan φ₁ + tan φ₂", RATIO),
        Column("La", LENGTH, Text("anchorage")),
        _LENGTH,
    )
    circles = Text("design"), Text("upper slope")
    rows: list[Sequence[Cell]] = [
        (
            at,
            circles[p.is_local],
            p.horizon.depth,
            p.load,
            p.x,
            p.cos,
            p.stress,
            p.friction,
            p.anchorage,
            p.horizon.length,
        )
        for at, p in enumerate(proposal.placed, start=first)
    ]
    return Table(Text("Placing the horizons"), columns, rows)


def sliding(slides: list[Slide]) -> Table:
    """The weakest block on each sheet."""
    rows: list[Sequence[Cell]] = []
    for known in sorted(by_bed(slides), key=lambda known: known[0].bed.number):
        slide = min(known, key=lambda slide: slide.factor)
        top, heel, toe = slide.mass.corners[:, 0].tolist()
        level, soil = slide.mass.ends[1][1] - 2 * WELD, slide.factor * slide.driving - slide.held
        rows.append(
            (slide.bed.number, level, toe - heel, heel - top, soil, slide.held, slide.driving, slide.factor)
        )
    columns = (
        _NUMBER,
        Column("y", LENGTH, Text("at the face"), 2),
        Column("b₁", LENGTH, Text("width of the block"), 2),
        Column("b₂", LENGTH, Text("width of the wedge"), 2),
        Column("Σ(S / cos α)", FORCE, Text("strength of the base")),
        Column("ΣT", FORCE, Text("force of the strips above")),
        Column("ΣD", FORCE, Text("driving force")),
        Column("F", RATIO),
    )
    return Table(Text("Sliding along a strip"), columns, rows)
