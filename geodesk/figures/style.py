"""Colours and hatches. Soils are muted, and their hatches tell them apart in a grey print."""

from geodesk.figures.primitives import Fill, Hatch, Stroke
from geodesk.model.verdicts import Verdict

INK = "#22272e"
FAINT = "#6b7380"
PAPER = "#ffffff"
WATER = "#1769c4"
CRITICAL = "#c62828"
PASSING = "#1b7a3d"
NOT_PROVED = "#b26400"
WARNING = "#8a5a00"
OUT_OF_DATE = "#9aa0a8"
SELECTED = "#e07b00"
LOAD = "#6a3d9a"
CRACK = "#7a4b20"
REINFORCEMENT = "#00695c"
GUIDE = "#0e7490"  # search limits and construction lines, which must not read as a verdict
CURVES = (WATER, CRITICAL, PASSING, LOAD, WARNING, INK)
VERDICT_COLOURS = {
    Verdict.PASSES: PASSING,
    Verdict.FAILS: CRITICAL,
    Verdict.NOT_PROVED: NOT_PROVED,
    None: INK,
}

OUTLINE = Stroke("#4a4640", 0.7)
POND = Fill("#d3e7fa")
NO_SOIL = Fill("#f1f2f4")

_COLOURS = ("#ead9ab", "#c9b49c", "#b9cbb0", "#d9b8a6", "#b9c0cc", "#dcd08e", "#c9b6c9", "#a9c7c4", "#cfcac0")
_HATCHES: tuple[Hatch, ...] = (
    ((0.2, 0.25, 0.24, 0.25), (0.7, 0.45, 0.74, 0.45), (0.4, 0.8, 0.44, 0.8)),
    ((0.1, 0.25, 0.45, 0.25), (0.6, 0.75, 0.95, 0.75)),
    ((0.25, 0.75, 0.75, 0.25),),
    ((0.3, 0.5, 0.7, 0.5), (0.5, 0.3, 0.5, 0.7)),
    ((0.25, 0.35, 0.5, 0.65), (0.5, 0.65, 0.75, 0.35)),
    ((0.25, 0.25, 0.75, 0.75),),
    ((0.3, 0.65, 0.5, 0.3), (0.5, 0.3, 0.7, 0.65), (0.7, 0.65, 0.3, 0.65)),
    ((0.3, 0.3, 0.7, 0.7), (0.3, 0.7, 0.7, 0.3)),
)


# Viridis (van der Walt and Smith), which colour-blind readers and a grey print keep in order.
SCALE = ("#440154", "#46327e", "#365c8d", "#277f8e", "#1fa187", "#4ac16d", "#a0da39", "#e5d91f")


def verdict_colour(verdict: Verdict | None) -> str:
    return VERDICT_COLOURS[verdict]


def soil_fill(index: int) -> Fill:
    return Fill(_COLOURS[index % len(_COLOURS)], _HATCHES[index % len(_HATCHES)])
