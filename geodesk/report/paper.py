"""Colours as they are painted: as given on white paper, and turned for a dark screen."""

import contextlib
import functools
from collections.abc import Iterator
from contextvars import ContextVar

from PySide6.QtGui import QColor

from geodesk.figures import style
from geodesk.figures.primitives import Colour

_is_dark = ContextVar("is_dark", default=False)


@contextlib.contextmanager
def on_paper(dark: bool) -> Iterator[None]:
    token = _is_dark.set(dark)
    try:
        yield
    finally:
        _is_dark.reset(token)


def ink(colour: Colour) -> QColor:
    return QColor(on_dark(colour) if _is_dark.get() else colour)


def paper_is_dark() -> bool:
    return _is_dark.get()


@functools.lru_cache(maxsize=512)
def on_dark(colour: Colour) -> Colour:
    """Pale fills turn dark and dark lines pale, each in its own hue. A colour scale keeps its order."""
    shade = QColor(colour)
    hue, saturation, lightness = shade.hslHueF(), shade.hslSaturationF(), shade.lightnessF()
    if shade.name() in style.SCALE:
        saturation, lightness = min(saturation, 0.55), 0.3 + 0.6 * lightness
    elif lightness > 0.6:
        saturation, lightness = 0.55 * saturation, 0.12 + 0.72 * (1 - lightness)
    else:
        lightness = 0.92 - 0.55 * lightness
    return QColor.fromHslF(hue, saturation, lightness, shade.alphaF()).name(QColor.NameFormat.HexArgb)
