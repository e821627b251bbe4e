"""Reads the arguments and chooses the command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from geodesk.cli import commands
from geodesk.cli.verification import verify
from geodesk.exchange.user.languages import LANGUAGES, use_language
from geodesk.model.errors import InputError
from geodesk.model.text import _
from geodesk.model.units import System, use_system
from geodesk.model.version import VERSION

_UNUSABLE = 2


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError((), _("{message} (see “{program} --help”)", message=message, program=self.prog))


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console's code page may lack φ
    try:
        return _dispatch(list(sys.argv[1:] if arguments is None else arguments))
    except InputError as error:
        print(f"geodesk: {error}", file=sys.stderr)
        return _UNUSABLE
    except BrokenPipeError:
        # The reader has had enough, as `head` does. Leave Python nothing to flush at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1


def _dispatch(arguments: list[str]) -> int:
    match arguments:
        case ["run", *rest]:
            options = _run_parser().parse_args(rest)
            return commands.run(options.file, options.json)
        case ["report", *rest]:
            options = _report_parser().parse_args(rest)
            use_language(options.language)
            use_system(System(options.units))
            chosen = {
                key: value for key in ("paper", "width", "dpi") if (value := vars(options)[key]) is not None
            }
            return commands.report(options.file, options.output, options.sheet, options.analysis, **chosen)
        case ["import", *rest]:
            from geodesk.cli import importing

            about = _("Makes a project from a drawing, a table or a GeoStudio file.")
            importing.add_arguments(
                parser := _Parser("geodesk import", description=about, allow_abbrev=False)
            )
            return importing.import_file(parser.parse_args(rest))
        case ["verify", *rest]:
            options = _verify_parser().parse_args(rest)
            return verify(options.cases, options.json)
        case _:
            return commands.window(_window_parser().parse_args(arguments).file)


def _window_parser() -> _Parser:
    parser = _Parser(
        prog="geodesk",
        usage="geodesk [FILE]\n       geodesk run FILE [--json]\n       geodesk report FILE -o OUT"
        "\n       geodesk import FILE -o OUT\n       geodesk verify [CASE ...]",
        description=_("Opens the window. The commands need no display; each has its own --help."),
    )
    parser.add_argument(
        "file", metavar="FILE", nargs="?", type=Path, help=_("a project; default: an example")
    )
    parser.add_argument("--version", action="version", version=f"Geodesk {VERSION}")
    return parser


def _verify_parser() -> _Parser:
    parser = _Parser(
        prog="geodesk verify",
        description=_("Solves the published cases, and prints each figure beside the published one."),
        epilog=_("Exit status: 0 if every figure is within its bounds, otherwise 1."),
    )
    parser.add_argument("cases", metavar="CASE", nargs="*", help=_("a case's name; default: all"))
    parser.add_argument("--json", action="store_true", help=_("print one JSON document"))
    return parser


def _command_parser(name: str, description: str) -> _Parser:
    statuses = _(
        "Exit status: 0 if every analysis has an answer, 1 if one has none, 2 if the input is unusable."
    )
    parser = _Parser(prog=f"geodesk {name}", description=description, epilog=statuses, allow_abbrev=False)
    parser.add_argument("file", metavar="FILE", type=Path, help=_("a .geodesk project"))
    return parser


def _run_parser() -> _Parser:
    parser = _command_parser("run", _("Solves every analysis and prints the results."))
    parser.add_argument("--json", action="store_true", help=_("print one JSON document"))
    return parser


def _report_parser() -> _Parser:
    parser = _command_parser(
        "report", _("Writes the report as a PDF, one drawing as a PNG or SVG, or the tables as CSV or XLSX.")
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        type=Path,
        required=True,
        help=_("a .pdf, .png, .svg, .dxf, .csv or .xlsx file"),
    )
    parser.add_argument("--sheet", metavar="NAME", help=_("the sheet in a picture; default: the first"))
    parser.add_argument("--analysis", metavar="NAME", help=_("the analysis in a picture; default: the first"))
    parser.add_argument("--language", choices=LANGUAGES, default="en", help=_("default: en"))
    parser.add_argument("--units", choices=[s.value for s in System], default="si", help=_("default: si"))
    parser.add_argument("--paper", choices=("a4", "letter"), help=_("of a PDF; default: a4"))
    parser.add_argument("--width", metavar="PIXELS", type=int, help=_("of a PNG; default: 2000"))
    parser.add_argument("--dpi", type=int, help=_("of a PNG; default: 200"))
    return parser
