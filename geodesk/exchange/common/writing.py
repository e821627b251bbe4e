"""Writes a file whole or not at all."""

import contextlib
import errno
import os
import secrets
import shutil
from pathlib import Path

from geodesk.model.errors import InputError
from geodesk.model.text import Text


def write_atomically(path: Path, content: bytes) -> None:
    # Resolving first writes through a link, where replacing would cut it.
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{secrets.token_hex(6)}.part"
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        with draft.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        with contextlib.suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        with contextlib.suppress(OSError):
            draft.unlink()
        raise InputError(str(path), Text("cannot be written: {why}", why=error.strerror or error)) from error
