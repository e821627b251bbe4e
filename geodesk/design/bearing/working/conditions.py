"""Limits on the use of a method, each shown as met or not."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from geodesk.model.quantities import Amount
from geodesk.model.result import Column, Table
from geodesk.model.text import Text, Words
from geodesk.model.verdicts import Notice, Verdict


class Condition(NamedTuple):
    """A limit on a method's use. The figures stand even if it is not met."""

    label: Words
    found: Amount
    least: float | None = None
    most: float | None = None

    @property
    def is_met(self) -> bool:
        value, slack = self.found.value, 1e-9
        return (self.least is None or value >= self.least - slack) and (
            self.most is None or value <= self.most + slack
        )

    @property
    def limit(self) -> Text:
        least, most = (
            Amount(v or 0, self.found.quantity, self.found.decimals) for v in (self.least, self.most)
        )
        if self.least is None:
            return Text("at most {limit}", limit=most)
        if self.most is None:
            return Text("at least {limit}", limit=least)
        return Text("{least} to {most}", least=least, most=most)


def condition_table(title: Words, conditions: Sequence[Condition]) -> Table:
    columns = tuple(map(Column, (Text("Condition"), Text("Found"), Text("Limit"), Text("Outcome"))))
    rows = [
        (c.label, Text("{value}", value=c.found), c.limit, Text("Met") if c.is_met else Text("Not met"))
        for c in conditions
    ]
    return Table(title, columns, rows)


def condition_warnings(conditions: Iterable[Condition], allows: Verdict) -> Iterator[Notice]:
    for c in conditions:
        if not c.is_met:
            words = Text(
                "{what} is {found}; it should be {limit}.", what=c.label, found=c.found, limit=c.limit
            )
            yield Notice(words, allows=allows)


def condition_data(conditions: Iterable[Condition]) -> list[dict[str, Any]]:
    return [
        {"name": str(c.label), "value": c.found.value, "least": c.least, "most": c.most, "met": c.is_met}
        for c in conditions
    ]
