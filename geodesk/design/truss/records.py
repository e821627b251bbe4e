"""What each analysis hands to its figure, in the sheet's coordinates, and how checks are cited and ranked."""

from dataclasses import dataclass

from geodesk.geometry.welding import Array
from geodesk.model.quantities import Point, Points
from geodesk.model.text import Text, Words
from geodesk.model.verdicts import Check


@dataclass(frozen=True)
class FailureLine:
    """The worst line of one check."""

    name: Text
    points: Points
    check: Check
    letters: tuple[tuple[str, Point], ...] = ()
    compression_zone: Points = ()


@dataclass(frozen=True)
class StrengthDetail:
    lines: tuple[FailureLine, ...]  # the first is the one that can be dragged


@dataclass(frozen=True)
class WorstPoint:
    """A check that has a place."""

    name: Words
    point: Point
    check: Check


@dataclass(frozen=True)
class CrackingDetail:
    x: Array  # (sections, levels), like the next three
    y: Array
    tension: Array  # NaN where a point is skipped
    utilisation: Array
    worst: tuple[WorstPoint, ...]  # one for each zone, the governing one first
    approximate: Points  # the outline of that zone
    section_x: float
    section_y: Array
    section_stresses: dict[str, Array]  # by the names of STRESSES


@dataclass(frozen=True)
class DetailingDetail:
    flags: tuple[tuple[Point, str, bool], ...]  # the place and clause of each breach, and whether it fails


def equation(number: int) -> Text:
    return Text("Equation ({number})", number=number)


def severity(check: Check) -> float:
    """The utilisation, made comparable where there is no capacity."""
    if check.utilisation is None:
        return 0.0 if check.passes else float("inf")
    return check.utilisation
