"""The commands. Each returns the exit status, and imports Qt only if it paints."""

import gc
import json
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from geodesk.analyses.running import run_project
from geodesk.exchange.project.file import load
from geodesk.model.errors import InputError
from geodesk.model.project import Sheet, SheetAnalysis
from geodesk.model.result import ProjectResults
from geodesk.model.text import Text, _, one_line
from geodesk.model.validation import check_record


def run(file: Path, as_json: bool) -> int:
    results = run_project(load(file))
    if as_json:
        print(json.dumps(results.as_dict(), allow_nan=False), flush=True)
    else:
        print("\n".join(map(one_line, _lines(results))), flush=True)
    return 0 if results.all_answered else 1


def report(file: Path, output: Path, sheet: str | None, analysis: str | None, **chosen: Any) -> int:
    """`chosen` holds the fields of ExportOptions that were given."""
    from geodesk.report.formats import FORMATS, Export
    from geodesk.report.options import ExportOptions

    if (kind := FORMATS.get(output.suffix.lower())) is None:
        raise InputError(
            str(output), Text("the name must end in .pdf or .png, or in .svg, .dxf, .csv or .xlsx")
        )
    if not kind.is_picture and (sheet or analysis):
        raise InputError(
            "--sheet, --analysis", Text("these choose a picture's drawing; other files hold them all")
        )
    try:
        check_record(options := ExportOptions(**chosen))
    except InputError as error:
        raise InputError(f"--{error.place}", error.cause) from None
    project = load(file)
    sheet_index = _position(project.sheets, sheet, "--sheet")
    analysis_index = _position(project.sheets[sheet_index].analyses, analysis, "--analysis")

    from geodesk.report.display import start_for_painting

    start_for_painting()
    export = Export(kind, project, sheet_index, analysis_index, options)
    results = export.solve()
    export.write(results, output)
    print(_("Wrote {path}", path=output.resolve()))
    for result in (result for solved in results.sheets for result in solved.analyses):
        if result.failure:
            print(one_line(f"{result.name}: {result.failure.message}"), file=sys.stderr)
    return 0 if results.all_answered else 1


def window(file: Path | None) -> int:
    from geodesk.report.display import lacks_display

    if lacks_display():
        if file:
            load(file)
        raise InputError((), Text("there is no display for the window; “run” and “report” need none"))

    gc.disable()  # what the imports make lives on, and searching it would take a tenth of the start
    from geodesk.gui.shell.application import show_window

    return show_window(file)


def _position(items: Sequence[Sheet | SheetAnalysis], name: str | None, flag: str) -> int:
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
