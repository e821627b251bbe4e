"""A soil as a small picture, and as something to drag onto a region."""

import functools

from PySide6.QtCore import QMimeData, QRectF
from PySide6.QtGui import QIcon, QPainter, QPixmap

from geodesk.figures import style
from geodesk.model.project import Section
from geodesk.report.brushes import paint_swatch

SOIL_TYPE = "application/x-geodesk-soil"


@functools.cache
def soil_icon(index: int | None) -> QIcon:
    picture = QPixmap(36, 36)
    with QPainter(picture) as painter:
        painter.scale(3, 3)
        paint_swatch(
            painter, QRectF(0, 0, 12, 12), style.NO_SOIL if index is None else style.soil_fill(index)
        )
    icon = QIcon(picture)
    icon.addPixmap(picture, QIcon.Mode.Selected)  # or Qt would tint it
    return icon


def soil_index(section: Section, name: str | None) -> int | None:
    return next((index for index, material in enumerate(section.materials) if material.name == name), None)


def soil_to_drag(name: str) -> QMimeData:
    data = QMimeData()
    data.setData(SOIL_TYPE, name.encode("utf-8"))
    return data


def dragged_soil(data: QMimeData, section: Section) -> int | None:
    return soil_index(section, bytes(data.data(SOIL_TYPE).data()).decode("utf-8", "replace"))
