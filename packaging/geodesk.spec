"""PyInstaller's recipe. build_application.py runs it, after writing the icons and the notices."""

import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules

ROOT = Path(SPECPATH).parent
MADE = ROOT / "build" / "application"
sys.path.insert(0, str(ROOT))
from geodesk.model.version import VERSION

analysis = Analysis(
    [str(ROOT / "packaging" / "launcher.py")],
    pathex=[str(ROOT)],
    hiddenimports=collect_submodules("geodesk"),
    datas=[(str(ROOT / "resources"), "geodesk/resources"), (str(ROOT / "docs"), "geodesk/docs")],
    module_collection_mode={"geodesk": "py"},  # Numba caches a kernel only if its source is a file
    excludes=["tkinter", "matplotlib", "IPython", "pytest", "hypothesis", "mypy", "skfem", "tests", "readline"],
)
archive = PYZ(analysis.pure)
icon = {"win32": str(MADE / "geodesk.ico"), "darwin": str(MADE / "geodesk.icns")}.get(sys.platform)


def program(name, console):
    return EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False)


# On Windows a program either has a console or cannot print, so the window gets one of its own.
programs = [program("geodesk", console=sys.platform != "darwin")]
if sys.platform == "win32":
    programs.append(program("geodesk-window", console=False))
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="geodesk", upx=False)

if sys.platform == "darwin":
    project = {"CFBundleTypeName": "Geodesk project", "CFBundleTypeExtensions": ["geodesk"], "CFBundleTypeRole": "Editor"}
    BUNDLE(folder, name="Geodesk.app", icon=icon, version=VERSION, info_plist={"CFBundleDocumentTypes": [project]})
