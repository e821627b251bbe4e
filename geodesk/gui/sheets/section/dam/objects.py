"""An earth dam's rows in the list, and its drawing after an edit."""

from collections.abc import Iterator

from geodesk.design.dam.drawing.edits import kept_in_step
from geodesk.design.dam.drawing.redraw import is_hand_edited
from geodesk.gui.document.kind import ListItem
from geodesk.model.project import Section
from geodesk.model.text import _


def list_items(section: Section) -> Iterator[ListItem]:
    if section.reservoir:
        yield ListItem(("reservoir",), str(section.reservoir.label))
    if section.dam:
        is_edited = is_hand_edited(section)
        yield ListItem(("dam",), _("Earth dam (edited by hand)") if is_edited else str(section.dam.label))


def constrained(before: Section, after: Section) -> Section:
    """The drawing follows the dam's sizes and levels."""
    return kept_in_step(before, after)
