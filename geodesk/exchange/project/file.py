"""Reads and writes NAME.geodesk."""

import hashlib
import os
from pathlib import Path
from typing import Any

import msgspec

from geodesk.exchange.common.reading import LARGEST_FILE_MB, read_limited
from geodesk.exchange.common.writing import write_atomically
from geodesk.exchange.project import json_text
from geodesk.exchange.project.conversion import checked, from_plain
from geodesk.model.errors import InputError
from geodesk.model.project import Project
from geodesk.model.text import Text
from geodesk.model.version import FORMAT

SUFFIX = ".geodesk"


def load(path: str | os.PathLike[str]) -> Project:
    """Opens a project file, or raises InputError with the place and the cause."""
    try:
        return from_content(read_limited(Path(path)))
    except InputError as error:
        raise error.in_file(os.fspath(path)) from None


def save(project: Project, path: str | os.PathLike[str]) -> None:
    """Writes a project file. If that fails, the old file stays whole and InputError says why."""
    content = content_of(checked(project))
    if len(content) > LARGEST_FILE_MB * 2**20:  # it could not be opened again
        cause = Text("would be larger than the limit of {size} MB; remove a scan", size=LARGEST_FILE_MB)
        raise InputError(os.fspath(path), cause)
    write_atomically(Path(path), content)


def fingerprint(project: Project) -> str:
    """The SHA-256 of the file that `save` writes."""
    return hashlib.sha256(content_of(project)).hexdigest()


def content_of(project: Project) -> bytes:
    return (json_text.pretty({"format": FORMAT, **msgspec.to_builtins(project)}) + "\n").encode("utf-8")


def from_content(content: bytes) -> Project:
    return from_plain(_without_format(json_text.parse(content)))


def _without_format(document: Any) -> dict[str, Any]:
    """The version is read first: a newer file's unknown keys are not the user's mistake."""
    if not isinstance(document, dict) or "format" not in document:
        raise InputError(("format",), Text("is missing, so this is not a Geodesk project"))
    version = document.pop("format")
    if type(version) not in (int, float) or version % 1 != 0 or version < 1:
        raise InputError(("format",), Text("must be a whole number from 1"))
    if version > FORMAT:
        cause = Text(
            "format {version} is newer than this program, which reads format {newest}; update Geodesk",
            version=version,
            newest=FORMAT,
        )
        raise InputError(("format",), cause)
    return document
