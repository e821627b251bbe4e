"""What a strength analysis does not count, and forces that do not balance."""

from collections.abc import Iterator, Sequence

from geodesk.design.truss.amounts import force
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.records import severity
from geodesk.design.truss.strength.analysis import Strength
from geodesk.design.truss.strength.equilibrium import Imbalance
from geodesk.design.truss.strength.support import SupportStrength
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, Notice, Verdict, not_proved

_SLIGHT = 0.05  # of the largest force; rounding and the shear in the members explain this much
_FAR = 0.25


def unproved_strength_warnings(strength: Strength) -> list[Notice]:
    """All that keep the strength from being proved, without the cost of writing it up."""
    of_node, warnings = strength.of_node, list[Notice]()
    if isinstance(of_node, SupportStrength):
        warnings += [*chord_force_warnings(of_node), *unchecked_member_warnings(of_node.node)]
    warnings += equilibrium_warnings(strength.imbalances, of_node.checks)
    return [each for each in warnings if each.allows is not Verdict.PASSES]


def chord_force_warnings(strength: SupportStrength) -> Iterator[Notice]:
    if strength.anchorages[0].check.demand == 0:
        message = Text("No combination puts the lower chord in tension. Tension is positive.")
        yield not_proved(message, strength.node.drawn(strength.chord.tip))


def uncounted_row_warnings(strength: SupportStrength) -> Iterator[Notice]:
    for row in strength.uncounted:
        message = Text(
            "{what} stands upright or rises towards the span, and is not counted. Draw transverse steel "
            "as stirrups.",
            what=row.label,
        )
        yield Notice(message, strength.node.drawn(row.origin))


def unchecked_member_warnings(node: Node) -> Iterator[Notice]:
    """A strut only presses on the node. A member that may be in tension could pull out of it."""
    for arm in node.arms_in("web", "upper_chord"):
        forces = [each.force_in(arm.member) for each in node.combinations]
        is_web = arm.member.role == "web"
        may_pull = any(is_web if each is None else each > 0 for each in forces)
        if is_web or may_pull:
            message = Text(
                "The checks of a support node leave out “{name}”: its force, its steel and its pull-out.",
                name=arm.member.name,
            )
            yield (not_proved if may_pull else Notice)(message, node.drawn(arm.tip))


def equilibrium_warnings(imbalances: Sequence[Imbalance], checks: Sequence[Check]) -> Iterator[Notice]:
    """A moderate imbalance matters only if the checks have less than that in hand."""
    for each in imbalances:
        if each.kind == "unstated_load" and each.share > _FAR:
            yield Notice(_imbalance_words(each))
    stated = (each for each in imbalances if each.kind != "unstated_load")
    worst = max(stated, key=lambda each: each.share, default=None)
    if worst and worst.share > _SLIGHT:
        matters = worst.share > min(_FAR, 1 - max(map(severity, checks)))
        yield (not_proved if matters else Notice)(_imbalance_words(worst))


def _imbalance_words(imbalance: Imbalance) -> Text:
    name, amount = imbalance.combination.name, force(imbalance.force)
    match imbalance.kind:
        case "horizontal":
            return Text(
                "The forces of “{name}” do not balance: {force} is left over horizontally. Check their sizes "
                "and signs; tension is positive.",
                name=name,
                force=amount,
            )
        case "vertical":
            return Text(
                "The forces of “{name}” do not balance: they need a load on the node of {needed}, and it has "
                "{given}. Correct the forces, or give that load in the combination.",
                name=name,
                needed=amount,
                given=force(imbalance.combination.node_load or 0.0),
            )
        case "unstated_load":
            return Text(
                "The forces of “{name}” balance only if the node carries a load of {load}. Check them, or "
                "give that load in the combination.",
                name=name,
                load=amount,
            )
