"""The loads, earthquake, tension crack and reinforcement of a GeoStudio analysis."""

import itertools
import math
from collections.abc import Iterator
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from geodesk.exchange.common.outcome import as_name
from geodesk.exchange.geostudio.case import Case
from geodesk.exchange.geostudio.file import child, children, is_on, number, word
from geodesk.geometry.regions.ground import ground_between, level_at
from geodesk.geometry.welding import WELD, Array
from geodesk.model.quantities import Position
from geodesk.model.section.actions import LineLoad, Pressure, Seismic, TensionCrack
from geodesk.model.section.reinforcement import Anchor, Geosynthetic, Nail, Reinforcement
from geodesk.model.text import Text


def seismic_of(case: Case) -> Seismic | None:
    node = child(case.entry, "Seismic")
    kh, kv = number(node, "Horizontal") or 0.0, number(node, "Vertical") or 0.0
    if kh < 0:
        case.not_imported.append(Text("an earthquake that acts into the slope"))
    return Seismic(kh=max(kh, 0.0), kv=kv) if kh > 0 or kv else None


def loads_of(case: Case, ground: Array) -> Iterator[Pressure | LineLoad]:
    for node in children(case.entry, "Surcharges/*", "PressureLines/*"):
        pressures = list(_surcharge(case, node, ground))
        yield from pressures
        if not pressures:
            case.not_imported.append(Text("surcharge {number}", number=as_name(word(node, "ID"))))
    for node in children(case.entry, "LineLoadPoints/*"):
        (x, y), load = case.looked_up([word(node, "ID")], case.data_points)[0], child(node, "LineLoad")
        direction = child(load, "Direction")
        plunge, trend = number(direction, "Plunge"), number(direction, "Trend") or 0.0
        if word(load, "Direction"):  # older files give the angle from the x axis
            angle = number(load, "Direction")
        else:
            angle = (
                270.0 if direction is None else 180 + (plunge or 0.0) if trend == 180 else -(plunge or 0.0)
            )
        force = case.amount(load, 1, -1, "Value")
        if (
            force is None
            or angle is None
            or shapely.linestrings(ground).distance(shapely.Point(x, y)) > 0.01 * np.ptp(ground[:, 1]) + WELD
        ):
            case.not_imported.append(Text("the line load at {point}", point=Position((x, y))))
            continue
        if abs(level_at(ground, x) - y) > 0.01 * np.ptp(ground[:, 1]) + WELD or (
            trend % 180 and plunge != 90
        ):
            case.not_imported.append(
                Text("the place or direction of the line load at {point}", point=Position((x, y)))
            )
        yield LineLoad(x=x, force=force, angle=angle % 360)


def _surcharge(case: Case, node: Element, ground: Array) -> Iterator[Pressure]:
    """A surcharge is a body of fill between its line and the ground, and its "Pressure" is a unit weight."""
    line, weight = (
        np.array(sorted(case.line_of(node), key=lambda point: point[0])),
        case.amount(node, 1, -3, "Pressure", "UnitWeight"),
    )
    if len(line) < 2 or not weight:
        return
    left, right = max(line[0, 0], ground[0, 0]), min(line[-1, 0], ground[-1, 0])
    edges = np.unique(np.clip([*line[:, 0], *ground[:, 0]], left, right)).tolist()
    for span in itertools.pairwise(edges):
        first, last = (
            ground_between(line, *span)[[0, -1], 1] - ground_between(ground, *span)[[0, -1], 1]
        ).tolist()
        if max(first, last) > WELD and span[1] - span[0] > WELD:
            level = span[0] + (span[1] - span[0]) * first / (first - last) if min(first, last) < 0 else 0
            start, end = (round(weight * max(depth, 0), 3) for depth in (first, last))
            yield Pressure(
                from_x=level if first < 0 else span[0],
                to_x=level if last < 0 else span[1],
                pressure=start,
                end_pressure=None if end == start else end,
                direction="normal"
                if "normal" in word(node, "Direction", "Option", "Mode").lower()
                else "vertical",
            )


