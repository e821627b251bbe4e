"""Writes the report as a PDF, and one drawing as a PNG or an SVG. A QGuiApplication must exist."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSize
from PySide6.QtGui import QColor, QImage, QImageWriter, QPageSize, QPainter, QPdfWriter

from geodesk.exchange.common.writing import write_atomically
from geodesk.figures import style
from geodesk.figures.overlays import USUAL, Overlay
from geodesk.model.errors import InputError
from geodesk.model.project import Project, Sheet, SheetAnalysis
from geodesk.model.result import ProjectResults, Result
from geodesk.model.text import Text
from geodesk.model.version import VERSION
from geodesk.report.contents import picture_bands, report_bands, title_of
from geodesk.report.flow import draw_rule, paginate, paint_stack, total_height
from geodesk.report.lettering import RIGHT, Lettering
from geodesk.report.options import USUAL_OPTIONS, ExportOptions

_MARGIN = 42.0
_FOOTER = Lettering(7, colour=style.FAINT)
_PDF_DPI = 720
_PAPERS = {"a4": QPageSize.PageSizeId.A4, "letter": QPageSize.PageSizeId.Letter}
_PICTURE_MARGIN, _NARROWEST_PICTURE, _SVG_WIDTH = 18.0, 360.0, 720
_MOST_PIXELS = 100_000_000


def write_pdf(
    project: Project,
    results: ProjectResults,
    path: Path,
    options: ExportOptions = USUAL_OPTIONS,
    shown: frozenset[Overlay] = USUAL,
) -> None:
    paper = QPageSize(_PAPERS[options.paper])
    size = paper.size(QPageSize.Unit.Point)
    width, foot = size.width() - 2 * _MARGIN, size.height() - _MARGIN
    pages = paginate(report_bands(project, results, width, shown), foot - _MARGIN - 6)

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


def write_png(
    sheet: Sheet,
    analysis: SheetAnalysis | None,
    result: Result | None,
    path: Path,
    options: ExportOptions = USUAL_OPTIONS,
    shown: frozenset[Overlay] = USUAL,
) -> None:
    try:
        image = picture_of(sheet, analysis, result, options, shown)
    except InputError as error:
        raise error.in_file(path) from None
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image)
    write_atomically(path, bytes(buffer.data().data()))


def picture_of(
    sheet: Sheet,
    analysis: SheetAnalysis | None,
    result: Result | None,
    options: ExportOptions,
    shown: frozenset[Overlay],
) -> QImage:
    width = max(options.width * 72 / options.dpi, _NARROWEST_PICTURE)
    bands = list(picture_bands(sheet, analysis, result, width - 2 * _PICTURE_MARGIN, shown))
    zoom = options.width / width
    height = round((total_height(bands) + 2 * _PICTURE_MARGIN) * zoom)
    if options.width * height > _MOST_PIXELS:
        raise InputError((), Text("would be {height} pixels tall; choose a smaller width", height=height))
    image = QImage(options.width, height, QImage.Format.Format_RGB32)
    image.fill(QColor(style.PAPER))
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(zoom, zoom)
        paint_stack(painter, bands, _PICTURE_MARGIN, _PICTURE_MARGIN)
    image.setDotsPerMeterX(round(options.dpi / 0.0254))
    image.setDotsPerMeterY(round(options.dpi / 0.0254))
    return image


def write_svg(
    sheet: Sheet,
    analysis: SheetAnalysis | None,
    result: Result | None,
    path: Path,
    shown: frozenset[Overlay] = USUAL,
) -> None:
    from PySide6.QtSvg import QSvgGenerator

    bands = list(picture_bands(sheet, analysis, result, _SVG_WIDTH - 2 * _PICTURE_MARGIN, shown))
    size = QSize(_SVG_WIDTH, round(total_height(bands) + 2 * _PICTURE_MARGIN))
    buffer, page = QBuffer(), QRectF(0, 0, size.width(), size.height())
    writer = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # the default, Tiny, cannot clip to the frame
    writer.setOutputDevice(buffer)
    writer.setResolution(72)
    writer.setSize(size)
    writer.setViewBox(page)
    writer.setDescription(f"Geodesk {VERSION}")
    with QPainter(writer) as painter:
        painter.fillRect(page, QColor(style.PAPER))
        paint_stack(painter, bands, _PICTURE_MARGIN, _PICTURE_MARGIN)
    write_atomically(path, bytes(buffer.data().data()))
