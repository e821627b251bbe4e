"""A SLOPE/W analysis as two of ours: the surface that it found, and a search within its limits."""

from typing import Any

import numpy as np

from geodesk.exchange.common.outcome import as_name
from geodesk.exchange.geostudio.case import Case
from geodesk.exchange.geostudio.file import StoredResult, child, children, is_on, word
from geodesk.geometry.regions.ground import level_at
from geodesk.geometry.tracing.tiles import rounded_points
from geodesk.geometry.welding import WELD, Array
from geodesk.model.quantities import Point
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import Circle, CircleSearch, Polyline, PolylineSearch
from geodesk.model.text import Text, _
from geodesk.model.validation import LONGEST_TEXT

_METHODS = {
    "ordinary": "ordinary",
    "bishop": "bishop",
    "janbu": "janbu",
    "spencer": "spencer",
    "morgenstern-price": "morgenstern_price",
    "morgensternprice": "morgenstern_price",
    "gle": "morgenstern_price",
}
# Parts of an analysis that are read elsewhere, or that only steer GeoStudio's own solver.
_ACCOUNTED_FOR = (
    *("DataPoints", "Slip", "Lambda", "Convergence", "Iteration", "UnderRelaxation", "InitialInputInfo"),
    *(
        "ResultInputInfo",
        "Seismic",
        "Piezometric",
        "MaterialUses",
        "TensionCrack",
        "Surcharges",
        "PressureLines",
    ),
    *("LineLoadPoints", "ReinforcementLines", "Control", "SideFunction", "Optimiz", "FullySpecified", "Axis"),
)
_HARMLESS_SWITCHES = ("IsPiezPhreatic", "Optimiz", "Direction", "Slip", "Num", "MinimumSlip")


def analyses_of(case: Case, ground: Array) -> tuple[Stability, ...]:
    """Call it last: each analysis carries the list of what the import left out."""
    _list_unknown(case)
    stated = word(case.analysis, "Method")
    if (method := _METHODS.get(stated.lower())) is None:
        case.not_imported.append(Text("the method “{name}”; Spencer's is taken", name=as_name(stated)))
    function = child(case.entry, "SideFunction")
    shape = (word(function, "Option", "Type") or word(case.entry, "SideFunction") or "HalfSine").lower()
    if method == "morgenstern_price" and shape.replace("-", "") not in ("halfsine", "constant"):
        case.not_imported.append(Text("Interslice function"))
    stored = case.file.stored_result(case.analysis)
    surfaces: dict[str, Any] = {}
    if stored and (surface := _stored_surface(stored, case.size(0, 1))):
        surfaces[_("GeoStudio's surface")] = surface
    surfaces[_("Search")] = _search(case, ground)
    if method == "bishop" and any(isinstance(s, Polyline | PolylineSearch) for s in surfaces.values()):
        case.not_imported.append(Text("Bishop's method off a circle; Spencer's is taken"))
    shared: dict[str, Any] = {
        "interslice": "constant" if shape == "constant" else "half_sine",
        "imported_factor": round(stored.factor, 4) or None if stored else None,
        "not_imported": "; ".join(dict.fromkeys(map(str, case.not_imported)))[:LONGEST_TEXT],
    }
    analyses = []
    for name, surface in surfaces.items():
        is_unfit = method is None or (method == "bishop" and isinstance(surface, Polyline | PolylineSearch))
        own: Any = "spencer" if is_unfit else method
        analyses.append(Stability(name=name, method=own, surface=surface, **shared))
    return tuple(analyses)


def _list_unknown(case: Case) -> None:
    """Whatever is not known to be harmless is named, so that nothing changes a factor unseen."""
    for part in children(case.entry, "*"):
        if not part.tag.startswith(_ACCOUNTED_FOR) and (
            len(part) or (part.text or "").strip() or part.attrib.keys() - {"Len", "Missing"}
        ):
            case.not_imported.append(as_name(part.tag))
    for switch in children(case.entry, "Control/*"):
        if not switch.tag.startswith(_HARMLESS_SWITCHES) and (switch.text or "").strip() not in (
            "",
            "0",
            "false",
        ):
            case.not_imported.append(as_name(switch.tag))
    if word(child(case.analysis, "SampleSettings"), "Type") not in ("", "None"):
        case.warnings.append(Text("Distributions are not imported; each property has its mean value."))


def _search(case: Case, ground: Array) -> CircleSearch | PolylineSearch:
    settings = child(case.entry, "SlipSurface")
    option = word(settings, "Option") or word(case.analysis, "SlipSurfaceOption")
    is_circular = option in ("", "EntryAndExit", "EntryExit", "GridAndRadius", "FromOther")
    kind = CircleSearch if is_circular and not is_on(settings, "Optimize") else PolylineSearch
    limits = child(case.entry, "SlipSurface/EntryExit", "SlipEntryExit")
    if limits is None or not (option == "" or option.startswith("Entry")):
        case.warnings.append(
            Text("GeoStudio's trial surfaces are not imported; the search covers the whole section.")
        )
        return kind()
    ranges = []
    for side in ("Left", "Right"):
        ends = [child(limits, f"{side}Side{end}Pt") for end in ("Left", "Right")]
        given = [
            case.point(end)
            for end in ends[: 1 if word(limits, f"{side}Option") == "Point" else 2]
            if end is not None
        ]
        if not given:
            return kind()
        ranges.append(given)
    upper, lower = sorted(ranges, key=lambda points: -max(y for _x, y in points))
    moves_right = np.mean(upper, axis=0)[0] < np.mean(lower, axis=0)[0]
    # Our limits are ranges of x. On an upright face only a least depth keeps the exit down where it was.
    depth = min(level_at(ground, x) - y for x, y in lower) if len({x for x, _y in lower}) == 1 else 0
    is_on_face = depth > 10 * WELD and np.count_nonzero(ground[:, 0] == lower[0][0]) > 1
    return kind(
        direction="right" if moves_right else "left",
        entry=_span(upper),
        exit=_span(lower),
        min_depth=round(depth - WELD, 6) if is_on_face else None,
    )


def _span(points: list[Point]) -> Point:
    return min(x for x, _y in points), max(x for x, _y in points)


def _stored_surface(stored: StoredResult, metres: float) -> Circle | Polyline | None:
    """The centre that is stored may be only the axis of moments, so the circle is found from the slices."""
    base = np.array(stored.base).reshape(-1, 2) * metres
    if len(base) < 3:
        return None
    offsets = base - base[0]
    (x, y, _rest), *_fit = np.linalg.lstsq(
        np.column_stack([2 * offsets, np.ones(len(base))]), np.sum(offsets**2, axis=1), rcond=None
    )
    radii = np.hypot(*(offsets - (x, y)).T)
    if len(base) > 4 and np.ptp(radii) < WELD / 10 and 0 < radii[0] < 1e5:
        return Circle(
            centre=(round(base[0, 0] + x, 9), round(base[0, 1] + y, 9)), radius=round(float(radii[0]), 9)
        )
    surface = Polyline(points=rounded_points(base))
    return None if any(surface.faults()) else surface
