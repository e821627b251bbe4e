"""The Geogrids menu."""

from collections.abc import Callable
from functools import partial

from geodesk.gui.document.edits import try_adding
from geodesk.gui.sheets.commands import Command, NewAnalyses
from geodesk.gui.sheets.controls import DesignMenu
from geodesk.model.edits import geogrid as edits
from geodesk.model.geogrid.analyses import GeogridDesign, LeastMaterial, OneCircle
from geodesk.model.project import Section
from geodesk.model.text import Text


def _adding(text: Text, change: Callable[[Section], Section], to: str = "analyses") -> Command:
    return Command(text, lambda host: try_adding(host.document, str(text), change, to))


NEW_ANALYSES: NewAnalyses[Section] = {GeogridDesign: partial(edits.with_new_design, layout=LeastMaterial())}
MENU = DesignMenu(
    Text("&Geogrids"),
    (
        _adding(Text("Design a layout"), partial(edits.with_new_design, layout=LeastMaterial())),
        _adding(Text("Lay out for one circle"), partial(edits.with_new_design, layout=OneCircle())),
        _adding(Text("Closed-form circle"), edits.with_new_closed_form),
        _adding(Text("Add a geogrid"), edits.with_new_geogrid, "geogrids"),
    ),
)
