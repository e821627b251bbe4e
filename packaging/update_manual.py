"""Writes the generated pages of the manual: the verification table and the JSON Schema."""

import itertools
import json
from pathlib import Path

from geodesk.cli.verification import CASES, Comparison, case_names, comparisons
from geodesk.exchange.project.schema import project_schema

DOCS = Path(__file__).resolve().parents[1] / "docs"
_PREFACE = """# Verification

`geodesk verify` solves the published cases in `resources/cases` and prints these figures. The tests hold each
to its bounds. [The cases' own page](../resources/cases/README.md) says what each one exercises, and how the
bounds were set. `packaging/update_manual.py` writes this page.

| Case | Analysis | Figure | Published | Geodesk | Bounds |
| --- | --- | --- | --- | --- | --- |
"""


def _row(each: Comparison) -> str:
    names = f"`{each.case}`", each.analysis, each.key.replace("factor_of_safety", "F")
    figures = f"{each.published:.4g}", f"{each.computed:.4g}", f"{each.min:.4g} to {each.max:.4g}"
    return f"| {' | '.join((*names, *figures))} |\n"


def verification_page() -> str:
    cases = [list(comparisons(name, CASES)) for name in case_names()]
    rows = map(_row, itertools.chain(*cases))
    sources = [f"| `{first.case}` | {first.source} |\n" for first, *_ in cases]
    return "".join([_PREFACE, *rows, "\n## Sources\n\n| Case | Source |\n| --- | --- |\n", *sources])


if __name__ == "__main__":
    (DOCS / "verification.md").write_text(verification_page(), "utf-8", newline="\n")
    schema = json.dumps(project_schema(), indent=1, ensure_ascii=False)
    (DOCS / "geodesk.schema.json").write_text(schema + "\n", "utf-8", newline="\n")
