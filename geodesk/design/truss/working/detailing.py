"""The result of a detailing analysis: each rule as a pass, a warning, a failure or one left open."""

from collections.abc import Sequence

from geodesk.design.truss.amounts import area, force, stress
from geodesk.design.truss.detailing.analysis import Detailing
from geodesk.design.truss.detailing.rules import LeastBarArea, Outcome, Rule, clause_words
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.records import DetailingDetail
from geodesk.design.truss.strength.analysis import Strength
from geodesk.design.truss.working.builder import ResultBuilder
from geodesk.design.truss.working.lengths import write_lengths
from geodesk.design.truss.working.strength_warnings import unproved_strength_warnings
from geodesk.model.amounts import ratio
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import COUNT, Amount
from geodesk.model.result import Cell, Column, Result, Table, Value
from geodesk.model.text import Text, Words
from geodesk.model.verdicts import Check, Notice, not_proved


def detailing_result(name: str, detailing: Detailing) -> Result:
    result = ResultBuilder(warnings=_strength_warnings(detailing.strength))
    for rule in detailing.rules:
        _write_basis(detailing.node, rule, result)
    rules = sorted(detailing.rules, key=lambda rule: tuple(map(int, rule.clause.split("."))))
    result.checks += [
        _check(rule) for rule in rules if rule.outcome is Outcome.FAILURE or (rule.is_binding and rule.check)
    ]
    result.tables.append(_table(rules))
    tally = {outcome: [rule for rule in rules if rule.outcome is outcome] for outcome in Outcome}
    breaches = tally[Outcome.FAILURE] + tally[Outcome.WARNING]
    result.warnings += [Notice(_breach(rule), rule.place) for rule in breaches]
    result.warnings += [not_proved(_unsettled(rule), rule.place) for rule in rules if rule.lacks_input]
    if left := len(tally[Outcome.ENGINEER]):
        message = Text(
            "The drawing cannot settle {count} of the rules. The table lists them for you.", count=left
        )
        result.warn(message)
    result.values += [
        Value(label, Amount(len(tally[outcome]), COUNT), key)
        for outcome, label, key in (
            (Outcome.PASS, Text("Rules met"), "rules_met"),
            (Outcome.FAILURE, Text("Failures"), "rules_failed"),
            (Outcome.WARNING, Text("Warnings"), "rules_warned"),
            (Outcome.ENGINEER, Text("Left for the engineer"), "rules_open"),
        )
    ]
    result.assumptions.append(
        Text("The code's general rules on cover and on the spacing of bars are not checked.")
    )
    result.unconfirmed.append(
        Text("The least diameter of stirrups: clause 6.3 and the source's examples disagree")
    )
    result.data["rules"] = [
        {"clause": rule.clause, "rule": str(rule.statement), "outcome": rule.outcome.name.lower()}
        for rule in rules
    ]
    flags = tuple((rule.place, rule.clause, rule.is_binding) for rule in breaches if rule.place)
    return result.build(name, DetailingDetail(flags))


def _strength_warnings(strength: Strength | NoAnswer | None) -> list[Notice]:
    """Whatever keeps the strength from being proved does the same to clause 6.3."""
    if strength is None:
        return []
    if isinstance(strength, NoAnswer):
        message = Text(
            "Clause 6.3 asks for the strength checks, which were not made. {reason}", reason=strength.reason
        )
        return [not_proved(message, strength.place)]
    return unproved_strength_warnings(strength)


def _write_basis(node: Node, rule: Rule, result: ResultBuilder) -> None:
    for each in rule.basis:
        if isinstance(each, LeastBarArea):
            numbers = (ratio(each.share), force(each.tension), stress(each.strength), area(each.area))
            result.step(rule.statement, "As = k·N1/Rs", "{} × {} / {}", *numbers)
            result.values.append(
                Value(Text("Least area of bars along the tendons"), area(each.area), "least_bar_area")
            )
        else:
            write_lengths(node, [each], result)
    if rule.unconfirmed:
        result.unconfirmed.append(rule.unconfirmed)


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
