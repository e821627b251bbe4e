"""The tables of a stability result."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geodesk.geometry.features.plain_section import plain_section
from geodesk.geometry.welding import Array
from geodesk.model.project import Section
from geodesk.model.quantities import ANGLE, COUNT, FORCE, LENGTH, MOMENT, RATIO, STRESS, Amount
from geodesk.model.result import Cell, Column, Table
from geodesk.model.stability.surfaces import METHODS
from geodesk.model.text import Text, Words
from geodesk.solvers.stability.records import ORDINARY, Status
from geodesk.solvers.stability.surfaces.comparison import Compared
from geodesk.solvers.stability.surfaces.forces import Forces
from geodesk.solvers.stability.surfaces.mass import SlidingMass, Trials
from geodesk.solvers.stability.surfaces.rejections import REASONS
from geodesk.solvers.stability.terrain.reinforcement import capacities
from geodesk.solvers.stability.working.assumptions import is_pressed

LIMITS = (Text("rupture"), Text("pullout behind the surface"), Text("pullout in front of the surface"))


class Series(NamedTuple):
    column: Column
    values: Array
    is_summed: bool = False


def tables_of(
    section: Section, mass: SlidingMass, forces: Forces, compared: Sequence[Compared], decimals: int
) -> Iterator[Table]:
    materials = plain_section(section).materials
    soils = [materials[index].name for index in mass.slices["material"].tolist()]
    yield _by_slice(Text("Slices"), list(slice_inputs(mass, forces, decimals)), soils)
    yield _by_slice(Text("Forces on the slices"), list(slice_forces(mass, forces, decimals)))
    yield _methods(compared)
    if len(mass.crossings):
        yield _reinforcement(mass)
    if not mass.is_circular:
        corners = mass.side.frame.drawn(*mass.corners.T).tolist()
        yield Table(Text("Slip surface"), (Column("x", LENGTH), Column("y", LENGTH)), corners)
    if mass.trials:
        yield _rejections(mass.trials)


def slice_inputs(mass: SlidingMass, forces: Forces, decimals: int | None = None) -> Iterator[Series]:
    s = mass.slices
    x, y = mass.side.frame.drawn(s["x"], s["y"]).T
    yield Series(Column("x", LENGTH, Text("middle of the base")), x)
    yield Series(Column("y", LENGTH, Text("its level")), y)
    yield Series(Column("b", LENGTH, Text("width")), s["right"] - s["left"], True)
    yield Series(Column("l", LENGTH, Text("length of the base")), s["length"], True)
    yield Series(Column("α", ANGLE, Text("dip of the base")), np.degrees(np.arctan2(s["sin"], s["cos"])))
    yield Series(Column("u", STRESS, Text("pore pressure")), s["pore"])
    yield Series(Column("c", STRESS, Text("cohesion")), s["cohesion"])
    yield Series(Column("φ", ANGLE, Text("friction angle")), np.degrees(np.arctan(s["tan_phi"])))
    yield Series(Column("W", FORCE, Text("weight"), decimals), s["weight"], True)
    if is_pressed(mass):
        yield Series(Column("Qv", FORCE, Text("water and loads, downwards")), s["top_down"], True)
        yield Series(
            Column("Qh", FORCE, Text("water and loads, the way the mass moves")), s["top_across"], True
        )
    if (mass.crossings["slice"] >= 0).any():
        yield Series(Column("Tv", FORCE, Text("reinforcement, downwards")), forces.reinforcement_down, True)
        yield Series(
            Column("Th", FORCE, Text("reinforcement, the way the mass moves")),
            forces.reinforcement_across,
            True,
        )


def slice_forces(mass: SlidingMass, forces: Forces, decimals: int | None = None) -> Iterator[Series]:
    s = mass.slices

    def force(symbol: str, meaning: Text, values: Array, is_summed: bool = False) -> Series:
        return Series(Column(symbol, FORCE, meaning, decimals), values, is_summed)

    yield force("V", Text("known forces, downwards"), forces.down, True)
    yield force("H", Text("known forces, the way the mass moves"), forces.across, True)
    if forces.is_rigorous or (mass.is_circular and not forces.sums_across):
        meaning = Text("their driving moment about the middle of the base")
        yield Series(Column("M", MOMENT, meaning, decimals), forces.moment, True)
    if forces.is_rigorous:
        yield force("E", Text("thrust on the side ahead"), s["thrust"])
        yield force("X", Text("shear on that side"), s["shear"])
        if s["still"].any():
            yield force("Ew", Text("the still water's part of E"), s["still"])
    if mass.method != ORDINARY:
        yield Series(Column("mα", RATIO), s["m_alpha"])
    yield force("N′", Text("effective force on the base"), s["normal"])
    yield force("S", Text("strength of the base"), s["strength"], not forces.sums_across)
    if forces.sums_across:
        yield Series(Column("S / cos α", FORCE, decimals=decimals), forces.resisting, True)
    yield force("D", Text("driving force"), forces.driving, True)


def _by_slice(title: Text, series: list[Series], soils: Sequence[str] = ()) -> Table:
    lead: list[Sequence[Cell]] = [range(1, len(series[0].values) + 1), *([soils] if soils else [])]
    return Table(
        title,
        (*(Column(Text("No."), COUNT), Column(Text("Soil")))[: len(lead)], *(each.column for each in series)),
        list(zip(*lead, *(each.values.tolist() for each in series), strict=True)),
        (*("Σ", "")[: len(lead)], *(float(each.values.sum()) if each.is_summed else "" for each in series)),
    )


def _methods(compared: Sequence[Compared]) -> Table:
    def remark(each: Compared) -> Words:
        if math.isnan(each.scale):
            return each.reason
        return f"{'f₀' if each.method == 'janbu_corrected' else 'λ'} = {Amount(each.scale, RATIO)}"

    return Table(
        Text("Methods compared on this surface"),
        (Column(Text("Method")), Column("F", RATIO), Column(Text("Remark"))),
        [
            (METHODS[each.method], "–" if each.factor is None else each.factor, remark(each))
            for each in compared
        ],
    )


def _reinforcement(mass: SlidingMass) -> Table:
    rows: list[Sequence[Cell]] = []
    for number, (line, crossing) in enumerate(
        zip(mass.side.terrain.reinforcement, mass.crossings, strict=True), start=1
    ):
        if crossing["slice"] < 0:
            rows.append((number, "–", "–", "–", 0.0, Text("not pulled by this mass")))
            continue
        along = float(crossing["along"])
        limit = LIMITS[int(capacities(line, np.array([along]), crossing["cos"]).argmin())]
        rows.append(
            (
                number,
                int(crossing["slice"]) + 1,
                along,
                float(line["length"] - along),
                float(crossing["force"]),
                limit,
            )
        )
    columns = (
        Column(Text("No."), COUNT),
        Column(Text("Slice"), COUNT),
        Column(Text("From the start"), LENGTH),
        Column(Text("To the end"), LENGTH),
        Column("T", FORCE, Text("available force; a passive one is then divided by F")),
        Column(Text("Limited by")),
    )
    return Table(
        Text("Reinforcement"), columns, rows, ("Σ", "", "", "", float(mass.crossings["force"].sum()), "")
    )


def _rejections(trials: Trials) -> Table:
    counts = trials.tally.tolist()
    rows: list[Sequence[Cell]] = [(Text("Solved"), counts[Status.VALID])]
    for status in sorted(REASONS, key=lambda status: -counts[status]):
        if counts[status]:
            rows.append((Text("Rejected: {reason}", reason=REASONS[status]), counts[status]))
    columns = Column(Text("Outcome")), Column(Text("Surfaces"), COUNT)
    return Table(Text("Surfaces tried"), columns, rows, ("Σ", sum(counts)))