def crack_of(case: Case, ground: Array) -> TensionCrack | None:
    node = child(case.entry, "TensionCrack")
    if (option := word(node, "TensionOption")) in ("", "None"):  # one that is switched off keeps its line
        return None
    depths = [level_at(ground, x) - y for x, y in case.line_of(node)] if option in ("Surface", "Line") else []
    if not depths or max(depths) <= 0:
        case.not_imported.append(TensionCrack.label)
        return None
    if np.ptp(depths) > 0.05 * max(depths):
        case.not_imported.append(Text("the varying depth of the tension crack; the greatest is taken"))
    share = number(node, "PctFilledWithWater") or 0.0
    return TensionCrack(depth=round(max(depths), 6), water_fraction=share / 100 if share > 1 else share)


def reinforcement_of(case: Case, ground: Array) -> Iterator[Reinforcement]:
    products, face = case.file.by_id("Reinforcements/*"), shapely.linestrings(ground)
    for line in children(case.entry, "ReinforcementLines/*"):
        product = products.get(word(line, "Reinforcement"))
        name = as_name(word(product, "Name") or word(line, "ID"))
        strength = case.amount(
            product, 1, -1 if word(product, "Type") == "Geosynthetic" else 0, "Tensile", "TensileCapacity"
        )
        if product is None or strength is None or (pullout := _pullout(case, product)) is None:
            case.not_imported.append(Text("reinforcement “{name}”", name=name))
            continue
        ends = case.looked_up([word(line, "Point1Id"), word(line, "Point2Id")], case.data_points)
        start, end = sorted(ends, key=lambda point: round(face.distance(shapely.Point(point)), 2))
        if number(product, "ShearForce", "Shear"):
            case.not_imported.append(Text("the shear force of “{name}”", name=name))
        if word(product, "ForceDistribution") != "Concentrated":
            case.warnings.append(
                Text(
                    "The force of “{name}” acts at the slip surface, and is not spread over the slices.",
                    name=name,
                )
            )
        factor = number(product, "ReinforcementForceReductionFactor", "TensileReductionFactor") or 1.0
        yield Reinforcement(
            start=start,
            end=end,
            tension=strength / factor / (1.0 if isinstance(pullout, Geosynthetic) else pullout.spacing),
            mode="passive" if is_on(product, "FofSDependent") else "active",
            pullout=pullout,
        )


def _pullout(case: Case, product: Element) -> Anchor | Nail | Geosynthetic | None:
    kind, factor = (
        word(product, "Type") or "Anchor",
        max(number(product, "PulloutReductionFactor") or 1.0, 1.0),
    )
    bond, is_frictional = (
        case.amount(product, 1, -2, "PulloutResistance"),
        is_on(product, "CalculatedPulloutResistance"),
    )
    if kind == "Geosynthetic" and (is_frictional or bond):
        faces = (number(product, "SurfaceAreaFactor") or 2.0) if is_frictional else 1.0
        adhesion = case.amount(product, 1, -2, "InterfaceAdhesion") if is_frictional else bond
        friction = (
            math.tan(math.radians(number(product, "InterfaceShearAngle") or 0.0)) if is_frictional else 0.0
        )
        return Geosynthetic(
            friction_angle=round(math.degrees(math.atan(friction * faces / 2)), 6),
            adhesion=(adhesion or 0.0) * faces / 2,
            wrapped=word(product, "FaceAnchorage").lower() != "false",
            factor=factor,
        )
    diameter, length = case.amount(product, 0, 1, "BondDiameter"), case.amount(product, 0, 1, "BondLength")
    spacing = case.amount(product, 0, 1, "Spacing") or case.size(0, 1)
    if is_frictional or not bond or not diameter:
        return None
    if kind == "Nail":
        plate = case.amount(product, 1, 0, "PlateCapacity")
        head = (
            0.0
            if word(product, "FaceAnchorage").lower() == "false"
            else None
            if plate is None
            else plate / spacing
        )
        return Nail(bond_stress=bond, diameter=diameter, spacing=spacing, factor=factor, head=head)
    if kind == "Anchor" and length:
        return Anchor(bond_stress=bond, diameter=diameter, spacing=spacing, factor=factor, bond_length=length)
    return None
