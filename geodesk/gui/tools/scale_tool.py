"""The tool that scales a scanned drawing by two points."""

from msgspec.structs import replace

from geodesk.exchange.tables.typed_points import typed_point
from geodesk.figures import style
from geodesk.figures.primitives import Lines, Shape, Stroke
from geodesk.gui.tools.drawing_tool import DrawingTool
from geodesk.gui.tools.snapping import Pointer
from geodesk.model.errors import InputError
from geodesk.model.paths import Address
from geodesk.model.project import Sheet
from geodesk.model.quantities import Point
from geodesk.model.text import Text


class ScaleTool(DrawingTool):
    """Its points are one on the scan, that one's true place, another on the scan, and its true place."""

    name = Text("Scale the scanned drawing")
    icon = "ruler"
    colour = style.SELECTED
    fewest_points = most_points = 4
    hint = Text("Click a point of the scan whose coordinates you know.")
    _LATER_HINTS = (
        Text("Type its true coordinates as x, y and press Enter."),
        Text("Click a second point of the scan, far from the first."),
        Text("Type its true coordinates, or its distance from the first point, and press Enter."),
    )

    def current_hint(self) -> Text:
        return (self.hint, *self._LATER_HINTS)[len(self.points) % 4]

    def move(self, pointer: Pointer) -> None:
        is_on_scan = len(self.points) % 2 == 0
        super().move(pointer._replace(snaps=frozenset()) if is_on_scan else pointer)

    def take(self, point: Point) -> None:
        self.points, self.snapped = (*self.points, point), None  # a point may be in its true place already
        if len(self.points) == self.most_points:
            self.finish()
            self.points = self.points[:2]

    def typed(self, text: str, pointer: Point) -> Point:
        if len(self.points) != 3:
            return typed_point(text, self.document.length, None)
        (x0, y0), (x, y), (x1, y1) = self.points
        return typed_point(text, self.document.length, (x, y), (x + x1 - x0, y + y1 - y0))

    def added_to(self, sheet: Sheet) -> Sheet:
        seen_a, true_a, seen_b, true_b = self.points
        if sheet.backdrop is None:
            raise InputError((), Text("Place a scanned drawing first."))
        if seen_a == seen_b or true_a == true_b:
            raise InputError((), Text("The two points must differ."))
        return replace(sheet, backdrop=sheet.backdrop.matched((seen_a, seen_b), (true_a, true_b)))

    def new_address(self) -> Address:
        return ("backdrop",)

    def readout(self) -> str:
        return ""

    def sketch(self) -> list[Shape]:
        return [Lines([self.trail()[::2]], Stroke(self.colour, 1.2, dashed=True))]
