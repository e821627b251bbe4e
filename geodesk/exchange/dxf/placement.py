"""From a drawing's coordinates to the section's: its plane, its unit and its two scales."""

import re

import numpy as np

from geodesk.exchange.common.choices import LENGTH_UNITS, Choices, Question
from geodesk.exchange.common.outcome import Imported, damaged
from geodesk.exchange.dxf.entities import Drawing
from geodesk.geometry.welding import Array
from geodesk.model.quantities import RATIO, Exact
from geodesk.model.text import Text

_UNIT_CODES = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 21: "ft"}
# Templates say millimetres or inches whatever is drawn, so those are believed only from this size, in metres.
_SMALLEST = {"mm": 2.0, "cm": 2.0, "in": 10.0}
_LARGEST, _LARGEST_UNSTATED = 10_000, 3_000
_FLAT = 1e-4  # of the drawing's size
_SCALES = [
    re.compile(rf"\b(?:{words})\W{{0,4}}(?:scale\W{{0,4}})?1 ?: ?(\d+)", re.IGNORECASE)
    for words in (r"h|hor\w*|м?г|гор\w*", r"v|ver\w*|м?в|верт\w*")
]
_EXAGGERATED = re.compile(r"vert\w*\.? exag\w*\D{0,6}(\d+(?:\.\d+)?)", re.IGNORECASE)


def placement(drawing: Drawing, points: Array, choices: Choices, imported: Imported) -> Array:
    """The matrix that takes x, y and z in the drawing to x and y in metres."""
    if not np.isfinite(points).all():
        raise damaged("DXF")
    plane = _plane(points, choices.flatten, imported)
    size = float(np.ptp(points @ plane, axis=0).max()) * choices.scale
    unit = LENGTH_UNITS[choices.units or _unit(drawing.unit_code, size, imported)]
    exaggeration = choices.exaggeration or _exaggeration(drawing)
    message = Text(
        "Lengths in {unit}, scale {scale}, vertical exaggeration {exaggeration}",
        unit=unit.name,
        scale=Exact(choices.scale, RATIO),
        exaggeration=Exact(exaggeration, RATIO),
    )
    imported.used.append(message)
    return plane * unit.size * choices.scale / (1, exaggeration)


def _plane(points: Array, flatten: bool, imported: Imported) -> Array:
    spans = np.ptp(points, axis=0)
    if flatten or spans[2] <= _FLAT * spans.max():
        return np.eye(3)[:, :2]
    plan = points[:, :2] - points[0, :2]
    along = plan[np.argmax(np.hypot(*plan.T))]
    along = along / (np.hypot(*along) or 1) * np.sign(along[np.argmax(np.abs(along))])
    if np.ptp(plan @ (-along[1], along[0])) > _FLAT * spans.max():
        cause = Text(
            "is a plan or a three-dimensional drawing, not a cross-section: z runs from {low} to {high}",
            low=f"{points[:, 2].min():g}",
            high=f"{points[:, 2].max():g}",
        )
        raise Question((), cause, "flatten")
    imported.warn(Text("The drawing stands upright, so z is taken as the level."))
    return np.array([(along[0], 0), (along[1], 0), (0, 1)])


def _unit(code: int, size: float, imported: Imported) -> str:
    stated = _UNIT_CODES.get(code)
    if stated and _SMALLEST.get(stated, 0) <= size * LENGTH_UNITS[stated].size <= _LARGEST:
        if stated != "m":
            imported.warn(
                Text("Lengths are taken in {unit}, as the file says.", unit=LENGTH_UNITS[stated].name)
            )
        return stated
    if size > _LARGEST_UNSTATED or (code and not stated):
        raise Question(
            (), Text("is {size} units across, and its unit is in doubt", size=f"{size:g}"), "units"
        )
    if stated:
        message = Text(
            "The file says {unit}, which would make the section tiny. Lengths are taken in metres.",
            unit=LENGTH_UNITS[stated].name,
        )
        imported.warn(message)
    else:
        imported.warn(Text("The file names no unit. Lengths are taken in metres."))
    return "m"


def _exaggeration(drawing: Drawing) -> float:
    """A note of two scales does not tell whether the lines were drawn to them, so the user is asked."""
    notes = "\n".join(
        s.text for s in drawing.strokes if s.kind == "text" and not s.layer.startswith("Geodesk ")
    )
    across, up = (float(found[1]) if (found := pattern.search(notes)) else 0 for pattern in _SCALES)
    stated = _EXAGGERATED.search(notes)
    if (ratio := float(stated[1]) if stated else across / up if across and up else 1) != 1:
        cause = Text("a note in it gives a vertical exaggeration of {ratio}", ratio=f"{ratio:g}")
        raise Question((), cause, "exaggeration")
    return 1.0
