"""Whether the forces typed for a node balance. If they do not, one of them is wrong or missing."""

from typing import NamedTuple

import numpy as np

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.gusset import Gusset
from geodesk.design.truss.node.plane import cross, left_of
from geodesk.design.truss.working.builder import Findings, force, severity
from geodesk.geometry.welding import Array
from geodesk.model.text import Text
from geodesk.model.truss.parts import Combination
from geodesk.model.verdicts import Notice, not_proved

_SLIGHT = 0.05  # of the largest force; rounding and the shear in the members explain this much
_FAR = 0.25
_PARALLEL = 1e-3
_LEVEL, _UP = np.eye(2)


class _Imbalance(NamedTuple):
    share: float  # of the largest force in that direction
    message: Text


def check_equilibrium(node: Node, found: Findings) -> None:
    """Call it after the checks: a moderate imbalance matters only if they have less than that in hand."""
    if node.sheet.node_type == "post":  # its chords carry shear, which is not an input
        return
    imbalances = [each for loads in node.combinations for each in _imbalances(node, loads, found)]
    worst = max(imbalances, key=lambda each: each.share, default=None)
    if worst and worst.share > _SLIGHT:
        matters = worst.share > min(_FAR, 1 - max(map(severity, found.checks)))
        found.warnings.append(not_proved(worst.message) if matters else Notice(worst.message))


def _imbalances(node: Node, loads: Combination, found: Findings) -> list[_Imbalance]:
    forces, unknown = _forces(node, loads)
    across = left_of(unknown[0]) if unknown else _UP
    if any(abs(cross(unknown[0], each)) > _PARALLEL for each in unknown) or abs(across[1]) < _PARALLEL:
        return []  # the forces that are not given can balance anything
    up = _upward(node)
    lifts = np.append(up * (forces @ across) / across[1], -(loads.node_load or 0.0))
    imbalances = [] if unknown else [_sideways(loads, forces @ _LEVEL)]
    needed = float(lifts[:-1].sum())
    if loads.node_load is None and needed > 0 and not node.sheet.is_end:
        # A roof stands on an upper node, and a crane may hang from a lower one, as in the source's example.
        if _share(lifts) > _FAR:
            message = Text(
                "The forces of “{name}” balance only if the node carries a load of {load}. Check them, or "
                "give that load in the combination.",
                name=loads.name,
                load=force(needed),
            )
            found.warn(message)
        return imbalances
    message = Text(
        "The forces of “{name}” do not balance: they need a load on the node of {needed}, and it has "
        "{given}. Correct the forces, or give that load in the combination.",
        name=loads.name,
        needed=force(needed),
        given=force(loads.node_load or 0.0),
    )
    return [*imbalances, _Imbalance(_share(lifts), message)]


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


def _sideways(loads: Combination, pushes: Array) -> _Imbalance:
    message = Text(
        "The forces of “{name}” do not balance: {force} is left over horizontally. Check their sizes and "
        "signs; tension is positive.",
        name=loads.name,
        force=force(abs(pushes.sum())),
    )
    return _Imbalance(_share(pushes), message)


def _share(components: Array) -> float:
    largest = float(np.abs(components).max(initial=0))
    return abs(float(components.sum())) / largest if largest > 1e-6 else 0.0
