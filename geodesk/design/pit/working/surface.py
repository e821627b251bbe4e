"""One surface written out, by algebraic summation, the force polygon or the two prisms."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from geodesk.design.pit.amounts import degrees, force, metres, stress
from geodesk.design.pit.equilibrium.force_polygon import Blocks
from geodesk.design.pit.equilibrium.summation import Slices
from geodesk.design.pit.equilibrium.trial import Prisms, Trial
from geodesk.design.pit.search.families import SlipSurface
from geodesk.design.pit.working.steps import rock_steps
from geodesk.design.pit.working.wording import ALGEBRAIC, FACTOR, POLYGON
from geodesk.geometry.features.plain_section import plain_section
from geodesk.geometry.welding import Array
from geodesk.model.amounts import ratio
from geodesk.model.quantities import ANGLE, COUNT, FORCE, LENGTH, STRESS
from geodesk.model.result import Cell, Column, Step, Table
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import METHODS, AnySearch
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice
from geodesk.solvers.stability.records import BISHOP
from geodesk.solvers.stability.surfaces.forces import forces_of
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.working.result import Findings, written_out

SUM_FORMULA = "F = Σ[(P cos δ − T sin δ − D) tan φ + c l] / Σ(P sin δ + T cos δ)"
_POLYGON_FORMULAS = (
    "S = P + c l u(δ) + cb L u(η) − E(i−1),   e = η − 90° + φb",
    "Q = −S·u(δ − φ) / cos(e − δ + φ),   E(i) = Q u(e) + cb L u(η)",
)
_POLYGON_NOTE = Text("The polygon closes when the last block's Q is zero; u is a unit vector.")


class SurfaceWorking(NamedTuple):
    formulas: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()
    tables: tuple[Table, ...] = ()
    assumptions: tuple[Text, ...] = ()
    warnings: tuple[Notice, ...] = ()


def trial_working(trial: Trial) -> SurfaceWorking:
    """Empty for a closed form."""
    if blocks := trial.blocks:
        table, warnings = _block_table(blocks, trial.factor), tuple(_tension_warnings(blocks, trial.factor))
        return SurfaceWorking(_POLYGON_FORMULAS, (), (table,), (_POLYGON_NOTE,), warnings)
    if prisms := trial.prisms:
        return SurfaceWorking((), tuple(_prism_steps(prisms)), (slice_table(prisms.active),))
    if slices := trial.slices:
        return SurfaceWorking((SUM_FORMULA,), (_sum_step(slices),), (slice_table(slices),))
    return SurfaceWorking()


def surface_working(surface: SlipSurface) -> SurfaceWorking:
    """A surface of the drawn section, by whichever method gave its factor."""
    if not (mass := surface.mass):
        own = trial_working(surface.trial())
        return own._replace(tables=(*own.tables, _ground_table(surface)))
    analysis = Stability(name="-", method=_method_name(mass), slices=len(mass.slices), surface=AnySearch())
    findings = Findings(mass, forces_of(mass), (), None, ())
    result = written_out(surface.search.site.section, analysis, findings, surface.search.effort.quick)
    tables = (*result.tables[:2], _ground_table(surface))
    return SurfaceWorking(result.formulas, result.steps, tables)


def _method_name(mass: SlidingMass) -> Literal["bishop", "spencer"]:
    return "bishop" if mass.method == BISHOP else "spencer"


def method_of(surface: SlipSurface) -> Text:
    if surface.mass:
        return METHODS[_method_name(surface.mass)]
    return POLYGON if surface.by_polygon else ALGEBRAIC


def crack_steps(surface: SlipSurface, required: float) -> Iterator[Step]:
    """Of the soil in which the crack ends. One that is drawn, or that stays shut, has no working."""
    search, crack = surface.search, surface.search.crack
    if not crack or search.site.section.tension_crack or not (depth := crack_of(surface)):
        return
    yield from rock_steps(crack.rock, required, crack.soil)
    if abs(depth - crack.rock.reduced(required).crack_depth) > 0.01:
        label = Text("Crack on this surface, cut short by its height, a load or a weaker layer")
        yield Step(label, "", "", (), metres(depth))


def crack_of(surface: SlipSurface) -> float:
    depth = float(surface.search.site.level(surface.nodes[0, 0]) - surface.nodes[0, 1])
    return depth if depth > 0.02 else 0.0


def _ground_table(surface: SlipSurface) -> Table:
    base, soils = surface.base(), plain_section(surface.search.site.section).materials
    columns = (
        Column(Text("Soil")),
        Column("S", LENGTH, Text("the length of the surface in it"), 1),
        Column("σ", STRESS, Text("the mean normal stress"), 1),
        Column("c", STRESS),
        Column("φ", ANGLE),
    )
    rows: list[tuple[Cell, ...]] = []
    for number in np.unique(base.soils[base.soils >= 0]).tolist():
        own = base.length * (base.soils == number)
        means = (base.normal / base.length, base.cohesion, np.degrees(np.arctan(base.tan_phi)))
        rows.append((soils[number].name, own.sum(), *(float(each @ own / own.sum()) for each in means)))
    return Table(Text("Strengths"), columns, rows)


def _prism_steps(prisms: Prisms) -> Iterator[Step]:
    driving, resisting = prisms.active.driving.sum(), prisms.active.resisting.sum()
    yield Step(
        Text("Thrust of the active prism"),
        "E = Σ P sin δ − Σ(P cos δ tan φ + c l)",
        "{} − {}",
        (force(driving), force(resisting)),
        force(driving - resisting),
    )
    plane, kink = prisms.plane, degrees(prisms.kink)
    phi, dip = degrees(plane.friction), degrees(plane.dip)
    yield Step(
        Text("Thrust that the passive prism holds"),
        "[cj l + Pp cos β (tan φj − tan β)] / (cos θ − sin θ tan φj)",
        "[{} × {} + {} × cos {} × (tan {} − tan {})] / (cos {} − sin {} × tan {})",
        (stress(plane.cohesion), metres(prisms.length), force(prisms.weight), dip, phi, dip, kink, kink, phi),
        force(prisms.held),
    )


def _base_columns() -> tuple[Column, ...]:
    return (
        Column(Text("No."), COUNT),
        Column("P", FORCE, Text("the weight with its loads"), 1),
        Column("T", FORCE, Text("the horizontal force towards the pit"), 1),
        Column("δ", ANGLE, Text("the inclination of the base")),
        Column("l", LENGTH, Text("the length of the base"), 2),
        Column("D", FORCE, Text("the water's force on the base"), 1),
        Column("c", STRESS, decimals=1),
        Column("φ", ANGLE),
    )


def _base_rows(bases: Slices, *more: Array) -> list[list[float]]:
    friction = np.degrees(np.arctan(bases.tan_phi))
    parts = (
        bases.down,
        bases.across,
        np.degrees(bases.dip),
        bases.length,
        bases.uplift,
        bases.cohesion,
        friction,
    )
    table = np.column_stack([np.ravel(part) for part in np.broadcast_arrays(*parts, *more)])
    return [[number, *row] for number, row in enumerate(table.tolist(), start=1)]


def slice_table(slices: Slices) -> Table:
    sums = (Column(Text("Resisting"), FORCE, decimals=1), Column(Text("Driving"), FORCE, decimals=1))
    totals = (
        "Σ",
        slices.down.sum(),
        "",
        "",
        slices.length.sum(),
        "",
        "",
        "",
        slices.resisting.sum(),
        slices.driving.sum(),
    )
    return Table(
        Text("Slices"),
        (*_base_columns(), *sums),
        _base_rows(slices, slices.resisting, slices.driving),
        totals,
    )


def _sum_step(slices: Slices) -> Step:
    numbers = (force(slices.resisting.sum()), force(slices.driving.sum()))
    return Step(FACTOR, "F", "{} / {}", numbers, ratio(slices.factor.item()))


def _block_table(blocks: Blocks, factor: float) -> Table:
    boundaries = blocks.boundaries
    columns = (
        Column("η", ANGLE, Text("the inclination of the lower boundary")),
        Column("L", LENGTH, Text("its length below the crack"), 1),
        Column("cb", STRESS, decimals=1),
        Column("φb", ANGLE),
        Column("Db", FORCE, Text("the water's force on that boundary"), 1),
        Column("Q", FORCE, Text("the thrust on it, with all strengths divided by F"), 1),
    )
    parts = (
        np.degrees(boundaries.angle),
        boundaries.length,
        boundaries.cohesion,
        np.degrees(np.arctan(boundaries.tan_phi)),
        boundaries.water,
    )
    lower: list[list[Cell]] = np.column_stack([part[0] for part in np.broadcast_arrays(*parts)]).tolist()
    lower.append(["–"] * len(parts))
    rows = zip(_base_rows(blocks.bases), lower, blocks.thrusts(factor)[0].tolist(), strict=True)
    return Table(Text("Blocks"), (*_base_columns(), *columns), [[*base, *side, q] for base, side, q in rows])


def _tension_warnings(blocks: Blocks, factor: float) -> Iterator[Notice]:
    if (blocks.thrusts(factor)[0, :-1] < -0.01 * blocks.bases.down.sum()).any():
        yield Notice(
            Text("The thrust on an inner block boundary is negative: the blocks pull on each other.")
        )
