"""The section that a document shows, for a section's own tools and commands."""

from geodesk.gui.document.document import Document
from geodesk.gui.tools.drawing_tool import DrawingTool
from geodesk.model.project import Section


def section_of(document: Document) -> Section:
    sheet = document.sheet
    assert isinstance(sheet, Section)
    return sheet


class SectionTool(DrawingTool):
    @property
    def section(self) -> Section:
        return section_of(self.document)
