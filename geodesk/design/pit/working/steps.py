"""The steps and tables that several of the analyses share."""

import math
from collections.abc import Iterator

from geodesk.design.pit.amounts import degrees, force, metres, stress, unit_weight
from geodesk.design.pit.equilibrium.strength import Plane, Rock, Strength
from geodesk.design.pit.ground.layers import WeightedStrength
from geodesk.design.pit.working.wording import CRACK_DEPTH, PRISM_WIDTH
from geodesk.geometry.features.equipment import bearing_of, load_per_metre
from geodesk.geometry.welding import Array
from geodesk.model.amounts import ratio
from geodesk.model.quantities import ANGLE, LENGTH, MEMBER_FORCE, STRESS, Amount
from geodesk.model.result import Cell, Column, Step, Table, Value
from geodesk.model.section.equipment import PitMachine
from geodesk.model.text import Text, Words


def _of(label: Text, name: Words) -> Text:
    return Text("{what} ({name})", what=label, name=name) if name else label


def design_steps(given: Strength, factor: float, name: Words = "") -> Iterator[Step]:
    c, phi = ("cj", "φj") if isinstance(given, Plane) else ("c", "φ")
    design, n = given.reduced(factor), ratio(factor)
    label, numbers = _of(Text("Design cohesion"), name), (stress(given.cohesion), n)
    yield Step(label, f"{c} / n", "{} / {}", numbers, stress(design.cohesion))
    label, numbers = _of(Text("Design friction"), name), (degrees(given.friction), n)
    yield Step(label, f"atan(tan {phi} / n)", "atan(tan {} / {})", numbers, degrees(design.friction))


def rock_steps(given: Rock, factor: float, name: Words = "") -> Iterator[Step]:
    rock = given.reduced(factor)
    yield from design_steps(given, factor, name)
    formula, depth = "H90 = 2 c cot(45° − φ/2) / γ", metres(rock.crack_depth)
    numbers = (stress(rock.cohesion), degrees(rock.passive_angle), unit_weight(rock.unit_weight))
    yield Step(_of(CRACK_DEPTH, name), formula, "2 × {} × cot {} / {}", numbers, depth)


def surcharge_step(height: float, surcharge: float, rock: Rock) -> Step:
    label = Text("Height with the load counted as rock")
    numbers = (metres(height), stress(surcharge * rock.unit_weight), unit_weight(rock.unit_weight))
    return Step(label, "H + q / γ", "{} + {} / {}", numbers, metres(height + surcharge))


def prism_values(nodes: Array | None, face: Array) -> Iterator[Value]:
    """A surface that starts at the crest itself marks off no prism."""
    if nodes is not None and (width := nodes[0, 0] - face[-1, 0]) > 0.05:
        yield Value(PRISM_WIDTH, metres(width), "prism_width")


def machine_step(machine: PitMachine) -> Step:
    weight, length = bearing_of(machine)
    numbers = (Amount(weight, MEMBER_FORCE), metres(length), metres(machine.spread))
    label = Text("Load of {name}", name=machine.name)
    return Step(
        label, "ΔP = G / (bm + 2 cp / 3)", "{} / ({} + 2 × {} / 3)", numbers, force(load_per_metre(machine))
    )


def weighting_table(weighted: WeightedStrength) -> Table:
    columns = (
        Column(Text("Soil")),
        Column("S", LENGTH, Text("the length of the surface in it"), 1),
        Column("σ", STRESS, Text("the mean normal stress"), 1),
        Column("c", STRESS, Text("the cohesion of the mass, weighted by S")),
        Column("φ", ANGLE, Text("the friction angle, with its tangent weighted by σ S")),
    )
    rows: list[tuple[Cell, ...]] = [
        (
            each.soil.name,
            each.length,
            each.stress,
            each.strength.cohesion,
            math.degrees(each.strength.friction),
        )
        for each in weighted.shares
    ]
    rock = weighted.rock
    totals = (Text("Weighted"), "", "", rock.cohesion, math.degrees(rock.friction))
    return Table(Text("Strengths"), columns, rows, totals)


def face_table(title: Text, face: Array) -> Table:
    columns = (Column(Text("From the toe"), LENGTH, decimals=1), Column(Text("Height"), LENGTH, decimals=1))
    return Table(title, columns, face.tolist())
