"""Every detailing rule that applies to a node."""

from collections.abc import Iterator
from typing import NamedTuple

from geodesk.design.truss.amounts import bar_size
from geodesk.design.truss.detailing.anchorage import member_rules, tendon_rules
from geodesk.design.truss.detailing.cage import cage_rules, post_rules, shape_rules, stirrup_rules
from geodesk.design.truss.detailing.rules import Rule, for_engineer
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.gusset import Gusset
from geodesk.design.truss.node.rows import rows_of
from geodesk.design.truss.strength.analysis import Strength, strength_of
from geodesk.design.truss.strength.intermediate import IntermediateStrength
from geodesk.design.truss.strength.pullout import tensions_in
from geodesk.design.truss.strength.remedies import THICKEST_STIRRUP
from geodesk.model.errors import NoAnswer
from geodesk.model.text import Text
from geodesk.model.truss.analyses import NodeStrength

_CLAUSE_OF_EQUATION = {1: "6.3", 2: "6.3", 5: "6.3", 6: "6.2", 7: "6.10"}


class Detailing(NamedTuple):
    node: Node
    rules: list[Rule]
    strength: Strength | NoAnswer | None  # that clause 6.3 asks for, or why it has no answer


def detailing_of(node: Node) -> Detailing:
    rows = rows_of(node)
    if not (rows or node.sheet.stirrups or node.sheet.edge_bars):
        raise NoAnswer(Text("The node has no steel yet. Draw its tendons, bars and stirrups."))
    rules = [*shape_rules(node), *cage_rules(node), *stirrup_rules(node)]
    strength = _strength(node)
    rules += [*_strength_rules(node, strength), *tendon_rules(node, rows), *member_rules(node, rows)]
    if node.sheet.node_type == "post":
        rules += post_rules(node, has_kinks=any(rule.clause == "6.10" for rule in rules))
    return Detailing(node, rules, strength)


def _strength(node: Node) -> Strength | NoAnswer | None:
    """On the line of the sheet's first strength analysis."""
    if node.sheet.node_type == "beam_end" or _is_between_struts(node):
        return None
    line = next((each.failure_line for each in node.sheet.analyses if isinstance(each, NodeStrength)), None)
    try:
        return strength_of(node, None if line is None else tuple(map(node.drawn, line)))
    except NoAnswer as no_answer:
        return no_answer


def _is_between_struts(node: Node) -> bool:
    """Such an intermediate node has no strength check to pass."""
    if node.sheet.node_type in ("support", "post"):
        return False
    return not any(tensions_in(Gusset(node), each) for each in node.combinations)


def _strength_rules(node: Node, strength: Strength | NoAnswer | None) -> Iterator[Rule]:
    """The rules that ask for a strength check to pass."""
    if node.sheet.node_type == "beam_end":
        yield for_engineer("6.3", Text("The stirrups carry the shear of the beam"), must=True)
    if isinstance(strength, NoAnswer):
        yield for_engineer("6.3", Text("The strength checks pass"), must=True)
    if not isinstance(strength, Strength):
        return
    for check in strength.of_node.checks:
        number = check.clause.values.get("number") if isinstance(check.clause, Text) else None
        if isinstance(number, int):
            yield Rule(_CLAUSE_OF_EQUATION[number], check.label, True, check.passes, check=check)
    if isinstance(strength.of_node, IntermediateStrength) and (pullout := strength.of_node.pullout):
        statement = Text(
            "Pull-out needs no stirrups over {diameter}; else use end anchors or more bars",
            diameter=bar_size(THICKEST_STIRRUP),
        )
        yield Rule("6.9", statement, False, pullout.stirrups_can_suffice)
