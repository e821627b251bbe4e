"""Where compiled kernels are kept between runs. Imports no Numba, so the window can ask at start-up."""

import contextlib
import functools
import hashlib
import importlib.util
import shutil
import sys
import time
from pathlib import Path

import platformdirs

_READY = "ready"
_KEPT_SECONDS = 90 * 24 * 3600


@functools.cache
def folder(package: str) -> Path:
    """One for each state of a solver's sources: Numba misses a change in a callee from another file."""
    here = Path(__file__).parents[1] / package
    numba = importlib.util.find_spec("numba")
    sources = [*sorted(here.glob("kernels/*.py")), here / "records.py", Path(__file__).with_name("jit.py")]
    if numba and numba.origin:
        sources.append(Path(numba.origin))
    state = [
        sys.version,
        package,
        *(f"{path} {path.stat().st_mtime_ns}" for path in sources if path.exists()),
    ]
    key = hashlib.sha256(ascii(state).encode("ascii")).hexdigest()[:16]
    return platformdirs.user_cache_path("geodesk", appauthor=False) / "kernels" / key


def is_filled(package: str) -> bool:
    return (folder(package) / _READY).exists()


def mark_filled(package: str) -> None:
    """Also clears what older versions left. A cache that cannot be written only costs time."""
    with contextlib.suppress(OSError):
        if is_filled(package):
            return
        folder(package).mkdir(parents=True, exist_ok=True)
        (folder(package) / _READY).touch()
        for stamp in folder(package).parent.glob(f"*/{_READY}"):
            if stamp.stat().st_mtime < time.time() - _KEPT_SECONDS:
                shutil.rmtree(stamp.parent)
