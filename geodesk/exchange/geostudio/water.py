"""The water of a GeoStudio analysis: a piezometric line, ru, or the boundaries of steady seepage."""

import re
from collections import Counter
from xml.etree.ElementTree import Element

from msgspec.structs import replace

from geodesk.exchange.common.outcome import as_name
from geodesk.exchange.geostudio.case import Case
from geodesk.exchange.geostudio.file import child, children, is_on, number, word
from geodesk.model.quantities import Points
from geodesk.model.section.materials import Material
from geodesk.model.section.water import (
    Boundary,
    Drain,
    FluxBoundary,
    HeadBoundary,
    PiezometricLine,
    SeepageFace,
    SeepageWater,
)
from geodesk.model.text import Text

Soils = dict[str, Material]  # by GeoStudio's number


def is_steady_seepage(analysis: Element | None) -> bool:
    return "seep" in word(analysis, "Kind").lower() and "steady" in word(analysis, "Method").lower()


def water_of(case: Case, soils: Soils) -> tuple[PiezometricLine | SeepageWater | None, Soils]:
    option = word(child(case.water_entry, "ResultInputInfo"), "Option")
    option = (
        option or word(child(case.entry, "ResultInputInfo"), "Option") or word(case.analysis, "PWPOption")
    )
    lines = {
        word(line, "ID"): line for line in children(case.entry, "PiezometricSurfaces/*", "PiezometricLines/*")
    }
    parent = case.file.by_id("Analyses/*").get(word(case.analysis, "ParentID") or "none")
    if option.startswith("Piez") or (not option and lines and case.water_entry is None):
        if option.lower().endswith(("bbar", "ru")):
            case.not_imported.append(Text("pore pressure from “{source}”", source=option[:40]))
        return _piezometric(case, lines, soils)
    if option == "Ru":
        ratios = {
            word(use, "ID"): number(child(use, "Entry"), "Function")
            for use in children(case.entry, "MaterialUsesRuParams/*")
        }
        return None, {key: replace(soil, ru=ratios.get(key) or None) for key, soil in soils.items()}
    if option == "Parent" and parent is not None and is_steady_seepage(parent):
        return seepage_of(Case(case.file, parent), case), soils
    if option not in ("", "None") or (parent is not None and case.water_entry is None):
        case.not_imported.append(
            Text("pore pressure from “{source}”", source=as_name(word(parent, "Name") or option))
        )
    elif lines:
        case.warnings.append(Text("The file has a piezometric line, but this analysis does not use it."))
    return None, soils


def _piezometric(case: Case, lines: dict[str, Element], soils: Soils) -> tuple[PiezometricLine | None, Soils]:
    uses = {
        word(use, "ID"): word(use, "UsesID", "Entry") for use in children(case.entry, "MaterialUsesPiezs/*")
    }
    wanted = Counter(uses[key] for key in soils if uses.get(key) in lines)
    if not wanted:
        if lines:
            case.not_imported.append(Text("a piezometric line that no soil uses"))
        return None, soils
    chosen = wanted.most_common(1)[0][0]
    for key, soil in soils.items():
        if uses.get(key) in lines and uses[key] != chosen:
            case.not_imported.append(Text("{what} of “{name}”", what=PiezometricLine.label, name=soil.name))
    is_phreatic = is_on(child(case.entry, "Control"), "IsPiezPhreatic")
    water = PiezometricLine(line=case.line_of(lines[chosen]), phreatic_correction=is_phreatic)
    return water, {key: replace(soil, dry=uses.get(key) not in lines) for key, soil in soils.items()}


def seepage_of(case: Case, owner: Case) -> SeepageWater:
    """`owner` is the analysis that takes the blame for what is left out."""
    conditions, edges = (
        case.file.by_id("BCs/*"),
        {word(e, "ID"): e for e in children(case.geometry, "Lines/*")},
    )
    boundaries = []
    for use in children(case.context, "GeometryUsesHydraulicBCs/*", "LineUsesHydraulicBCs/*"):
        condition = conditions.get(word(use, "Entry", "UsesID"))
        if (formula := word(condition, "Hydraulic")).startswith("Undefined"):
            continue
        edge = edges.get(word(use, "ID").removeprefix("Lines-"))
        line = (
            ()
            if edge is None
            else case.looked_up([word(edge, "PointID1"), word(edge, "PointID2")], case.points)
        )
        if line and (boundary := _boundary(formula, line, case.size(0, 1))):
            boundaries.append(boundary)
            if isinstance(boundary, FluxBoundary) and "Review=true" in formula:
                name = as_name(word(condition, "Name"))
                owner.not_imported.append(Text("{what} of “{name}”", what=SeepageFace.label, name=name))
        else:
            owner.not_imported.append(Text("boundary “{name}”", name=as_name(word(condition, "Name"))))
    if children(case.file.root, ".//KFns/*"):
        owner.not_imported.append(Text("the soils' conductivity under suction"))
    if not any(isinstance(boundary, HeadBoundary) for boundary in boundaries):
        # The flow needs one head. Above its own level, a head boundary lets water out just as a drain does.
        boundaries = [
            HeadBoundary(line=b.line, head=min(y for _x, y in b.line)) if isinstance(b, Drain) else b
            for b in boundaries
        ]
    return SeepageWater(boundaries=tuple(boundaries))


def _boundary(formula: str, line: Points, metres: float) -> Boundary | None:
    found = re.fullmatch(r"(\w+)\(Variability=Constant,Value=(-?\d+\.?\d*(?:e[-+]?\d+)?)\b.*", formula)
    if not found:
        return None
    kind, value = found[1], float(found[2]) * metres
    if kind.startswith(("HydHead", "HydTotalHead")):
        return HeadBoundary(line=line, head=value)
    if kind.startswith("HydPressureHead") and line[0][1] == line[1][1] and value:
        return HeadBoundary(line=line, head=line[0][1] + value)
    if kind.startswith("HydPressureHead") and not value:
        return Drain(line=line)
    if "Flux" in kind and not value and "Review=true" in formula:
        return SeepageFace(line=line)
    return FluxBoundary(line=line, flux=value) if kind.startswith("HydUnitFlux") else None
