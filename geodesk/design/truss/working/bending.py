"""Writes out the bending of a support node on its worst inclined and normal sections."""

from collections.abc import Sequence

from geodesk.design.truss.amounts import area, count, force, moment, size, stress
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.materials import design_compression
from geodesk.design.truss.records import FailureLine
from geodesk.design.truss.strength.bending import Sections, is_smeared, smeared_pitch
from geodesk.design.truss.strength.cuts import MainSteel, StirrupSet
from geodesk.design.truss.strength.support import SupportStrength, reaction_in
from geodesk.design.truss.working.builder import ResultBuilder
from geodesk.design.truss.working.remedies import write_remedies
from geodesk.design.truss.working.steel import lettered, steel_table
from geodesk.model.amounts import ratio
from geodesk.model.quantities import MEMBER_MOMENT, SIZE, Points
from geodesk.model.result import Column, Curve, Plot, Value
from geodesk.model.text import Text

_LEVER = Column("z", SIZE, Text("lever arm about the centre of the compression zone"))
_MOMENT = Column("F·z", MEMBER_MOMENT)


def write_inclined_section(strength: SupportStrength, result: ResultBuilder) -> FailureLine:
    node, (sections, check, remedies) = strength.node, strength.inclined
    at, combination = sections.worst, strength.greatest_reaction
    _write_section(node, sections, strength.steel, strength.stirrups, result)
    _write_moment(sections, reaction_in(node, combination), result)
    points = node.drawn_line(sections.lines[at])
    by_stirrups = sum(moments[at] for moments in sections.stirrup_moments)
    result.values += [
        Value(Text("Depth of the compression zone"), size(sections.depths[at]), "compression_depth"),
        Value(Text("Moment on the inclined section"), moment(check.demand), "bending_moment"),
        Value(Text("Capacity of the inclined section"), moment(check.capacity), "bending_capacity"),
        Value(Text("Of which stirrups"), moment(by_stirrups), "bending_by_stirrups"),
    ]
    result.data |= {
        "bending_line": [list(point) for point in points],
        "bending_combination": combination.name,
    }
    write_remedies(Text("Bending on the inclined section"), remedies, points[0], result)
    zone = _compression_zone(node, sections)
    return FailureLine(sections.name, points, check, (*lettered(points, "1")[1:], ("D", zone[0])), zone)


def write_normal_section(strength: SupportStrength, result: ResultBuilder) -> FailureLine:
    node, (sections, check, remedies) = strength.node, strength.normal
    reaction = reaction_in(node, strength.greatest_reaction)
    _write_section(node, sections, strength.steel, (), result)
    _write_moment(sections, reaction, result)
    foot, head = map(node.drawn, sections.lines[sections.worst])
    result.values += [
        Value(Text("Worst normal section, at x"), size(foot[0]), "normal_section_x"),
        Value(Text("Capacity of the normal section"), moment(check.capacity), "normal_capacity"),
    ]
    write_remedies(Text("Bending on the normal section"), remedies, foot, result)
    result.plots.append(_moment_plot(node, sections, reaction))
    return FailureLine(sections.name, (foot, head), check, compression_zone=_compression_zone(node, sections))


def _heading(sections: Sections, what: Text) -> Text:
    return Text("{name}. {what}", name=sections.name, what=what)


def _write_moment(sections: Sections, reaction: float, result: ResultBuilder) -> None:
    lever = float(sections.reaction_levers[sections.worst])
    numbers = (force(reaction), size(lever), moment(reaction * lever))
    result.step(_heading(sections, Text("Moment of the reaction")), "M = Q·(x − xQ)", "{} × {}", *numbers)


def _write_section(
    node: Node, sections: Sections, steel: MainSteel, stirrups: Sequence[StirrupSet], result: ResultBuilder
) -> None:
    at = sections.worst
    cut, line = sections.cut.of_line(at), sections.lines[at]
    title = Text("{name}: steel on the worst line", name=sections.name)
    result.tables.append(steel_table(title, steel, cut, _LEVER, sections.levers[at], _MOMENT))
    result.step(
        _heading(sections, Text("Depth of the compression zone")),
        "X = ΣF·cos β/(b·Rb)",
        "{} / ({} × {})",
        force(cut.forces @ steel.directions[:, 0]),
        *(
            size(node.sheet.width),
            stress(design_compression(node.sheet.concrete)),
            size(sections.zones.balancing[at]),
        ),
    )
    _write_limit(node, sections, result)
    for each, moments in zip(stirrups, sections.stirrup_moments, strict=True):
        label = _heading(sections, Text("Stirrup run {number}", number=each.number))
        leg = (count(each.run.legs), stress(each.strength), area(each.leg_area))
        if is_smeared(each, line[None])[0]:
            lengths = size(smeared_pitch(each)), size(line[-1, 0] - line[0, 0])
            formula, filled = "Msw = (n·Rsw·Asw/s)·c²/2", "({} × {} × {} / {}) × ({})² / 2"
            result.step(label, formula, filled, *leg, *lengths, moment(moments[at]))
        else:
            numbers = (*leg, size(moments[at] / each.force), moment(moments[at]))
            result.step(label, "Msw = n·Rsw·Asw·Σz", "{} × {} × {} × {}", *numbers)
    if stirrups:
        rows, total = sections.row_moments[at], sections.capacities[at]
        parts = map(moment, (rows, total - rows, total))
        result.step(_heading(sections, Text("Bending capacity")), "Mu = ΣF·z + ΣMsw", "{} + {}", *parts)


def _compression_zone(node: Node, sections: Sections) -> Points:
    at = sections.worst
    return node.drawn(sections.tops[at]), node.drawn(sections.tops[at] - (0, sections.depths[at]))


def _write_limit(node: Node, sections: Sections, result: ResultBuilder) -> None:
    at = sections.worst
    balancing, effective, limit = (float(each[at]) for each in sections.zones)
    result.unconfirmed.append(Text("The limit ξR on the depth of the compression zone"))
    if sections.zones.shares[at] == 1:
        return
    depth, concrete = size(sections.depths[at]), stress(design_compression(node.sheet.concrete))
    label = _heading(sections, Text("Greatest depth of the compression zone"))
    result.step(label, "X = ξR·h0", "{} × {}", ratio(limit), size(effective), depth)
    result.step(
        _heading(sections, Text("Moment at which the concrete crushes")),
        "ΣF·z = Rb·b·X·(h0 − X/2)",
        "{} × {} × {} × ({} − {}/2)",
        *(concrete, size(node.sheet.width), depth, size(effective), depth, moment(sections.row_moments[at])),
    )
    message = Text(
        "It is over-reinforced: its steel needs a compression zone of {needed}, and the concrete crushes "
        "at {depth}. The capacity is reduced to that.",
        needed=size(balancing),
        depth=depth,
    )
    result.warn(_heading(sections, message), node.drawn(sections.centres[at]))


def _moment_plot(node: Node, sections: Sections, reaction: float) -> Plot:
    x, demands = node.hand * sections.tops[:, 0], reaction * sections.reaction_levers
    curves = (Curve(Text("Capacity"), x, sections.capacities), Curve(Text("Demand"), x, demands))
    return Plot(
        Text("Bending on normal sections"), Column("x", SIZE), Column(Text("Moment"), MEMBER_MOMENT), curves
    )
