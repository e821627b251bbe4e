"""The analyses that Add analysis offers for a section. The Design menu has their variants."""

from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import offer_analyses
from geodesk.model.analyses import Stability
from geodesk.model.edits import free_name, with_new_analysis, with_new_seepage
from geodesk.model.fields import Record
from geodesk.model.geogrid import GeogridDesign, LeastMaterial
from geodesk.model.geogrid_edits import with_new_design
from geodesk.model.paths import appended
from geodesk.model.pit.analyses import PitCheck, PitDesign
from geodesk.model.project import Section
from geodesk.model.seepage.analyses import Seepage


def add_analysis(document: Document) -> None:
    offer_analyses(document, (Stability, Seepage, GeogridDesign, PitCheck, PitDesign), _with_new)


def _with_new(section: Section, kind: type[Record]) -> Section:
    if kind is Seepage:
        return with_new_seepage(section)
    if kind is GeogridDesign:
        return with_new_design(section, layout=LeastMaterial())
    if issubclass(kind, PitCheck | PitDesign):
        name = free_name(str(kind.label), (other.name for other in section.analyses))
        return appended(section, ("analyses",), kind(name=name))
    return with_new_analysis(section)
