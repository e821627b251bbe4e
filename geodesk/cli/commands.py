"""The commands. Each returns the exit status, and imports Qt only if it paints."""

import json
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from geodesk.analyses.running import run_analysis, run_project
from geodesk.exchange.project_file import load
from geodesk.model.analyses import Analysis
from geodesk.model.errors import InputError
from geodesk.model.project import Section
from geodesk.model.result import ProjectResults
from geodesk.model.text import Text, _, one_line


def run(file: Path, as_json: bool) -> int:
    results = run_project(load(file))
    if as_json:
        print(json.dumps(results.as_dict(), allow_nan=False), flush=True)
    else:
        print("\n".join(map(one_line, _lines(results))), flush=True)
    return 0 if results.all_answered else 1


def report(file: Path, output: Path, sheet: str | None, analysis: str | None) -> int:
    suffix = output.suffix.lower()
    if suffix not in (".pdf", ".png"):
        raise InputError(str(output), Text("the name must end in .pdf or .png"))
    if suffix == ".pdf" and (sheet or analysis):
        raise InputError("--sheet, --analysis", Text("these choose a PNG's drawing; a PDF holds them all"))
    project = load(file)

    from geodesk.report.display import start_for_painting
    from geodesk.report.export import write_pdf, write_png

    start_for_painting()
    if suffix == ".pdf":
        results = run_project(project)
        write_pdf(project, results, output)
        shown = [result for solved in results.sheets for result in solved.analyses]
    else:
        section = project.sheets[_position(project.sheets, sheet, "--sheet")]
        index = _position(section.analyses, analysis, "--analysis")
        chosen = section.analyses[index] if section.analyses else None
        shown = [run_analysis(section, chosen)] if chosen else []
        write_png(section, chosen, shown[0] if shown else None, output)
    print(_("Wrote {path}", path=output.resolve()))
    for result in shown:
        if result.failure:
            print(one_line(f"{result.name}: {result.failure.message}"), file=sys.stderr)
    return 1 if any(result.failure for result in shown) else 0


def window(file: Path | None) -> int:
    from geodesk.report.display import lacks_display

    if lacks_display():
        if file:
            load(file)
        raise InputError((), Text("there is no display for the window; “run” and “report” need none"))

    from geodesk.gui.application import show_window

    return show_window(file)


def _position(items: Sequence[Section | Analysis], name: str | None, flag: str) -> int:
    names = [item.name for item in items]
    if name is not None and name not in names:
        raise InputError(
            flag, Text("none is named “{name}”; choose from: {names}", name=name, names=", ".join(names))
        )
    return 0 if name is None else names.index(name)


def _lines(results: ProjectResults) -> Iterator[str]:
    for sheet in results.sheets:
        yield sheet.name
        for result in sheet.analyses:
            yield f"  {result.name}: {result.verdict}"
            yield from (f"    {line}" for line in result.warning_lines)
        if not sheet.analyses:
            yield "  " + _("This sheet has no analysis.")
