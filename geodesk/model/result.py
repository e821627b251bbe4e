"""The one record that every analysis returns. The panels, the JSON and the report render any of them."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geodesk.model.errors import Cancelled
from geodesk.model.quantities import Amount, Quantity
from geodesk.model.text import Text, Words
from geodesk.model.verdicts import Check, Notice, Scope, Verdict, verdict_of


@dataclass(frozen=True)
class Value:
    label: Words
    amount: Amount
    key: str | None = None  # its name in the JSON, if it has one


@dataclass(frozen=True)
class Step:
    """A line of the working. Each {} in `substitution` takes one of `numbers`."""

    label: Words
    formula: str
    substitution: str
    numbers: tuple[Amount, ...]
    value: Amount
    empirical: bool = False  # its constants hold in SI only, so it is worked in SI and then converted

    @property
    def working(self) -> str:
        """Bare numbers where their arithmetic comes out in the shown units; otherwise each has its unit."""
        if self.empirical:
            numbers = [amount.in_si.number for amount in self.numbers]
            values = list(dict.fromkeys([str(self.value.in_si), str(self.value)]))
        else:
            is_bare = all(amount.quantity.shown_unit.is_coherent for amount in (*self.numbers, self.value))
            numbers = [amount.number if is_bare else str(amount) for amount in self.numbers]
            values = [str(self.value)]
        return " = ".join(filter(None, [self.formula, _substituted(self.substitution, numbers), *values]))


def _substituted(substitution: str, numbers: Sequence[str]) -> str:
    """A negative number gets brackets after a sign or under a power: -3² is not (-3)²."""

    def bracketed(found: re.Match[str]) -> str:
        before, after = found.string[: found.start()].rstrip(), found.string[found.end() :]
        needs_them = before.endswith(tuple("+−·×/")) or after.startswith(tuple("²³⁴^"))
        return f"({found[1]})" if needs_them else found[1]

    marked = [f"\0{number}\0" if number.startswith("-") else number for number in numbers]
    return re.sub("\0(.*?)\0", bracketed, substitution.format(*marked))


@dataclass(frozen=True)
class Column:
    heading: Words
    quantity: Quantity | None = None  # None for a column of words
    meaning: Words = ""
    decimals: int | None = None

    def show(self, cell: "Cell") -> str:
        if isinstance(cell, Text | str) or self.quantity is None:
            return str(cell)
        return self.quantity.rounded(cell, self.decimals)

    @property
    def unit(self) -> str:
        return str(self.quantity.unit) if self.quantity else ""

    @property
    def title(self) -> str:
        return ", ".join(filter(None, (str(self.heading), self.unit)))


Cell = float | Words


@dataclass(frozen=True)
class Table:
    title: Words
    columns: tuple[Column, ...]
    rows: Sequence[Sequence[Cell]]
    totals: Sequence[Cell] = ()
    verdicts: Sequence[Verdict | None] = ()  # of each row, where the last column words them

    def verdict_at(self, row: int, column: int) -> Verdict | None:
        return self.verdicts[row] if row < len(self.verdicts) and column == len(self.columns) - 1 else None

    def shown_rows(self) -> list[list[str]]:
        """Every row as text, with the totals last."""
        rows = [*self.rows, self.totals] if self.totals else self.rows
        return [[column.show(cell) for column, cell in zip(self.columns, row, strict=True)] for row in rows]


@dataclass(frozen=True)
class Curve:
    label: Words
    x: NDArray[np.float64]
    y: NDArray[np.float64]


@dataclass(frozen=True)
class Plot:
    title: Words
    x: Column
    y: Column
    curves: tuple[Curve, ...]


@dataclass(frozen=True)
class Offer:
    """A change to the sheet that a result proposes, such as drawing the design that it has found."""

    label: Words
    applied_to: Callable[[Any], Any]


@dataclass(frozen=True)
class Result:
    name: str
    failure: Notice | None = None  # why there is no answer; then nothing below is filled in
    method: Words = ""
    checks: tuple[Check, ...] = ()
    values: tuple[Value, ...] = ()
    assumptions: tuple[Words, ...] = ()
    formulas: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()
    tables: tuple[Table, ...] = ()
    plots: tuple[Plot, ...] = ()
    warnings: tuple[Notice, ...] = ()
    offers: tuple[Offer, ...] = ()
    source: Words = ""
    data: Mapping[str, Any] = field(default_factory=dict)  # JSON keys that are not one number
    detail: object = None  # the solver's own type, for its figure and its next warm start
    basis: "Result | None" = None  # the solve that this one rests on, such as the flow under a slope
    scope: Scope = Scope.WHOLE
    is_pending: bool = False  # a further check is still to come, so it must not read as a pass
    seconds: float = 0.0

    @property
    def outcome(self) -> Verdict | None:
        """None without an answer, without a check, or while the rest of the checks are awaited."""
        verdict = None if self.failure else verdict_of(self.checks, self.warnings)
        return None if self.is_pending and verdict is not Verdict.FAILS else verdict

    @property
    def outcome_words(self) -> Words:
        if self.outcome:
            return self.scope.qualified(self.outcome)
        return Text("Checking…") if self.is_pending else ""

    @property
    def passes(self) -> bool:
        """Also true of an answer that has nothing to check."""
        return self.outcome is Verdict.PASSES or not (self.outcome or self.failure or self.checks)

    @property
    def reasons(self) -> list[Notice]:
        """The warnings that decide the verdict."""
        deciding = self.outcome if self.outcome is not Verdict.PASSES else None
        return [warning for warning in self.warnings if warning.allows is deciding]

    @property
    def other_warnings(self) -> list[Notice]:
        """Those that only explain."""
        reasons = self.reasons
        return [warning for warning in self.warnings if warning not in reasons]

    @property
    def governing(self) -> Check | None:
        """The check that fails worst, or else is nearest to failing. Of equals, the first."""
        return max(self.checks, key=_severity, default=None)

    @property
    def headline(self) -> str:
        """The one figure that stands for the result: a factor, a utilisation, or else its first value."""
        if check := self.governing:
            return str(check.provided) if check.is_factor else check.percentage
        return str(self.values[0].amount) if self.values else "–"

    @property
    def verdict(self) -> Text:
        """The whole of it in a line: the governing figure, the outcome and its reasons."""
        if self.failure:
            return Text("No answer. {reason}", reason=self.failure.message)
        line = self._finding()
        for reason in self.reasons:
            line = Text("{sentence} {further}", sentence=line, further=reason.message)
        return line

    def _finding(self) -> Text:
        outcome = self.outcome_words
        if (check := self.governing) is None:
            label = self.values[0].label if self.values else self.name
            found = Text("{label} {found} by {method}.", label=label, found=self.headline, method=self.method)
            return Text("{sentence} {outcome}.", sentence=found, outcome=outcome) if outcome else found
        if check.is_capacity:
            return Text(
                "{check}. {method}. {outcome}.", check=check.words, method=self.method, outcome=outcome
            )
        return Text(
            "{label} {found} by {method}; {required} required. {outcome}.",
            label=check.label,
            found=check.provided,
            method=self.method,
            required=check.required,
            outcome=outcome,
        )

    @property
    def warning_lines(self) -> list[Text]:
        """Without those that the verdict gives as its reasons."""
        return [Text("Warning: {message}", message=warning.message) for warning in self.other_warnings]

    def resting_on(self, basis: "Result") -> "Result":
        """It takes over the assumptions and the warnings of the basis."""
        assumptions, warnings = self.assumptions + basis.assumptions, basis.warnings + self.warnings
        return replace(self, basis=basis, assumptions=assumptions, warnings=warnings)

    def as_dict(self) -> dict[str, Any]:
        """This analysis as `geodesk run --json` prints it."""
        if self.failure:
            answer: dict[str, Any] = {"status": "failed", "message": str(self.failure.message)}
        else:
            figures = {value.key: value.amount.value for value in self.values if value.key}
            answer = {"status": "ok", **figures, **self.data, "checks": [_check_dict(c) for c in self.checks]}
        warnings = [str(warning.message) for warning in self.warnings]
        outcome = self.outcome
        verdict = {"verdict": outcome and outcome.value, "passes": outcome and outcome is Verdict.PASSES}
        return {"name": self.name, **answer, **verdict, "seconds": self.seconds, "warnings": warnings}

    def __getitem__(self, key: str) -> Any:
        return self.as_dict()[key]


def _severity(check: Check) -> tuple[bool, float]:
    without_capacity = 0.0 if check.passes else math.inf
    return not check.passes, without_capacity if check.utilisation is None else check.utilisation


def _check_dict(check: Check) -> dict[str, Any]:
    return {
        "name": str(check.label),
        "demand": check.demand,
        "capacity": check.capacity,
        "utilisation": check.utilisation,
        "passes": check.passes,
    }


@dataclass(frozen=True)
class SheetResults:
    name: str
    analyses: tuple[Result, ...]


@dataclass(frozen=True)
class ProjectResults:
    sheets: tuple[SheetResults, ...]

    @property
    def all_answered(self) -> bool:
        return not any(result.failure for sheet in self.sheets for result in sheet.analyses)

    def as_dict(self) -> dict[str, Any]:
        """The document that `geodesk run --json` prints."""
        return {
            "sheets": [
                {"name": sheet.name, "analyses": [result.as_dict() for result in sheet.analyses]}
                for sheet in self.sheets
            ]
        }


@dataclass(frozen=True)
class Effort:
    """How a solve is asked for. The default is the full solve, which starts cold and is deterministic."""

    quick: bool = False
    previous: Result | None = None  # a quick solve may start from it
    is_cancelled: Callable[[], bool] = bool
    progress: Callable[[float], None] | None = None  # a long solve tells it the share done, 0 to 1
    defers_cross_check: bool = False  # a result that needs one comes back without it, and is pending

    def stop_if_cancelled(self) -> None:
        if self.is_cancelled():
            raise Cancelled
