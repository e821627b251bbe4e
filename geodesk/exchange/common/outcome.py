"""What an import gives: sheets, and the account of what was used and what was not."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
import shapely
from msgspec.structs import replace

from geodesk.geometry.tracing.tiles import Tiling, rounded_points
from geodesk.geometry.welding import WELD, Array
from geodesk.model.edits.section import with_new_analysis, with_sheet
from geodesk.model.errors import InputError
from geodesk.model.fields import LARGEST_NUMBER
from geodesk.model.paths import replaced
from geodesk.model.project import Project, Region, Section
from geodesk.model.quantities import LENGTH, Amount, Point, Position
from geodesk.model.section.lines import crossing_faults
from geodesk.model.section.materials import Material, NotGiven, incomplete_soil
from geodesk.model.section.water import PiezometricLine
from geodesk.model.text import Text, Words, one_line
from geodesk.model.validation import MOST_VERTICES, WIDEST_SECTION
from geodesk.model.verdicts import Notice

_LONGEST_NAME = 120


@dataclass
class Imported:
    sheets: list[Section] = field(default_factory=list)
    used: list[Words] = field(default_factory=list)
    skipped: list[Words] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)  # what was assumed, and what needs a look

    def warn(self, message: Words, place: Point | None = None) -> None:
        self.warnings.append(Notice(message, place))

    @property
    def account(self) -> list[tuple[Text, list[Words]]]:
        parts = (
            (Text("To check"), [warning.message for warning in self.warnings]),
            (Text("Skipped"), self.skipped),
            (Text("Used"), self.used),
        )
        return [(title, lines) for title, lines in parts if lines]

    @property
    def is_addition(self) -> bool:
        """Soils or water without regions belong on a section that is already there."""
        return not any(sheet.regions for sheet in self.sheets)

    def added_to(self, project: Project, at: int) -> tuple[Project, int]:
        """The project with the import in it, and the sheet to show. An empty section at `at` gives way."""
        current, sheets = project.sheets[at], list(self.sheets)
        if isinstance(current, Section) and self.is_addition:
            return replaced(project, ("sheets", at), _supplied(current, sheets[0])), at
        if isinstance(current, Section) and current == Section(name=current.name, analyses=current.analyses):
            project = replace(project, sheets=project.sheets[:at] + project.sheets[at + 1 :])
            at -= 1
        for position, sheet in enumerate(sheets, start=at + 1):
            project = with_sheet(project, sheet, position)
        return project, at + 1

    def regions_of(self, tiling: Tiling) -> tuple[Region, ...]:
        if tiling.thinning:
            self._warn_of_thinning(tiling.thinning)
        return tiling.regions

    def water_along(self, line: Array, name: str) -> PiezometricLine | None:
        if len(line) > MOST_VERTICES:
            tolerance, whole = WELD / 2, shapely.linestrings(line)
            while len(line) > MOST_VERTICES:
                line = shapely.get_coordinates(shapely.simplify(whole, tolerance := 2 * tolerance))
            self._warn_of_thinning(tolerance)
        points = rounded_points(line)
        for fault in crossing_faults(points):
            self.skipped.append(Text("Water line “{name}”: {cause}", name=name, cause=fault))
            return None
        self.used.append(Text("Water line “{name}”, points: {count}", name=name, count=len(points)))
        return PiezometricLine(line=points)

    def add_section(
        self,
        name: str,
        regions: tuple[Region, ...],
        water: PiezometricLine | None,
        soils: Iterable[Material] = (),
    ) -> None:
        known = {soil.name: soil for soil in soils}
        drawn = {
            str(r.material): known.get(str(r.material)) or incomplete_soil(str(r.material))
            for r in regions
            if r.material
        }
        section = Section(name=name, materials=tuple((drawn | known).values()), regions=regions, water=water)
        self.sheets.append(with_new_analysis(section))
        if regions:
            corners = np.concatenate([region.outline for region in regions])
            low, high = (Position(tuple(corner)) for corner in (corners.min(axis=0), corners.max(axis=0)))
            self.used.append(
                Text("Regions: {count}, from {low} to {high}", count=len(regions), low=low, high=high)
            )
        self.warnings += [Notice(soil.shortfall) for soil in section.materials if soil.shortfall]

    def _warn_of_thinning(self, tolerance: float) -> None:
        message = Text(
            "Lines were simplified by about {tolerance}, to fit the limit of {most} vertices.",
            tolerance=Amount(tolerance, LENGTH),
            most=MOST_VERTICES,
        )
        self.warn(message)


def as_name(text: str) -> str:
    """A file's text as a name that can be saved."""
    text = unicodedata.normalize("NFC", text)
    return " ".join(one_line(text).encode(errors="replace").decode().split())[:_LONGEST_NAME].strip()


def check_extent(points: Array) -> None:
    if not np.abs(points).max() <= LARGEST_NUMBER or np.ptp(points, axis=0).max() > WIDEST_SECTION:
        raise InputError(
            (), Text("reaches further than {most}; check the units", most=Amount(WIDEST_SECTION, LENGTH, 0))
        )


def damaged(kind: str, place: Words = "") -> InputError:
    return InputError(place, Text("is damaged, or is not a {kind} file", kind=kind))


def _supplied(section: Section, source: Section) -> Section:
    """Soils of the same name take what the table gives, and keep the rest; the others are added."""
    given = {soil.name.casefold(): soil for soil in source.materials}
    soils = []
    for soil in section.materials:
        if new := given.pop(soil.name.casefold(), None):
            if not new.lacks_weight:
                soil = replace(soil, unit_weight=new.unit_weight, weight_missing=False)
            if not isinstance(new.strength, NotGiven) or isinstance(soil.strength, NotGiven):
                soil = replace(soil, strength=new.strength)
            extras = {name: getattr(new, name) for name in ("saturated_unit_weight", "ru", "permeability")}
            soil = replace(soil, **{name: value for name, value in extras.items() if value is not None})
        soils.append(soil)
    return replace(section, materials=(*soils, *given.values()), water=source.water or section.water)
