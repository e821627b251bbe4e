"""What can be chosen about an export."""

from typing import Annotated, Literal

from geodesk.model.fields import Record, Spec
from geodesk.model.quantities import COUNT
from geodesk.model.text import Text


class ExportOptions(Record, frozen=True, kw_only=True):
    label = Text("Export settings")
    paper: Annotated[
        Literal["a4", "letter"], Spec(Text("PDF paper"), choices={"a4": Text("A4"), "letter": Text("Letter")})
    ] = "a4"
    width: Annotated[int, Spec(Text("PNG width in pixels"), COUNT, at_least=200, at_most=8000)] = 2000
    dpi: Annotated[
        int,
        Spec(
            Text("PNG dots per inch"),
            COUNT,
            at_least=50,
            at_most=1200,
            hint=Text("Sets the printed size. The lettering is sized for it"),
        ),
    ] = 200


USUAL_OPTIONS = ExportOptions()
