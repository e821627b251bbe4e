"""geodesk import: a drawing, a table or a GeoStudio file to a project."""

import argparse
import dataclasses
import math
import sys
from pathlib import Path

from geodesk.analyses.running import run_analysis
from geodesk.exchange.common.choices import LAYER_ROLES, LENGTH_UNITS, Choices, LayerUse, Question
from geodesk.exchange.common.outcome import Imported, as_name
from geodesk.exchange.geostudio.comparison import comparisons
from geodesk.exchange.importer import read_source
from geodesk.exchange.project.file import SUFFIX, load, save
from geodesk.exchange.tables.headings import MEANINGS
from geodesk.exchange.tables.numerals import MARKS
from geodesk.model.errors import InputError
from geodesk.model.project import Project
from geodesk.model.text import Text, _, one_line
from geodesk.model.units import System

# As each is typed, for the line that asks for it.
_FLAGS = {
    "units": "--units " + "|".join(LENGTH_UNITS),
    "base": "--base LEVEL",
    "exaggeration": "--exaggeration N",
    "tolerance": "--tolerance METRES",
    "layers": "--layer NAME=USE",
    "sheets": "--sheet NAME",
    "columns": "--columns X,Y",
    "decimal": "--decimal point|comma",
    "soil_units": "--soil-units si|tonne|us",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", type=Path, help=_("a .dxf, .csv, .xlsx or .gsz file"))
    add("-o", "--output", metavar="OUT", type=Path, required=True, help=_("a .geodesk project"))
    add(
        "--into",
        metavar="PROJECT",
        type=Path,
        help=_("add to this project; soils and water go to its first sheet"),
    )
    add("--units", choices=LENGTH_UNITS, help=_("of the file's lengths"))
    add("--base", metavar="LEVEL", type=_finite, help=_("the level of the section's bottom, in metres"))
    add("--encoding", metavar="NAME", help=_("such as cp1251"))
    add = parser.add_argument_group("DXF").add_argument
    add("--scale", metavar="N", type=_positive, default=1.0, help=_("multiplies every length"))
    add("--exaggeration", metavar="N", type=_positive, help=_("divides every level"))
    add("--tolerance", metavar="METRES", type=_positive, help=_("the widest gap that is closed"))
    add("--flatten", action="store_true", help=_("ignore z"))
    uses = _("USE is a soil's name, or one of: {uses}", uses=", ".join(LAYER_ROLES))
    add("--layer", metavar="NAME=USE", dest="layers", type=_layer, action="append", default=[], help=uses)
    add = parser.add_argument_group("CSV, XLSX").add_argument
    add(
        "--sheet",
        metavar="NAME",
        dest="sheets",
        action="append",
        default=[],
        help=_("a worksheet; may be repeated"),
    )
    meanings = _(
        "pairs of x and level, as A,B, or MEANING=COLUMN with: {meanings}", meanings=", ".join(MEANINGS)
    )
    add("--columns", metavar="X,Y", type=_columns, action="extend", default=[], help=meanings)
    add("--decimal", choices=MARKS, help=_("the decimal mark"))
    add(
        "--soil-units", choices=[system.value for system in System], help=_("of properties that name no unit")
    )


def import_file(options: argparse.Namespace) -> int:
    if options.output.suffix.lower() != SUFFIX:
        raise InputError(str(options.output), Text("the name must end in .geodesk"))
    given = {field.name: getattr(options, field.name) for field in dataclasses.fields(Choices)}
    given |= {
        "layers": dict(options.layers),
        "sheets": tuple(options.sheets),
        "columns": tuple(options.columns),
    }
    given["soil_units"] = System(options.soil_units) if options.soil_units else None
    host = load(options.into) if options.into else None
    imported = _imported(options.file, Choices(**given))
    save(imported.added_to(host, 0)[0] if host else Project(sheets=tuple(imported.sheets)), options.output)
    for title, lines in imported.account:
        print(title, *(one_line(f"  {line}") for line in lines), sep="\n")
    print(_("Wrote {path}", path=options.output.resolve()), flush=True)
    for line in comparisons(imported.sheets, run_analysis):
        print(one_line(str(line)))
    return 0


def _imported(file: Path, choices: Choices) -> Imported:
    try:
        source = read_source(file, choices.encoding, lambda share: _show_progress(0.6 * share))
        return source.build(choices, lambda share: _show_progress(0.6 + 0.4 * share))
    except Question as question:
        if question.choice == "flatten":
            cause = Text("{cause}; if it is a section with stray z, give --flatten", cause=question.cause)
        else:
            cause = Text("{cause}; settle it with {flag}", cause=question.cause, flag=_FLAGS[question.choice])
        raise InputError(question.place, cause).in_file(file) from None
    except InputError as error:
        raise error.in_file(file) from None
    finally:
        _show_progress(None)


def _show_progress(share: float | None) -> None:
    """Only to a person: a script finds nothing on standard error but the one line of a refusal."""
    if sys.stderr and sys.stderr.isatty():
        print("     " if share is None else f"{100 * share:3.0f} %", end="\r", file=sys.stderr, flush=True)


def _finite(text: str) -> float:
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        number = math.nan
    if not abs(number) <= 1e6:
        raise argparse.ArgumentTypeError(_("“{text}” is not a number", text=text))
    return number


def _positive(text: str) -> float:
    if (number := _finite(text)) <= 0:
        raise argparse.ArgumentTypeError(_("more than {limit}", limit=0))
    return number


def _layer(text: str) -> tuple[str, LayerUse]:
    name, _mark, use = map(as_name, text.rpartition("="))
    if not name or not use:
        raise argparse.ArgumentTypeError(_("must be {rule}, not {value}", rule="NAME=USE", value=text))
    if use not in LAYER_ROLES:
        return name, LayerUse("soil", use)
    return name, LayerUse(use, name if use == "soil" else "")


def _columns(text: str) -> list[tuple[str, str]]:
    picks = []
    for at, item in enumerate(text.split(",")):
        meaning, _mark, column = (part.strip() for part in item.rpartition("="))
        if meaning and meaning not in MEANINGS:
            raise argparse.ArgumentTypeError(_("unknown value “{value}”", value=meaning))
        picks.append((meaning or "xy"[at % 2], column))
    return picks
