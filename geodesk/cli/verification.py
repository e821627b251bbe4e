"""Runs the published cases that ship with the program."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from geodesk.analyses.running import run_project
from geodesk.exchange.project.file import SUFFIX, load
from geodesk.exchange.user.resources import RESOURCES
from geodesk.model.errors import InputError
from geodesk.model.text import Text, _
from geodesk.model.validation import with_suggestion

CASES = RESOURCES / "cases"


class Comparison(NamedTuple):
    case: str
    source: str
    analysis: str
    key: str
    published: float
    min: float
    max: float
    computed: float | None
    message: str  # why nothing was computed

    @property
    def passes(self) -> bool:
        return self.computed is not None and self.min <= self.computed <= self.max


def case_names() -> list[str]:
    return sorted(path.stem for path in CASES.glob(f"*{SUFFIX}"))


def comparisons(name: str, folder: Path) -> Iterator[Comparison]:
    expected = json.loads((folder / f"{name}.expected.json").read_text("utf-8"))
    (sheet,) = run_project(load(folder / f"{name}{SUFFIX}")).sheets
    answers = {result.name: result.as_dict() for result in sheet.analyses}
    for check in expected["checks"]:
        answer = answers[check["analysis"]]
        computed = _figure(answer, check["key"])
        yield Comparison(
            name, expected["source"], **check, computed=computed, message=answer.get("message", "")
        )


def _figure(value: Any, key: str) -> float | None:
    for step in key.split("."):
        value = value and (value[int(step)] if step.isdigit() else value.get(step))
    return None if value is None else float(value)


def verify(names: Sequence[str], as_json: bool) -> int:
    known = case_names()
    for name in names:
        if name not in known:
            raise InputError((), with_suggestion(Text("no case is named “{name}”", name=name), name, known))
    found: list[Comparison] = []
    for name in names or known:
        found += (own := list(comparisons(name, CASES)))
        if not as_json:
            print(f"{name}: {own[0].source}", *map(_line, own), sep="\n", flush=True)
    within = sum(each.passes for each in found)
    if as_json:
        print(json.dumps({"checks": [each._asdict() | {"passes": each.passes} for each in found]}))
    else:
        print(
            _("{count} of {total} published figures are within their bounds.", count=within, total=len(found))
        )
    return 0 if found and within == len(found) else 1


def _line(each: Comparison) -> str:
    outcome = _("ok") if each.passes else _("FAIL")
    lead = f"  {outcome:<5}{each.analysis:<33}{each.key:<18}"
    return lead + _(
        "published {published:<11.5g}computed {computed:<11} bounds {low:.5g} to {high:.5g}",
        published=each.published,
        computed=each.message or "–" if each.computed is None else f"{each.computed:.5g}",
        low=each.min,
        high=each.max,
    )
