"""Tells a file's kind, reads it once, and builds sheets from it as often as the choices change."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import shapely

from geodesk.exchange.common.archives import Archive
from geodesk.exchange.common.choices import Choices, Progress, unwatched
from geodesk.exchange.common.outcome import Imported, as_name
from geodesk.exchange.common.reading import LARGEST_FILE_MB, check_size, read_limited
from geodesk.exchange.common.suffixes import OTHER_PROGRAMS, SUFFIXES, WORKBOOKS
from geodesk.exchange.dxf.entities import Drawing, read_drawing
from geodesk.exchange.dxf.section import drawing_section
from geodesk.exchange.geostudio.file import GeoStudioFile
from geodesk.exchange.geostudio.sheets import geostudio_sheets
from geodesk.exchange.tables.grids import Book, TextTable, read_workbook
from geodesk.exchange.tables.section import table_section
from geodesk.geometry.regions.validation import check_project
from geodesk.model.errors import InputError
from geodesk.model.project import Project, Section
from geodesk.model.text import Text

LARGEST_MB = {".dxf": 50, ".gsz": 200}


@dataclass(frozen=True)
class Source:
    name: str
    content: Drawing | Book | TextTable | GeoStudioFile

    def build(self, choices: Choices, progress: Progress = unwatched) -> Imported:
        """Raises a Question where the file is ambiguous, and InputError where it cannot be used."""
        try:
            with np.errstate(all="ignore"):  # a number that overflows is refused by its result
                if isinstance(self.content, Drawing):
                    imported = drawing_section(self.content, self.name, choices, progress)
                elif isinstance(self.content, GeoStudioFile):
                    imported = geostudio_sheets(self.content)
                else:
                    imported = table_section(self.content, self.name, choices, progress)
        except shapely.errors.GEOSException:
            raise InputError((), Text("its lines enclose no area")) from None
        check_project(Project(sheets=tuple(imported.sheets)))
        return imported


def read_source(path: Path, encoding: str | None = None, progress: Progress = unwatched) -> Source:
    suffix, name = path.suffix.lower(), as_name(path.stem) or str(Section.label)
    if suffix in OTHER_PROGRAMS:
        raise _unsupported(OTHER_PROGRAMS[suffix])
    if suffix not in SUFFIXES:
        raise InputError((), Text("only DXF, CSV, XLSX and GeoStudio .gsz files can be imported"))
    content = read_limited(path, LARGEST_MB.get(suffix, LARGEST_FILE_MB))
    if not content.strip():
        raise InputError((), Text("the file is empty"))
    if content.startswith(b"AC10") and suffix == ".dxf":
        raise _unsupported(OTHER_PROGRAMS[".dwg"])
    if suffix == ".dxf":
        return Source(name, read_drawing(content, encoding, progress))
    if suffix == ".gsz":
        return Source(name, GeoStudioFile(Archive(content, "GeoStudio")))
    if suffix in WORKBOOKS or content.startswith(b"PK\x03\x04"):
        return Source(name, read_workbook(content, progress))
    return Source(name, TextTable(content))


def pasted_source(text: str) -> Source:
    if not text.strip():
        raise InputError((), Text("holds no table of points, boreholes or soils"))
    check_size(text)
    return Source(str(Text("Clipboard")), TextTable(text.encode(errors="replace")))


def _unsupported(program: str) -> InputError:
    cause = Text("{program} files are not supported; save the section as DXF, CSV or XLSX", program=program)
    return InputError((), cause)
