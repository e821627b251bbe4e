"""Places a scanned drawing behind the canvas, scales it by two points, and paints it."""

import functools
from pathlib import Path

from msgspec.structs import replace
from PySide6.QtCore import QBuffer, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QImageReader, QImageWriter, QPainter

from geodesk.exchange.tables.typed_points import typed_point
from geodesk.figures import style
from geodesk.figures.primitives import Box, Lines, Shape, Stroke
from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import try_edit
from geodesk.gui.tools.drawing_tool import DrawingTool
from geodesk.gui.tools.snapping import Pointer
from geodesk.model.backdrop import Backdrop
from geodesk.model.errors import InputError
from geodesk.model.paths import Address
from geodesk.model.project import Sheet
from geodesk.model.quantities import Point
from geodesk.model.text import Text, _
from geodesk.report.painter import Viewport
from geodesk.report.paper import paper_is_dark

IMAGE_SUFFIXES = (".png", ".jpg", ".jpeg", ".bmp", ".gif", ".tif", ".tiff", ".webp")
_MOST_PIXELS_ACROSS = 4000
_MOST_BYTES = 2_500_000


def place_backdrop(document: Document, path: Path, seen: Box) -> bool:
    """In the middle of what is seen, until it is scaled."""

    def change(sheet: Sheet) -> Sheet:
        content = _stored(path)
        image = _decoded(content, False)
        aspect = image.height() / image.width()
        width = 0.9 * min(seen.width, seen.height / aspect)
        x, y = (seen.left + seen.right - width) / 2, (seen.bottom + seen.top - width * aspect) / 2
        return replace(
            sheet, backdrop=Backdrop(corner=(round(x, 3), round(y, 3)), width=round(width, 3), image=content)
        )

    return try_edit(document, _("Place scanned drawing"), change, ("backdrop",))


def _stored(path: Path) -> bytes:
    """As a file small enough to live inside the project."""
    reader = QImageReader(str(path))
    reader.setAutoTransform(True)
    reader.setDecideFormatFromContent(True)
    if (read := reader.read()).isNull():
        raise InputError(str(path), Text("cannot be read as a picture: {why}", why=reader.errorString()))
    image = QImage(read.size(), QImage.Format.Format_RGB32)
    image.fill(QColor(style.PAPER))
    with QPainter(image) as painter:
        painter.drawImage(image.rect(), read)
    across = min(max(image.width(), image.height()), _MOST_PIXELS_ACROSS)
    while True:
        scaled = image.scaled(
            across, across, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
        )
        for kind in (b"png", b"jpeg"):
            buffer = QBuffer()
            if QImageWriter(buffer, kind).write(scaled) and buffer.size() <= _MOST_BYTES:
                return bytes(buffer.data().data())
        across = across * 3 // 4


@functools.lru_cache(maxsize=2)
def _decoded(content: bytes, is_negative: bool) -> QImage:
    image = QImage.fromData(content).convertToFormat(QImage.Format.Format_RGB32)
    if is_negative:
        image.invertPixels()
    return image


def _height(backdrop: Backdrop) -> float:
    image = _decoded(backdrop.image, paper_is_dark())
    return backdrop.width * image.height() / max(image.width(), 1)


def backdrop_extent(backdrop: Backdrop) -> Box | None:
    return Box.around(backdrop.corners(_height(backdrop)))


def paint_backdrop(painter: QPainter, backdrop: Backdrop, view: Viewport) -> None:
    painter.save()
    painter.setClipRect(view.frame)
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.setOpacity(backdrop.opacity)
    painter.translate(view.mapped([backdrop.corner])[0])
    painter.rotate(-backdrop.angle)
    width, height = backdrop.width * view.scale, _height(backdrop) * view.scale
    painter.drawImage(QRectF(0, -height, width, height), _decoded(backdrop.image, paper_is_dark()))
    painter.restore()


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
