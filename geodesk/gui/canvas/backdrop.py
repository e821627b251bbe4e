"""Paints a scanned drawing behind the sheet."""

import functools

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from geodesk.figures.primitives import Box
from geodesk.model.backdrop import Backdrop
from geodesk.report.painter import Viewport
from geodesk.report.paper import paper_is_dark


@functools.lru_cache(maxsize=2)
def backdrop_image(content: bytes, is_negative: bool) -> QImage:
    image = QImage.fromData(content).convertToFormat(QImage.Format.Format_RGB32)
    if is_negative:
        image.invertPixels()
    return image


def _height(backdrop: Backdrop) -> float:
    image = backdrop_image(backdrop.image, paper_is_dark())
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
    painter.drawImage(QRectF(0, -height, width, height), backdrop_image(backdrop.image, paper_is_dark()))
    painter.restore()
