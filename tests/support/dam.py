"""The example dam, and variants of the template."""

import re
from pathlib import Path

from msgspec.structs import replace
from pypdf import PdfReader

import geodesk
from geodesk.analyses.running import run_analysis
from geodesk.design.dam.drawing.redraw import redrawn
from geodesk.design.dam.template import EarthDam
from geodesk.exchange.user.resources import EXAMPLES
from geodesk.model.paths import replaced
from geodesk.model.result import Effort
from geodesk.model.verdicts import Verdict
from geodesk.report.display import start_for_painting
from geodesk.report.export import write_pdf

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


def failed(result):
    return [str(check.label) for check in result.checks if not check.passes]


def warned(result):
    return " ".join(str(warning.message) for warning in result.warnings)


def reasons(result):
    """The warnings that forbid a pass."""
    return " ".join(str(each.message) for each in result.warnings if each.allows is not Verdict.PASSES)


def trial(name):
    return geodesk.load(Path(__file__).parents[1] / "verdicts" / "trials" / f"{name}.geodesk").sheets[0]


def moved(section, move):
    """Every x of the regions and the seepage."""

    def along(records, name):
        return tuple(replace(r, **{name: tuple((move(x), y) for x, y in getattr(r, name))}) for r in records)

    water = section.water
    water = replace(water, boundaries=along(water.boundaries, "line"), cut_offs=along(water.cut_offs, "line"))
    return replace(section, regions=along(section.regions, "outline"), water=water)


def mirrored(section):
    return replaced(moved(section, lambda x: -x), ("water", "upstream_side"), "right")


def with_soil(section, name, **values):
    soils = (replace(soil, **values) if soil.name == name else soil for soil in section.materials)
    return replace(section, materials=tuple(soils))


def dam_of(height, **options):
    tail = 0.12 * height if options.get("drain", "rock_toe") == "rock_toe" else 0.0
    template = EarthDam(depth=height - 2.1, tailwater_depth=tail, drawdown=0.25 * height, **options)
    section = template.sheet()
    return redrawn(replaced(section, ("dam", "crest_level"), round(section.reservoir.bed_level + height, 6)))


def report_faults(project, results, path):
    """Writes the report, and lists each heading or table that it lacks and each number that is none."""
    start_for_painting()
    write_pdf(project, results, path)
    text = " ".join(" ".join(page.extract_text().split()) for page in PdfReader(path).pages)
    solved = results.sheets[0].analyses
    wanted = [f"1.{number} {result.name}" for number, result in enumerate(solved, start=1)]
    wanted += [str(table.title) for result in solved for table in result.tables]
    return [words for words in wanted if words not in text] + re.findall(r"\b(?:nan|inf|None)\b", text)


def with_corner_moved(section, old, new):
    for index, region in enumerate(section.regions):
        outline = tuple(new if point == old else point for point in region.outline)
        section = replaced(section, ("regions", index, "outline"), outline)
    return section
