"""The kinds of sheet that the window can edit."""

from typing import Any

from geodesk.gui.kind import SheetKind
from geodesk.gui.section.kind import SectionKind
from geodesk.model.project import Section, Sheet

KINDS: dict[type[Sheet], SheetKind[Any]] = {Section: SectionKind()}
