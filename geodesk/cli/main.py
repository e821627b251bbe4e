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
from geodesk.model.errors import InputError
from geodesk.model.text import _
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
            return commands.report(options.file, options.output, options.sheet, options.analysis)
        case ["verify", *rest]:
            options = _verify_parser().parse_args(rest)
            return verify(options.cases, options.json)
        case _:
            return commands.window(_window_parser().parse_args(arguments).file)


def _window_parser() -> _Parser:
    parser = _Parser(
        prog="geodesk",
        usage="geodesk [FILE]\n       geodesk run FILE [--json]\n       geodesk report FILE -o OUT"
        "\n       geodesk verify [CASE ...]",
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
    parser = _command_parser("report", _("Writes the whole report as a PDF, or one drawing as a PNG."))
    parser.add_argument(
        "-o", "--output", metavar="OUT", type=Path, required=True, help=_("a .pdf or .png file")
    )
    parser.add_argument("--sheet", metavar="NAME", help=_("the sheet in a PNG; default: the first"))
    parser.add_argument("--analysis", metavar="NAME", help=_("the analysis in a PNG; default: the first"))
    return parser
