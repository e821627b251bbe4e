"""Edits that keep a node's references whole, and those that move all of it."""

from collections.abc import Callable

from msgspec.structs import replace

from geodesk.model.paths import Address, removed, replaced
from geodesk.model.quantities import Point
from geodesk.model.truss.analyses import NodeAnalysis, NodeCracking, NodeStrength
from geodesk.model.truss.parts import MemberForce
from geodesk.model.truss.sheet import STRAIGHT_PARTS, TrussNode


def with_value(sheet: TrussNode, address: Address, value: object) -> TrussNode:
    """Sets one field. Forces follow a member that is renamed."""
    match address:
        case ("members", int(index), "name") if isinstance(value, str):
            sheet = _with_forces_moved(sheet, sheet.members[index].name, value)
    return replaced(sheet, address, value)


def without(sheet: TrussNode, address: Address) -> TrussNode:
    """Deletes one object or vertex. A member takes its forces with it."""
    match address:
        case ("members", int(index)):
            sheet = _with_forces_moved(sheet, sheet.members[index].name, None)
    return removed(sheet, address)


def with_force(sheet: TrussNode, combination: int, member: int, force: float | None) -> TrussNode:
    """Sets or clears one cell of the table of members and combinations."""
    name = sheet.members[member].name
    forces = {each.member: each.force for each in sheet.combinations[combination].forces} | {name: force}
    given = tuple(MemberForce(member=key, force=value) for key, value in forces.items() if value is not None)
    return replaced(sheet, ("combinations", combination, "forces"), given)


def mirrored(sheet: TrussNode, about: float = 0.0) -> TrussNode:
    """The node of the other hand, turned over about the upright at this x."""

    def image(x: float) -> float:
        return round(2 * about - x, 12) if about else 0.0 - x

    sheet = _reflected(sheet, lambda point: (image(point[0]), point[1]))
    if bearing := sheet.bearing:
        reaction = None if bearing.reaction_x is None else image(bearing.reaction_x)
        bearing = replace(
            bearing, from_x=image(bearing.to_x), to_x=image(bearing.from_x), reaction_x=reaction
        )
    return replace(
        sheet, bearing=bearing, analyses=tuple(_mirrored_analysis(a, image) for a in sheet.analyses)
    )


def _mirrored_analysis(analysis: NodeAnalysis, image: Callable[[float], float]) -> NodeAnalysis:
    if isinstance(analysis, NodeStrength) and analysis.failure_line:
        return replace(analysis, failure_line=tuple((image(x), y) for x, y in analysis.failure_line))
    if isinstance(analysis, NodeCracking) and analysis.section_x is not None:
        return replace(analysis, section_x=image(analysis.section_x))
    return analysis


def upside_down(sheet: TrussNode) -> TrussNode:
    """The drawing of an intermediate node with every y turned to −y."""
    return _reflected(sheet, lambda point: (point[0], 0.0 - point[1]))


def _reflected(sheet: TrussNode, image: Callable[[Point], Point]) -> TrussNode:
    parts = {
        name: tuple(
            replace(part, start=image(part.start), end=image(part.end)) for part in getattr(sheet, name)
        )
        for name in STRAIGHT_PARTS
    }
    parts["stirrups"] = tuple(replace(run, angle=180 - run.angle) for run in parts["stirrups"])
    return replace(
        sheet,
        outline=tuple(map(image, sheet.outline)),
        edge_bars=tuple(replace(bars, points=tuple(map(image, bars.points))) for bars in sheet.edge_bars),
        ties=tuple(replace(ties, point=image(ties.point)) for ties in sheet.ties),
        **parts,
    )


def _with_forces_moved(sheet: TrussNode, old: str, new: str | None) -> TrussNode:
    combinations = []
    for combination in sheet.combinations:
        kept = (each for each in combination.forces if new is not None or each.member != old)
        forces = tuple(replace(each, member=new) if each.member == old else each for each in kept)
        combinations.append(replace(combination, forces=forces))
    return replace(sheet, combinations=tuple(combinations))
