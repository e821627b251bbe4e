"""Lines of working, and the small records that the checks are built from."""

import copy
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, SupportsFloat

from geodesk.model.quantities import (
    COUNT,
    MEMBER_FORCE,
    MEMBER_MOMENT,
    SIZE,
    STEEL_AREA,
    STRENGTH,
    Amount,
    Point,
)
from geodesk.model.result import Column, Plot, Result, Step, Table, Value
from geodesk.model.text import Text, Words
from geodesk.model.truss.materials import BAR_DIAMETER
from geodesk.model.verdicts import Check, Notice, not_proved

METHOD = Text("NIIZhB (1987)")
SOURCE = Text(
    "NIIZhB Gosstroy USSR (1987), Recommendations for calculating the strength and crack resistance of nodes "
    "of prestressed reinforced-concrete trusses; SNiP 2.03.01-84, Concrete and reinforced-concrete "
    "structures."
)
_PROVENANCE = Text(
    "The code's values come from the source's examples and from reprints, not from its own text."
)


def size(value: SupportsFloat) -> Amount:
    return Amount(float(value), SIZE, 1)


def bar_size(value: float, decimals: int | None = None) -> Amount:
    return Amount(value, BAR_DIAMETER, decimals)


def area(value: SupportsFloat) -> Amount:
    return Amount(float(value), STEEL_AREA, 3)


def stress(value: SupportsFloat) -> Amount:
    return Amount(float(value), STRENGTH)


def force(value: SupportsFloat) -> Amount:
    return Amount(float(value), MEMBER_FORCE)


def moment(value: SupportsFloat) -> Amount:
    return Amount(float(value), MEMBER_MOMENT)


def count(value: SupportsFloat) -> Amount:
    return Amount(float(value), COUNT)


def equation(number: int) -> Text:
    return Text("Equation ({number})", number=number)


def severity(check: Check) -> float:
    """The utilisation, made comparable where there is no capacity."""
    if check.utilisation is None:
        return 0.0 if check.passes else float("inf")
    return check.utilisation


@dataclass
class Findings:
    """What the parts of an analysis have found so far."""

    checks: list[Check] = field(default_factory=list)
    values: list[Value] = field(default_factory=list)
    assumptions: list[Words] = field(default_factory=list)
    formulas: list[str] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    remedies: list[Notice] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    unconfirmed: list[Words] = field(default_factory=list)
    data: dict[str, Any] = field(default_factory=dict)

    def step(self, label: Words, formula: str, substitution: str, *amounts: Amount) -> None:
        """The last amount is the value. A step that is already there is not repeated."""
        self.add_steps([Step(label, formula, substitution, amounts[:-1], amounts[-1])])

    def add_steps(self, steps: Iterable[Step]) -> None:
        for step in steps:
            alike = (
                each for each in self.steps if (each.formula, each.numbers) == (step.formula, step.numbers)
            )
            if not any(str(each.label) == str(step.label) for each in alike):
                self.steps.append(step)

    def adopt(self, other: "Findings") -> None:
        """Takes over the working and the warnings of a part that was found apart."""
        self.add_steps(other.steps)
        known = {str(each.message) for each in self.warnings}
        self.warnings += [each for each in other.warnings if str(each.message) not in known]
        self.unconfirmed += other.unconfirmed

    def warn(self, message: Words, place: Point | None = None) -> None:
        self.warnings.append(Notice(message, place))

    def doubt(self, reason: Words, place: Point | None = None) -> None:
        """With this the verdict is at best Not proved."""
        self.warnings.append(not_proved(reason, place))

    def result(self, name: str, detail: object) -> Result:
        unconfirmed = list({str(words): words for words in self.unconfirmed}.values())
        tables = list(self.tables)
        if unconfirmed:
            title = Text("Unconfirmed code values and choices: check them against the code")
            tables.append(Table(title, (Column(Text("Value")),), [(words,) for words in unconfirmed]))
        lists = {
            "remedies": [str(remedy.message) for remedy in self.remedies],
            "unconfirmed": list(map(str, unconfirmed)),
        }
        return Result(
            name,
            method=METHOD,
            checks=tuple(sorted(self.checks, key=severity, reverse=True)),
            values=tuple(self.values),
            assumptions=(*self.assumptions, _PROVENANCE),
            formulas=tuple(self.formulas),
            steps=tuple(self.steps),
            tables=tuple(tables),
            plots=tuple(self.plots),
            warnings=(*self.remedies, *self.warnings),
            source=SOURCE,
            data=copy.deepcopy(self.data) | lists,
            detail=detail,
        )
