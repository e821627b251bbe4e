"""Places a scanned drawing behind the sheet."""

from pathlib import Path

from msgspec.structs import replace
from PySide6.QtCore import QBuffer, Qt
from PySide6.QtGui import QColor, QImage, QImageReader, QImageWriter, QPainter

from geodesk.figures import style
from geodesk.gui.canvas.backdrop import backdrop_image
from geodesk.gui.canvas.canvas import Canvas
from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import try_edit
from geodesk.gui.sheets.commands import Host
from geodesk.model.backdrop import Backdrop
from geodesk.model.errors import InputError
from geodesk.model.project import Sheet
from geodesk.model.text import Text, _

IMAGE_SUFFIXES = (".png", ".jpg", ".jpeg", ".bmp", ".gif", ".tif", ".tiff", ".webp")
_MOST_PIXELS_ACROSS = 4000
_MOST_BYTES = 2_500_000


def ask_for_backdrop(host: Host, canvas: Canvas) -> None:
    kinds = _("Pictures") + f" ({' '.join(f'*{suffix}' for suffix in IMAGE_SUFFIXES)})"
    if path := host.ask_for_file(_("Scanned drawing"), kinds):
        place_backdrop(host.document, canvas, path)


def place_backdrop(document: Document, canvas: Canvas, path: Path) -> None:
    """In the middle of what is seen, until it is scaled."""
    seen = canvas.seen

    def change(sheet: Sheet) -> Sheet:
        content = _stored(path)
        image = backdrop_image(content, False)
        aspect = image.height() / image.width()
        width = 0.9 * min(seen.width, seen.height / aspect)
        x, y = (seen.left + seen.right - width) / 2, (seen.bottom + seen.top - width * aspect) / 2
        return replace(
            sheet, backdrop=Backdrop(corner=(round(x, 3), round(y, 3)), width=round(width, 3), image=content)
        )

    if try_edit(document, _("Place scanned drawing"), change, ("backdrop",)):
        canvas.use(canvas.scale_tool)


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
