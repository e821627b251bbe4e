"""The detailing analysis: every rule that applies, as a pass, a warning, a failure or one left open."""

from collections.abc import Iterator, Sequence

from geodesk.design.truss.detailing.anchorage import member_rules, tendon_rules
from geodesk.design.truss.detailing.cage import cage_rules, post_rules, shape_rules, stirrup_rules
from geodesk.design.truss.detailing.rules import Outcome, Rule, clause_words, for_engineer
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.gusset import Gusset
from geodesk.design.truss.node.rows import rows_of
from geodesk.design.truss.records import DetailingDetail
from geodesk.design.truss.strength.analysis import check_strength
from geodesk.design.truss.strength.pullout import tensions_in
from geodesk.design.truss.strength.remedies import THICKEST_STIRRUP
from geodesk.design.truss.working.builder import Findings, bar_size
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import COUNT, Amount
from geodesk.model.result import Cell, Column, Result, Table, Value
from geodesk.model.text import Text, Words
from geodesk.model.truss.analyses import NodeDetailing, NodeStrength
from geodesk.model.verdicts import Check, Notice, Verdict, not_proved

_CLAUSE_OF_EQUATION = {1: "6.3", 2: "6.3", 5: "6.3", 6: "6.2", 7: "6.10"}


def detailing_result(node: Node, analysis: NodeDetailing) -> Result:
    found, rows = Findings(), rows_of(node)
    if not (rows or node.sheet.stirrups or node.sheet.edge_bars):
        raise NoAnswer(Text("The node has no steel yet. Draw its tendons, bars and stirrups."))
    rules = [*shape_rules(node), *cage_rules(node), *stirrup_rules(node), *_strength_rules(node, found)]
    rules += [*tendon_rules(node, rows, found), *member_rules(node, rows, found)]
    if node.sheet.node_type == "post":
        rules += post_rules(node, has_kinks=any(rule.clause == "6.10" for rule in rules))
    rules.sort(key=lambda rule: tuple(map(int, rule.clause.split("."))))
    found.checks += [
        _check(rule) for rule in rules if rule.outcome is Outcome.FAILURE or (rule.is_binding and rule.check)
    ]
    found.tables.append(_table(rules))
    tally = {outcome: [rule for rule in rules if rule.outcome is outcome] for outcome in Outcome}
    breaches = tally[Outcome.FAILURE] + tally[Outcome.WARNING]
    found.warnings += [Notice(_breach(rule), rule.place) for rule in breaches]
    found.warnings += [not_proved(_unsettled(rule), rule.place) for rule in rules if rule.lacks_input]
    if left := len(tally[Outcome.ENGINEER]):
        message = Text(
            "The drawing cannot settle {count} of the rules. The table lists them for you.", count=left
        )
        found.warn(message)
    found.values += [
        Value(label, Amount(len(tally[outcome]), COUNT), key)
        for outcome, label, key in (
            (Outcome.PASS, Text("Rules met"), "rules_met"),
            (Outcome.FAILURE, Text("Failures"), "rules_failed"),
            (Outcome.WARNING, Text("Warnings"), "rules_warned"),
            (Outcome.ENGINEER, Text("Left for the engineer"), "rules_open"),
        )
    ]
    found.assumptions.append(
        Text("The code's general rules on cover and on the spacing of bars are not checked.")
    )
    found.unconfirmed.append(
        Text("The least diameter of stirrups: clause 6.3 and the source's examples disagree")
    )
    found.data["rules"] = [
        {"clause": rule.clause, "rule": str(rule.statement), "outcome": rule.outcome.name.lower()}
        for rule in rules
    ]
    flags = tuple((rule.place, rule.clause, rule.is_binding) for rule in breaches if rule.place)
    return found.result(analysis.name, DetailingDetail(flags))


def _strength_rules(node: Node, found: Findings) -> Iterator[Rule]:
    """The rules that ask for a strength check to pass, on the line of the sheet's first strength analysis."""
    if node.sheet.node_type == "beam_end":
        yield for_engineer("6.3", Text("The stirrups carry the shear of the beam"), must=True)
        return
    if not _is_pulled(node):
        return
    line = next((each.failure_line for each in node.sheet.analyses if isinstance(each, NodeStrength)), None)
    try:
        _, strength = check_strength(node, None if line is None else tuple(map(node.drawn, line)))
    except NoAnswer as no_answer:
        message = Text(
            "Clause 6.3 asks for the strength checks, which were not made. {reason}", reason=no_answer.reason
        )
        found.doubt(message, no_answer.place)
        yield for_engineer("6.3", Text("The strength checks pass"), must=True)
        return
    found.warnings += [each for each in strength.warnings if each.allows is not Verdict.PASSES]
    for check in strength.checks:
        number = check.clause.values.get("number") if isinstance(check.clause, Text) else None
        if isinstance(number, int):
            yield Rule(_CLAUSE_OF_EQUATION[number], check.label, True, check.passes, check=check)
    if "pullout_line" in strength.data:
        needed = strength.data.get("stirrup_diameter_needed", 0.0)
        statement = Text(
            "Pull-out needs no stirrups over {diameter}; else use end anchors or more bars",
            diameter=bar_size(THICKEST_STIRRUP),
        )
        yield Rule("6.9", statement, False, needed is not None and needed <= THICKEST_STIRRUP)


def _is_pulled(node: Node) -> bool:
    """False only of an intermediate node between struts, which has no strength check to pass."""
    if node.sheet.node_type in ("support", "post"):
        return True
    return any(tensions_in(Gusset(node), each) for each in node.combinations)


def _unsettled(rule: Rule) -> Text:
    return Text(
        "Clause {number} cannot be checked until you give or draw what it asks about: {rule}.",
        number=rule.clause,
        rule=rule.statement,
    )


def _check(rule: Rule) -> Check:
    """A broken rule without figures counts as one condition that is not met."""
    if rule.check:
        return rule.check
    label = Text("{rule}: conditions met", rule=rule.statement)
    return Check(label, 1, 0, COUNT, clause_words(rule.clause))


def _figures(rule: Rule) -> tuple[Words, Words]:
    """What was found, and the limit."""
    if (check := rule.check) is None:
        return "", ""
    if rule.is_upper_limit:
        return Text("{amount}", amount=check.required), Text("at most {limit}", limit=check.provided)
    return Text("{amount}", amount=check.provided), Text("at least {limit}", limit=check.required)


def _breach(rule: Rule) -> Text:
    if rule.check is None:
        return Text("Clause {number} is not met: {rule}.", number=rule.clause, rule=rule.statement)
    found, limit = _figures(rule)
    return Text(
        "Clause {number}. {what}: {found}, where {limit} is asked for.",
        number=rule.clause,
        what=rule.statement,
        found=found,
        limit=limit,
    )


def _table(rules: Sequence[Rule]) -> Table:
    headings = (Text("Clause"), Text("Outcome"), Text("Level"), Text("Rule"), Text("Found"), Text("Limit"))
    rows: list[Sequence[Cell]] = [
        (
            r.clause,
            r.outcome.value,
            Text("must") if r.is_binding else Text("should"),
            r.statement,
            *_figures(r),
        )
        for r in rules
    ]
    return Table(Text("Detailing rules"), tuple(map(Column, headings)), rows)
