"""The example dam, and variants of the template."""

import geodesk
from geodesk.analyses.running import run_analysis
from geodesk.dam.drawing import redrawn
from geodesk.dam.template import EarthDam
from geodesk.exchange.resources import EXAMPLES
from geodesk.model.paths import replaced
from geodesk.model.result import Effort

EXAMPLE = EXAMPLES / "earth-dam.geodesk"
OPTIONS = {
    "barrier": (None, "core", "screen"),
    "cut_off": (None, "trench", "sheet_piles", "blanket"),
    "drain": (None, "rock_toe", "pipe"),
    "protection": ("riprap", "slabs", "pitching"),
    "berms": (0, 1),
}


def example():
    return geodesk.load(EXAMPLE).sheets[0]


def solved(section, kind, quick=False, **settings):
    return run_analysis(section, kind(name="asked", **settings), Effort(quick=quick))


def dam_of(height, **options):
    tail = 0.12 * height if options.get("drain", "rock_toe") == "rock_toe" else 0.0
    template = EarthDam(depth=height - 2.1, tailwater_depth=tail, drawdown=0.25 * height, **options)
    section = template.sheet()
    return redrawn(replaced(section, ("dam", "crest_level"), round(section.reservoir.bed_level + height, 6)))


def with_corner_moved(section, old, new):
    for index, region in enumerate(section.regions):
        outline = tuple(new if point == old else point for point in region.outline)
        section = replaced(section, ("regions", index, "outline"), outline)
    return section
