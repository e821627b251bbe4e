"""Writes the report as a PDF, and one drawing as a PNG. A QGuiApplication must exist."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF
from PySide6.QtGui import QColor, QImage, QImageWriter, QPageSize, QPainter, QPdfWriter

from geodesk.exchange.atomic import write_atomically
from geodesk.figures import style
from geodesk.model.analyses import Analysis
from geodesk.model.project import Project, Section
from geodesk.model.result import ProjectResults, Result
from geodesk.model.text import Text
from geodesk.model.version import VERSION
from geodesk.report.contents import picture_bands, report_bands, title_of
from geodesk.report.flow import draw_rule, paginate, paint_stack, total_height
from geodesk.report.lettering import RIGHT, Lettering

_MARGIN = 42.0
_FOOTER = Lettering(7, colour=style.FAINT)
_PDF_DPI = 720
_PICTURE_WIDTH, _PICTURE_MARGIN, _PICTURE_DPI = 720.0, 18.0, 200


def write_pdf(project: Project, results: ProjectResults, path: Path) -> None:
    paper = QPageSize(QPageSize.PageSizeId.A4)
    size = paper.size(QPageSize.Unit.Point)
    width, foot = size.width() - 2 * _MARGIN, size.height() - _MARGIN
    pages = paginate(report_bands(project, results, width), foot - _MARGIN - 6)

    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setPageSize(paper)
    writer.setPageMargins(QMarginsF())
    writer.setResolution(_PDF_DPI)
    writer.setTitle(title_of(project))
    writer.setCreator(f"Geodesk {VERSION}")
    with QPainter(writer) as painter:
        for number, page in enumerate(pages, start=1):
            if number > 1:
                writer.newPage()
            painter.resetTransform()
            painter.scale(_PDF_DPI / 72, _PDF_DPI / 72)
            paint_stack(painter, page, _MARGIN, _MARGIN)
            painter.translate(_MARGIN, foot)
            draw_rule(painter, 0, width)
            line = QRectF(0, 3, width, _FOOTER.line_height)
            _FOOTER.draw(painter, line, _FOOTER.elided(title_of(project), 0.75 * width))
            _FOOTER.draw(painter, line, Text("Page {page} of {pages}", page=number, pages=len(pages)), RIGHT)
    write_atomically(path, bytes(buffer.data().data()))


def write_png(section: Section, analysis: Analysis | None, result: Result | None, path: Path) -> None:
    bands = list(picture_bands(section, analysis, result, _PICTURE_WIDTH - 2 * _PICTURE_MARGIN))
    zoom = _PICTURE_DPI / 72
    height = total_height(bands) + 2 * _PICTURE_MARGIN
    image = QImage(round(_PICTURE_WIDTH * zoom), round(height * zoom), QImage.Format.Format_RGB32)
    image.fill(QColor(style.PAPER))
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(zoom, zoom)
        paint_stack(painter, bands, _PICTURE_MARGIN, _PICTURE_MARGIN)
    image.setDotsPerMeterX(round(_PICTURE_DPI / 0.0254))
    image.setDotsPerMeterY(round(_PICTURE_DPI / 0.0254))
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image)
    write_atomically(path, bytes(buffer.data().data()))
