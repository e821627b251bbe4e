"""Collects the parts of a result as they are written."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from geodesk.design.truss.records import severity
from geodesk.model.quantities import (
    Amount,
    Point,
)
from geodesk.model.result import Column, Plot, Result, Step, Table, Value
from geodesk.model.text import Text, Words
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


@dataclass
class ResultBuilder:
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

    def adopt(self, other: "ResultBuilder") -> None:
        """Takes over the working and the warnings of another, without repeating any."""
        self.add_steps(other.steps)
        known = {str(each.message) for each in self.warnings}
        self.warnings += [each for each in other.warnings if str(each.message) not in known]
        self.unconfirmed += other.unconfirmed

    def warn(self, message: Words, place: Point | None = None) -> None:
        self.warnings.append(Notice(message, place))

    def not_proved(self, reason: Words, place: Point | None = None) -> None:
        """With this the verdict is at best Not proved."""
        self.warnings.append(not_proved(reason, place))

    def build(self, name: str, detail: object) -> Result:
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
            data=self.data | lists,
            detail=detail,
        )
