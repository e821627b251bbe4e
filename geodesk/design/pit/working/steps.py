"""The steps and tables that several of the analyses share."""

import functools
import math
from collections.abc import Iterator

from geodesk.design.pit.equilibrium.strength import Plane, Rock, Strength
from geodesk.design.pit.ground.layers import Weighted
from geodesk.geometry.features.equipment import bearing_of, load_per_metre
from geodesk.geometry.regions.walls import Wall, wall_opposite
from geodesk.geometry.welding import Array
from geodesk.model import amounts
from geodesk.model.amounts import ratio
from geodesk.model.pit.analyses import PitAnalysis
from geodesk.model.project import Section
from geodesk.model.quantities import (
    ANGLE,
    FORCE,
    LENGTH,
    MEMBER_FORCE,
    STRESS,
    UNIT_WEIGHT,
    Amount,
    Point,
)
from geodesk.model.result import Cell, Column, Step, Table, Value
from geodesk.model.section.equipment import PitMachine
from geodesk.model.text import Text, Words
from geodesk.model.verdicts import Notice

SOURCE = Text(
    "G. L. Fisenko and others, Guidelines for determining the angles of walls, benches and dumps "
    "of open pits under construction and in operation, VNIMI, 1972."
)
ALGEBRAIC, POLYGON = Text("Algebraic summation"), Text("Force polygon")
CRACK_DEPTH, PRISM_WIDTH = Text("Crack depth"), Text("Prism width")
REQUIRED, FACTOR = Text("Required factor"), Text("Factor of safety")
STEEPEST, HIGHEST = Text("Steepest angle"), Text("Greatest height")
SEARCHED = Text("The wall is redrawn from the same toe and searched, until its factor is the required one.")
NONE_STANDS = {
    "angle": Text("No angle gives the required factor at this height."),
    "height": Text("No height gives the required factor at this angle."),
}
BOUNDED = Text(
    "Circles and polylines are searched too, by Spencer's and Bishop's methods, with and without the crack. "
    "The lowest factor counts."
)
RAVELS = Text(
    "A slide in loose spoil at repose that meets no weaker ground needs only F = 1, as in the source."
)
SKIN_GOVERNS = Text("A soil without cohesion shows in the face, and slides off it in a skin.")
BENCHES_FAIL = Text("The benches themselves fail. Lower or flatten them.")
ANY_HEIGHT = Text("No limit applies: any height stands at this angle")


metres = functools.partial(amounts.metres, decimals=2)  # a wall is not known to the millimetre


def degrees(angle: float) -> Amount:
    return Amount(math.degrees(angle), ANGLE)


def force(value: float) -> Amount:
    return Amount(float(value), FORCE, 1)


def stress(value: float) -> Amount:
    return Amount(float(value), STRESS)


def weight_of(rock: Rock) -> Amount:
    return Amount(rock.weight, UNIT_WEIGHT)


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
    numbers = (stress(rock.cohesion), degrees(rock.passive), weight_of(rock))
    yield Step(_of(CRACK_DEPTH, name), formula, "2 × {} × cot {} / {}", numbers, depth)


def surcharge_step(height: float, surcharge: float, rock: Rock) -> Step:
    label = Text("Height with the load counted as rock")
    numbers = (metres(height), stress(surcharge * rock.weight), weight_of(rock))
    return Step(label, "H + q / γ", "{} + {} / {}", numbers, metres(height + surcharge))


def prism_values(nodes: Array | None, face: Array) -> Iterator[Value]:
    """A surface that starts at the crest itself marks off no prism."""
    if nodes is not None and (width := nodes[0, 0] - face[-1, 0]) > 0.05:
        yield Value(PRISM_WIDTH, metres(width), "prism_width")


def other_side_warnings(section: Section, asked: PitAnalysis, wall: Wall) -> Iterator[Notice]:
    if not asked.direction and (other := wall_opposite(section, wall)):
        message = Text(
            "The slope that faces the other way, {height} high at {angle}, is not analysed. "
            "Choose it under “Slope faces”.",
            height=metres(other.height),
            angle=degrees(math.radians(other.angle)),
        )
        yield Notice(message, middle_of(other))


def middle_of(wall: Wall) -> Point:
    x, y = wall.drawn((wall.run / 2, wall.height / 2)).tolist()
    return x, y


def first_estimate(surcharge: float) -> Notice:
    return Notice(
        Text(
            "As a first estimate, the loads count as {height} more rock. Verify with a wall check.",
            height=metres(surcharge),
        )
    )


def machine_step(machine: PitMachine) -> Step:
    weight, length = bearing_of(machine)
    numbers = (Amount(weight, MEMBER_FORCE), metres(length), metres(machine.spread))
    label = Text("Load of {name}", name=machine.name)
    return Step(
        label, "ΔP = G / (bm + 2 cp / 3)", "{} / ({} + 2 × {} / 3)", numbers, force(load_per_metre(machine))
    )


def jointing_warnings(weighted: Weighted) -> Iterator[Notice]:
    if any(share.soil.jointing for share in weighted.shares):
        yield Notice(Text("The formula for the cohesion of a jointed mass is uncertain in the source."))


def weighting_table(weighted: Weighted) -> Table:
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
