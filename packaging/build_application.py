"""Builds dist/geodesk, an application that needs no Python, for the system that this runs on."""

import shutil
import subprocess
import sys
from pathlib import Path

from notices import notices
from PySide6.QtCore import QSize
from PySide6.QtGui import QGuiApplication, QImageReader

from geodesk.exchange.user.resources import ICON
from geodesk.model.version import VERSION

HERE = Path(__file__).resolve().parent
MADE, DIST = HERE.parent / "build" / "application", HERE.parent / "dist"


def write_icon(path: Path, pixels: int) -> None:
    reader = QImageReader(str(ICON))
    reader.setScaledSize(QSize(pixels, pixels))
    if not reader.read().save(str(path)):
        sys.exit(f"{path} could not be written")


def main() -> None:
    MADE.mkdir(parents=True, exist_ok=True)
    QGuiApplication(["build", "-platform", "offscreen"])
    write_icon(MADE / "geodesk.ico", 256)
    write_icon(MADE / "geodesk.icns", 512)
    places = ("--workpath", str(MADE), "--distpath", str(DIST))
    subprocess.run(
        [sys.executable, "-m", "PyInstaller", "--noconfirm", *places, HERE / "geodesk.spec"], check=True
    )

    folder = DIST / "Geodesk.app" / "Contents" / "Resources" if sys.platform == "darwin" else DIST / "geodesk"
    (folder / "THIRD-PARTY-NOTICES.txt").write_text(notices(folder), "utf-8")
    if sys.platform.startswith("linux"):
        shutil.copytree(HERE / "linux", folder, dirs_exist_ok=True)
        shutil.copyfile(ICON, folder / "geodesk.svg")
    elif sys.platform == "win32" and (compiler := shutil.which("iscc")):
        subprocess.run([compiler, f"/DVersion={VERSION}", HERE / "windows" / "geodesk.iss"], check=True)
    print(f"Built Geodesk {VERSION} in {DIST}")


if __name__ == "__main__":
    main()
