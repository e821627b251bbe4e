"""Gathers the licence of every library that goes into the application."""

import re
import shutil
import subprocess
import sysconfig
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

_LICENCE_FILE = re.compile(r"(licen[cs]e|copying|notice|authors)[^/]*$|licenses/", re.IGNORECASE)
_PREFACE = """Geodesk is built on the libraries below. Each is a separate file in this folder, which can be
replaced by another build of the same library. The source of Qt and Qt for Python, which are used under the
GNU Lesser General Public License version 3, is at https://download.qt.io/official_releases/.
"""
# Qt's wheels name their licence but do not hold its text.
_LGPL_TEXTS = ("LGPL-3", "GPL-3")
_SYSTEM_LICENCES = Path("/usr/share/common-licenses")


def libraries_of(name: str, found: dict[str, metadata.Distribution]) -> dict[str, metadata.Distribution]:
    """Everything that a distribution needs at run time. What is not installed is for another system."""
    for requirement in metadata.requires(name) or ():
        if "extra ==" not in requirement:
            try:
                library = metadata.distribution(re.split(r"[^\w.-]", requirement)[0])
            except metadata.PackageNotFoundError:
                continue
            if library.name not in found:
                found[library.name] = library
                libraries_of(library.name, found)
    return found


def licence_name(library: metadata.Distribution) -> str:
    fields = library.metadata
    listed = [
        line.split(" :: ")[-1] for line in fields.get_all("Classifier", []) if line.startswith("License")
    ]
    named = [*fields.get_all("License-Expression", []), *listed, *fields.get_all("License", []), "see below"]
    return str(named[0]).splitlines()[0]


def _system_packages(folder: Path) -> list[str]:
    """On Debian, the packages whose libraries PyInstaller has copied."""
    names = [f"*/{library.name}" for library in folder.glob("_internal/lib*.so*") if not library.is_symlink()]
    if not names or not shutil.which("dpkg"):
        return []
    found = subprocess.run(["dpkg", "--search", *names], capture_output=True, encoding="utf-8", check=False)
    return sorted({line.partition(":")[0] for line in found.stdout.splitlines()})


def _sections(folder: Path) -> Iterator[tuple[str, list[Path]]]:
    yield "Python (PSF License)", [Path(sysconfig.get_path("stdlib"), "LICENSE.txt")]
    for name, library in sorted(
        libraries_of("geodesk-section", {}).items(), key=lambda item: item[0].lower()
    ):
        files = [file for file in library.files or () if _LICENCE_FILE.search(file.as_posix())]
        texts = [Path(str(file.locate())) for file in files if file.suffix not in (".py", ".pyc")]
        yield f"{name} {library.version} ({licence_name(library)})", texts
    yield (
        "The licence of Qt: https://www.gnu.org/licenses/lgpl-3.0.txt",
        [_SYSTEM_LICENCES / n for n in _LGPL_TEXTS],
    )
    for package in _system_packages(folder):
        yield package, [Path("/usr/share/doc", package, "copyright")]


def notices(folder: Path) -> str:
    parts = [_PREFACE]
    for title, files in _sections(folder):
        parts.append(f"{'=' * 100}\n{title}\n{'=' * 100}")
        parts += [file.read_text("utf-8", "replace") for file in files if file.is_file()]
    return "\n\n".join(parts)
