"""Where compiled kernels are kept between runs. Imports no Numba, so the window can ask at start-up."""

import contextlib
import functools
import hashlib
import importlib.util
import shutil
import sys
import time
from pathlib import Path
from types import ModuleType

import platformdirs

_READY = "ready"
_KEPT_SECONDS = 90 * 24 * 3600


@functools.cache
def folder(kernels: ModuleType) -> Path:
    """One for each state of a `kernels` package and of the `records.py` beside it, if there is one.

    Numba itself misses a change in a callee from another file. The application that needs no Python
    holds these sources as files too.
    """
    here = Path(kernels.__path__[0])
    numba = importlib.util.find_spec("numba")
    sources = [*sorted(here.glob("*.py")), here.with_name("records.py"), Path(__file__).with_name("jit.py")]
    if numba and numba.origin:
        sources.append(Path(numba.origin))
    state = [
        sys.version,
        kernels.__name__,
        *(f"{path} {path.stat().st_mtime_ns}" for path in sources if path.exists()),
    ]
    key = hashlib.sha256(ascii(state).encode("ascii")).hexdigest()[:16]
    return platformdirs.user_cache_path("geodesk", appauthor=False) / "kernels" / key


def is_filled(kernels: ModuleType) -> bool:
    return (folder(kernels) / _READY).exists()


def mark_filled(kernels: ModuleType) -> None:
    """Also clears what older versions left. A cache that cannot be written only costs time."""
    with contextlib.suppress(OSError):
        if is_filled(kernels):
            return
        folder(kernels).mkdir(parents=True, exist_ok=True)
        (folder(kernels) / _READY).touch()
        for stamp in folder(kernels).parent.glob(f"*/{_READY}"):
            if stamp.stat().st_mtime < time.time() - _KEPT_SECONDS:
                shutil.rmtree(stamp.parent)
