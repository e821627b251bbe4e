"""The user's own soils. They are kept as a project file, so the same rules hold and it can be opened."""

from collections.abc import Iterable
from pathlib import Path

from geodesk.exchange.project.file import SUFFIX, load, save
from geodesk.exchange.user.folders import user_folder
from geodesk.model.project import Project, Section
from geodesk.model.section.materials import Material
from geodesk.model.text import _


def library_soils() -> tuple[Material, ...]:
    if not _path().exists():
        return ()
    sections = (sheet for sheet in load(_path()).sheets if isinstance(sheet, Section))
    return tuple(soil for section in sections for soil in section.materials)


def keep_soil(soil: Material) -> None:
    """It replaces one of the same name."""
    _write([*(other for other in library_soils() if other.name != soil.name), soil])


def forget_soil(name: str) -> None:
    _write(other for other in library_soils() if other.name != name)


def _write(soils: Iterable[Material]) -> None:
    in_order = tuple(sorted(soils, key=lambda soil: soil.name.casefold()))
    save(Project(sheets=(Section(name=_("Soil library"), materials=in_order),)), _path())


def _path() -> Path:
    return user_folder() / f"soils{SUFFIX}"
