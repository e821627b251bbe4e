"""Whether the forces typed for a node balance. If they do not, one of them is wrong or missing."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.gusset import Gusset
from geodesk.design.truss.node.plane import cross, left_of
from geodesk.geometry.welding import Array
from geodesk.model.truss.parts import Combination

_PARALLEL = 1e-3
_LEVEL, _UP = np.eye(2)


class Imbalance(NamedTuple):
    combination: Combination
    # A load is unstated where the forces need one on an intermediate node, and the combination gives none.
    kind: Literal["horizontal", "vertical", "unstated_load"]
    force: float  # what is left over horizontally, or the load that the node needs
    share: float  # of the largest force in that direction


def imbalances_of(node: Node) -> list[Imbalance]:
    if node.sheet.node_type == "post":  # its chords carry shear, which is not an input
        return []
    return [each for loads in node.combinations for each in _imbalances(node, loads)]


def _imbalances(node: Node, loads: Combination) -> Iterator[Imbalance]:
    forces, unknown = _forces(node, loads)
    across = left_of(unknown[0]) if unknown else _UP
    if any(abs(cross(unknown[0], each)) > _PARALLEL for each in unknown) or abs(across[1]) < _PARALLEL:
        return  # the forces that are not given can balance anything
    if not unknown:
        pushes = forces @ _LEVEL
        yield Imbalance(loads, "horizontal", abs(pushes.sum()), _share(pushes))
    lifts = np.append(_upward(node) * (forces @ across) / across[1], -(loads.node_load or 0.0))
    needed = float(lifts[:-1].sum())
    # A roof stands on an upper node, and a crane may hang from a lower one, as in the source's example.
    is_unstated = loads.node_load is None and needed > 0 and not node.sheet.is_end
    yield Imbalance(loads, "unstated_load" if is_unstated else "vertical", needed, _share(lifts))


def _forces(node: Node, loads: Combination) -> tuple[Array, list[Array]]:
    """Those that are given, and the lines of action of the rest."""
    forces, unknown = [], []
    for arm in node.arms:
        # A chord that passes through has one force in the file, and another on each side in the truss.
        passes_through = sum(other.member is arm.member for other in node.arms) > 1
        if (given := loads.force_in(arm.member)) is None or passes_through:
            unknown.append(arm.direction)
        else:
            forces.append(given * arm.direction)
    chords = node.arms_in("lower_chord", "upper_chord")
    if node.sheet.is_end:
        forces.append((loads.reaction or 0.0) * _UP)
    elif len(chords) == 1:  # drawn on one side only
        unknown.append(chords[0].direction)
    return np.array(forces).reshape(-1, 2), unknown


def _upward(node: Node) -> float:
    """−1 for an intermediate node that is drawn upside down."""
    if node.sheet.is_end:
        return 1.0
    is_web_above, is_lower = Gusset(node).webward[1] > 0, bool(node.arms_in("lower_chord"))
    return 1.0 if is_web_above == is_lower else -1.0


def _share(components: Array) -> float:
    largest = float(np.abs(components).max(initial=0))
    return abs(float(components.sum())) / largest if largest > 1e-6 else 0.0
