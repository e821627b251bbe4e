"""The prestress, the reaction and the chord's force at which a node just cracks."""

from typing import NamedTuple

from geodesk.design.truss.cracking.analysis import Cracking
from geodesk.design.truss.cracking.criterion import load_ratio, passing_reactions
from geodesk.design.truss.cracking.field import Mask
from geodesk.design.truss.cracking.stresses import Stresses
from geodesk.design.truss.node.plane import EPSILON
from geodesk.design.truss.node.shapes import Arm
from geodesk.model.quantities import Point


class CrackingReactions(NamedTuple):
    """The range of the reaction over which the node is whole beyond its bearing."""

    least: float
    most: float  # Qcrc
    point: Point  # where it then cracks


class ChordCracking(NamedTuple):
    chord: Arm
    concrete_area: float
    steel_area: float
    stiff_area: float  # ν·ΣAs
    prestress: float
    force: float  # Ncrc
    tension: float  # the greatest in any combination

    @property
    def cracks(self) -> bool:
        return self.tension > self.force


def prestress_ratio(cracking: Cracking) -> float:
    """P/Pcrc, or 0 if no prestress would crack the node."""
    return float(load_ratio(cracking.field.prestress, cracking.concrete).max())


def beyond_bearing(cracking: Cracking) -> Mask:
    return cracking.counted & (cracking.field.x >= cracking.field.node.seat.front - EPSILON / 2)


def cracking_reactions(cracking: Cracking, beyond: Mask) -> CrackingReactions | None:
    """None, if some of these points crack under every reaction."""
    field, node, concrete = cracking.field, cracking.field.node, cracking.concrete
    prestress, unit = (
        Stresses(*(part[beyond] for part in each)) for each in (field.prestress, field.unit_reaction)
    )
    crushing = concrete.compression * node.sheet.width * float(field.block.depth.max())
    if (passing := passing_reactions(prestress, unit, concrete, crushing)) is None:
        return None
    least, most = passing
    at = int(load_ratio(prestress.plus(unit, most), concrete).argmax())
    place = node.drawn((field.x[beyond][at], field.y[beyond][at]))
    return CrackingReactions(least, most, place)


def chord_cracking(cracking: Cracking) -> ChordCracking | None:
    node, rows = cracking.field.node, cracking.field.rows
    if not (chords := node.arms_in("lower_chord")):
        return None
    member = chords[0].member
    forces = [given for each in node.combinations if (given := each.force_in(member)) is not None]
    if not forces:  # as in a beam, which carries no axial tension
        return None
    section, steel = node.sheet.width * member.depth, sum(row.area for row in cracking.tendons)
    stiff, prestress = sum(row.stiff_area for row in rows), sum(row.force for row in rows)
    cracking_force = cracking.concrete.tension * (section + 2 * stiff) + prestress
    return ChordCracking(chords[0], section, steel, stiff, prestress, cracking_force, max(forces))
