"""The kinds of sheet that the window can edit."""

from typing import Any

from geodesk.gui.bearing.kind import BearingKind
from geodesk.gui.kind import SheetKind
from geodesk.gui.section.kind import SectionKind
from geodesk.gui.truss.kind import TrussKind
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.project import Section, Sheet
from geodesk.model.truss.sheet import TrussNode

KINDS: dict[type[Sheet], SheetKind[Any]] = {
    Section: SectionKind(),
    TrussNode: TrussKind(),
    Bearing: BearingKind(),
}
