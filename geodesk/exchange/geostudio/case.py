"""One analysis of a GeoStudio file: its units, its points and its regions."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element

from geodesk.exchange.common.outcome import as_name, damaged
from geodesk.exchange.geostudio.file import GeoStudioFile, child, children, number, word
from geodesk.model.errors import InputError
from geodesk.model.quantities import Point, Points
from geodesk.model.text import Text, Words
from geodesk.model.units import FOOT, POUND, TONNE

# The unit weight of water tells the units that the numbers are stored in: their force and their length.
_SYSTEMS = {
    9.807: (1.0, 1.0),
    62.4: (POUND, FOOT),
    1.0: (TONNE, 1.0),
    0.0624: (1000 * POUND, FOOT),
    9807: (0.001, 1.0),
}


class Case:
    def __init__(self, file: GeoStudioFile, analysis: Element) -> None:
        self.file, self.analysis = file, analysis
        self.name = as_name(word(analysis, "Name")) or as_name(word(analysis, "Kind")) or "GeoStudio"
        self.entry = child(file.item(analysis, "StabilityItems/*", "SlopeItems/*"), "Entry")
        self.water_entry = child(file.item(analysis, "WaterItems/*"), "Entry")
        self.context = file.item(analysis, "Contexts/*")
        self.not_imported: list[Words] = []  # each may change the factor
        self.warnings: list[Words] = []
        self._force, self._length, self.water_weight = self._units()
        geometries = children(file.root, "Geometries/Geometry", "GeometryItems") or [file.root]
        chosen = int(number(analysis, "GeometryId") or 1)
        if not 1 <= chosen <= len(geometries):
            raise damaged("GeoStudio", "GeometryId")
        self.geometry = geometries[chosen - 1]
        self.points = self._placed(children(self.geometry, "Points/*"))
        self.data_points = self._placed(children(self.entry, "DataPoints/*")) or self.points

    def size(self, forces: int, lengths: int) -> float:
        return float(self._force**forces * self._length**lengths)

    def amount(self, node: Element | None, forces: int, lengths: int, *names: str) -> float | None:
        """A value in stored units, given the powers of force and length in it."""
        return (
            None
            if (value := number(node, *names)) is None
            else float(f"{value * self.size(forces, lengths):.12g}")
        )

    def point(self, node: Element | None) -> Point:
        return self.amount(node, 0, 1, "X") or 0.0, self.amount(node, 0, 1, "Y") or 0.0

    def looked_up(self, ids: Iterable[str], points: dict[str, Point]) -> Points:
        try:
            return tuple(points[key.strip()] for key in ids)
        except KeyError as error:
            raise InputError(
                self.name, Text("point {number} is missing", number=as_name(error.args[0]))
            ) from None

    def line_of(self, node: Element | None) -> Points:
        ids = (word(point, "Number") or point.text or "" for point in children(node, "DataPoints/*"))
        return self.looked_up(ids, self.data_points)

    def outlines(self) -> list[tuple[str, Points, str]]:
        """Each region's number, its outline, and the number of its material if it has one."""
        uses = children(self.context, "GeometryUsesMaterials/*", "RegionUsesMaterials/*")
        materials = {word(use, "ID").removeprefix("Regions-"): word(use, "Entry", "UsesID") for use in uses}
        return [
            (
                key := word(region, "ID"),
                self.looked_up(word(region, "PointIDs").split(","), self.points),
                materials.get(key, ""),
            )
            for region in children(self.geometry, "Regions/*")
        ]

    def _placed(self, nodes: list[Element]) -> dict[str, Point]:
        """A deleted point keeps its number and loses its coordinates."""
        return {word(node, "ID", "Number"): self.point(node) for node in nodes if word(node, "X", "Y")}

    def _units(self) -> tuple[float, float, float]:
        root = self.file.root
        stated = number(self.water_entry, "UnitWaterWeight") or number(
            child(root, "Coordinates/EngCoords"), "UnitWaterWeight"
        )
        stated = stated or number(child(root, ".//UnitWaterWeight/.."), "UnitWaterWeight")
        if not stated:
            system = word(child(root, "Coordinates/EngCoords"), "UnitSystem")
            stated = 62.4 if system == "Imperial" else 9.807
            if not system:
                self.warnings.append(Text("The file names no unit. Lengths are taken in metres."))
        for usual, (force, length) in _SYSTEMS.items():
            if 0.9 < stated / usual < 1.15:
                return force, length, float(f"{stated * force / length**3:.6g}")
        raise InputError(
            self.name, Text("its units are not known: water weighs {value}", value=f"{stated:g}")
        )
