"""Reads any of the user's files, up to a limit of size."""

from pathlib import Path

from geodesk.model.errors import InputError
from geodesk.model.text import Text

LARGEST_FILE_MB = 20


def read_limited(path: Path, megabytes: int = LARGEST_FILE_MB) -> bytes:
    try:
        with path.open("rb") as stream:
            content = stream.read(megabytes * 2**20 + 1)
    except OSError as error:
        raise InputError((), Text("cannot be read: {why}", why=error.strerror or error)) from None
    check_size(content, megabytes)
    return content


def check_size(content: bytes | str, megabytes: int = LARGEST_FILE_MB) -> None:
    if len(content) > megabytes * 2**20:
        raise InputError((), Text("is larger than the limit of {size} MB", size=megabytes))
