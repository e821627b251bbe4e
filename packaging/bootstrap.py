"""Sets Geodesk up in .venv, then runs it or checks it. Needs only Python 3.11 or later.

python packaging/bootstrap.py run [FILE]   open the window; with no display, write a PDF report instead
python packaging/bootstrap.py test         run ruff, mypy, import-linter and pytest
"""

# So that an older Python gets as far as being told that it is too old.
from __future__ import annotations

import argparse
import ctypes
import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
EXAMPLE = ROOT / "resources" / "examples" / "layered-slope.geodesk"
IS_LINUX = sys.platform.startswith("linux")

# What Qt's wheels link to, with the Debian package of each.
PAINTING_LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
X11_LIBRARIES = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def say(message: str) -> None:
    print(f"bootstrap: {message}", flush=True)


def call(*command: str | Path, **variables: str) -> int:
    return subprocess.call([str(word) for word in command], cwd=ROOT, env={**os.environ, **variables})


def require(*command: str | Path, **variables: str) -> None:
    if call(*command, **variables) != 0:
        sys.exit(f"bootstrap: this failed: {' '.join(map(str, command))}")


def program(name: str) -> Path:
    return ENVIRONMENT / "Scripts" / f"{name}.exe" if os.name == "nt" else ENVIRONMENT / "bin" / name


def can_load(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def has_fonts() -> bool:
    home = Path.home()
    folders = (Path("/usr/share/fonts"), Path("/usr/local/share/fonts"), home / ".local/share/fonts")
    if any(next(folder.rglob("*.[ot]t[fc]"), None) for folder in folders):
        return True
    lister = shutil.which("fc-list")
    return bool(lister and subprocess.run([lister], capture_output=True, check=False).stdout)


def missing_from_system(libraries: dict[str, str]) -> dict[str, str]:
    """Each missing thing, with the Debian package that has it."""
    missing = {library: package for library, package in libraries.items() if not can_load(library)}
    if not has_fonts():
        missing["a TrueType font"] = "fonts-dejavu-core"
    if not program("pip").exists() and importlib.util.find_spec("ensurepip") is None:
        missing["Python's ensurepip"] = f"python3.{sys.version_info.minor}-venv"
    return missing


def can_install_packages() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0 and shutil.which("apt-get") is not None


def prepare_linux(needs_x11: bool) -> None:
    if can_install_packages():
        if missing := missing_from_system(PAINTING_LIBRARIES | X11_LIBRARIES):
            say(f"installing {', '.join(missing.values())}")
            call("apt-get", "update", "-qq")  # one dead source fails this, though the rest may do
            install = ("apt-get", "install", "-y", "-qq", "--no-install-recommends", *missing.values())
            require(*install, DEBIAN_FRONTEND="noninteractive")
    elif missing := missing_from_system(PAINTING_LIBRARIES | (X11_LIBRARIES if needs_x11 else {})):
        sys.exit(
            f"bootstrap: this system lacks {', '.join(missing)}.\n"
            f"On Debian or Ubuntu: sudo apt-get install {' '.join(missing.values())}"
        )


def install(extras: str) -> None:
    """Does nothing if this same pyproject.toml has been installed from here before."""
    stamp = ENVIRONMENT / "geodesk-installed.txt"
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    installed = stamp.read_text("utf-8") if stamp.exists() else ""
    if installed.startswith(state + extras) and program("python").exists():
        return
    if not (program("python").exists() and program("pip").exists()):
        say(f"making {ENVIRONMENT}")
        require(sys.executable, "-m", "venv", "--clear", ENVIRONMENT)
    say("installing Geodesk and its libraries; the first time takes a minute or two")
    pip = (program("python"), "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    require(*pip, "--editable", f".{extras}")
    # pip compiles what it copies, but not an editable install, whose first start would pay for it.
    call(program("python"), "-m", "compileall", "-q", "geodesk")
    stamp.write_text(state + extras, "utf-8")


def run(file: Path | None) -> int:
    geodesk = (program("python"), "-m", "geodesk")
    if not IS_LINUX or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        return call(*geodesk, *([file.resolve()] if file else []))
    project = (file or EXAMPLE).resolve()
    report = ROOT / "build" / f"{project.stem}.pdf"
    report.parent.mkdir(exist_ok=True)
    say(f"there is no display, so the report of {project.name} is written instead")
    return call(*geodesk, "report", project, "-o", report)


def passes(name: str, command: tuple[str | Path, ...]) -> bool:
    say(name)
    # pytest has a worker on each core, where OpenBLAS's own threads would only spin.
    return call(*command, PYTHONUTF8="1", OPENBLAS_NUM_THREADS="1") == 0


def test() -> int:
    python = (program("python"), "-m")
    checks: dict[str, tuple[str | Path, ...]] = {
        "ruff check": (*python, "ruff", "check", "."),
        "ruff format": (*python, "ruff", "format", "--check", "."),
        "mypy": (*python, "mypy"),
        "import-linter": (program("lint-imports"),),
    }
    pytest = (*python, "pytest", "-q", "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal")
    # A solve fills the kernels' cache beside those checks, or each of pytest's workers would compile them.
    with subprocess.Popen([*python, "geodesk", "run", EXAMPLE], cwd=ROOT, stdout=subprocess.DEVNULL):
        failed = [name for name, command in checks.items() if not passes(name, command)]
    if not passes("pytest", pytest):
        failed.append("pytest")
    if failed:
        say(f"failed: {', '.join(failed)}")
    return 1 if failed else 0


def main() -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"bootstrap: Geodesk needs Python 3.11 or later; this is {sys.version.split()[0]}")
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("run").add_argument("file", nargs="?", type=Path)
    commands.add_parser("test")
    options = parser.parse_args()
    if IS_LINUX:
        prepare_linux(needs_x11=options.command == "run" and bool(os.environ.get("DISPLAY")))
    install("[dev]" if options.command == "test" else "")
    return test() if options.command == "test" else run(options.file)


if __name__ == "__main__":
    sys.exit(main())
