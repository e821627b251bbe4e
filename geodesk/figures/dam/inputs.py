"""A dam's reservoir and parts, in the report's inputs."""

from collections.abc import Iterator

from geodesk.design.dam.drawing.redraw import is_hand_edited
from geodesk.design.dam.drawing.typed_sizes import is_a_size
from geodesk.figures.inputs import Block, Listing, settings
from geodesk.model.dam.parts import DrainFilter, Stratum
from geodesk.model.fields import leaves
from geodesk.model.project import Section
from geodesk.model.text import Text

_HEADINGS = (DrainFilter.label, Stratum.label)  # the rows after them say as much


def dam_inputs(section: Section) -> Iterator[Block]:
    if section.reservoir:
        yield Listing(section.reservoir.label, list(settings(section.reservoir)))
    if dam := section.dam:
        is_edited = is_hand_edited(section)
        pairs = zip(leaves(dam), settings(dam), strict=True)
        kept = [pair for (at, field, _), pair in pairs if not (is_edited and is_a_size(at, field))]
        yield Listing(dam.label, [pair for pair in kept if pair[1] not in _HEADINGS])
        if is_edited:
            yield Text("The dam was edited by hand, so its sizes are those of the drawing.")
