"""The tables of a layout. Layers are numbered as the reinforcement that they become."""

from collections.abc import Sequence
from typing import Any

from geodesk.design.geogrid.check.direct_sliding import SlidingBlock, by_plane
from geodesk.design.geogrid.check.forces import PULLOUT_BEHIND, RUPTURE, layer_forces
from geodesk.design.geogrid.layout.one_circle import OneCircleLayout
from geodesk.design.geogrid.problem.layers import total_length
from geodesk.design.geogrid.problem.tasks import DesignTask
from geodesk.design.geogrid.records import Layer
from geodesk.geometry.welding import WELD
from geodesk.model.quantities import COUNT, FORCE, LENGTH, RATIO, STRESS
from geodesk.model.result import Cell, Column, Table
from geodesk.model.text import Text
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.working.tables import LIMITS

_NUMBER, _DEPTH = Column(Text("No."), COUNT), Column(Text("Depth"), LENGTH, decimals=2)
_STRIPS, _LENGTH = Column(Text("Strips"), COUNT), Column(Text("Length"), LENGTH, decimals=2)
_LIMIT_KEYS = ("rupture", "pullout_behind", "pullout_in_front")


def layer_data(
    task: DesignTask, layers: Sequence[Layer], mass: SlidingMass, one_circle: OneCircleLayout | None
) -> list[dict[str, Any]]:
    rows: list[dict[str, Any]] = [
        {
            "depth": layer.depth,
            "geogrid": (layer.geogrid or task.geogrid).name,
            "strips": layer.strips,
            "length": layer.length,
            "start": list(layer.start),
            "end": list(layer.end),
            "force": at.force,
            "limited_by": None if at.limited_by is None else _LIMIT_KEYS[at.limited_by],
        }
        for layer, at in zip(layers, layer_forces(mass, len(layers)), strict=True)
    ]
    for row, placed in zip(rows, one_circle.placed if one_circle else (), strict=False):
        row.update(load=placed.load, anchorage=placed.anchorage, local=placed.is_upper)
    return rows


def schedule_table(layers: Sequence[Layer], mass: SlidingMass, first: int) -> Table:
    rows: list[Sequence[Cell]] = []
    forces = list(layer_forces(mass, len(layers)))
    for number, (layer, at) in enumerate(zip(layers, forces, strict=True), start=first):
        line = mass.side.terrain.reinforcement[number - 1]
        (x, level), strips, length = layer.start, layer.strips, layer.length
        cells: tuple[Cell, ...] = (float(line["tension"]), "–", at.force, Text("not pulled by this mass"))
        if at.limited_by is not None:
            cells = (at.limits[RUPTURE], min(at.limits[PULLOUT_BEHIND:]), at.force, LIMITS[at.limited_by])
        rows.append((number, layer.depth, level, x, strips, length, strips * length, *cells))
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
    strips, force = sum(layer.strips for layer in layers), sum(at.force for at in forces)
    totals = ("Σ", "", "", "", strips, "", total_length(layers), "", "", force, "")
    return Table(Text("Schedule"), columns, rows, totals)


def bill_table(task: DesignTask, layers: Sequence[Layer], first: int) -> Table:
    lengths = (Text("Total length"), Text("Laying allowance"), Text("With the allowance"))
    columns = (
        Column(Text("Geogrid")),
        Column(Text("Horizon numbers")),
        _STRIPS,
        *(Column(each, LENGTH, decimals=2) for each in lengths),
    )
    rows: list[Sequence[Cell]] = []
    for geogrid in task.geogrids_in(layers):
        own = {
            at: each
            for at, each in enumerate(layers, start=first)
            if (each.geogrid or task.geogrid) == geogrid
        }
        net, extra = total_length(list(own.values())), len(own) * task.design.allowance
        is_run = len(own) > 1 and max(own) - min(own) + 1 == len(own)
        numbers = f"{min(own)}–{max(own)}" if is_run else ", ".join(map(str, own))
        rows.append(
            (geogrid.name, numbers, sum(each.strips for each in own.values()), net, extra, net + extra)
        )
    return Table(Text("Bill of material"), columns, rows)


def placing_table(one_circle: OneCircleLayout, first: int) -> Table:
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
            circles[p.is_upper],
            p.layer.depth,
            p.load,
            p.x,
            p.cos,
            p.stress,
            p.friction,
            p.anchorage,
            p.layer.length,
        )
        for at, p in enumerate(one_circle.placed, start=first)
    ]
    return Table(Text("Placing the horizons"), columns, rows)


def sliding_table(blocks: list[SlidingBlock]) -> Table:
    """The weakest block on each sheet."""
    rows: list[Sequence[Cell]] = []
    for known in sorted(by_plane(blocks), key=lambda known: known[0].plane.number):
        block = min(known, key=lambda block: block.factor)
        top, heel, toe = block.mass.corners[:, 0].tolist()
        level, soil = block.mass.ends[1][1] - 2 * WELD, block.factor * block.driving - block.tension
        rows.append(
            (
                block.plane.number,
                level,
                toe - heel,
                heel - top,
                soil,
                block.tension,
                block.driving,
                block.factor,
            )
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
