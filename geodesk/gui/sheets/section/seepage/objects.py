"""The seepage inputs of a section as objects: listed, added, deleted, and kept on the outline."""

from collections.abc import Iterator

from msgspec.structs import replace

from geodesk.geometry.regions.outline_paths import lies_on, reattached
from geodesk.model.edits.section import with_new_seepage
from geodesk.model.fields import Record
from geodesk.model.paths import Address
from geodesk.model.project import Section
from geodesk.model.section.permeability import Permeability
from geodesk.model.section.water import PiezometricLine, SeepageWater
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.text import Text, Words, _

WATER_LISTS = ("boundaries", "cut_offs")
READING_LISTS = ("probes", "flow_sections", "uplift_lines")


def listed(section: Section) -> Iterator[tuple[Address, str]]:
    """The objects inside the water and the seepage analyses, each with its heading."""
    for name in WATER_LISTS:
        for index in range(len(getattr(water_of(section), name))):
            yield ("water", name, index), _("Water")
    for place, analysis in enumerate(section.analyses):
        for name in READING_LISTS if isinstance(analysis, Seepage) else ():
            for index in range(len(getattr(analysis, name))):
                yield ("analyses", place, name, index), _("Readings")


def owner_of(address: Address) -> Address | None:
    """The items of these lists are objects of their own, though they lie inside the water or an analysis."""
    for depth, step in enumerate(address[:-1]):
        if step in WATER_LISTS or step in READING_LISTS:
            return address[: depth + 2]
    return None


def name_of(section: Section, address: Address) -> str | None:
    match address:
        case ("analyses", _, "probes", int(index)):
            return _("Probe {number}", number=index + 1)
        case ("water",) if isinstance(section.water, SeepageWater):
            return _("Levels and mesh")
    return None


def default_record(kind: type[Record]) -> Record | None:
    return Permeability(kx=1e-6) if kind is Permeability else None


def water_of(section: Section) -> SeepageWater:
    """As it is, or as it starts."""
    return section.water if isinstance(section.water, SeepageWater) else SeepageWater()


def with_water(section: Section, water: SeepageWater) -> Section:
    """The first seepage input brings an analysis with it, so that the flow is reported."""
    if not isinstance(section.water, SeepageWater):
        section = with_seepage_analysis(section)
    return replace(section, water=water)


def seepage_place(section: Section, shown: int = 0) -> int:
    """The seepage analysis that is shown, or else the first, or else where a new one will come."""
    places = [place for place, analysis in enumerate(section.analyses) if isinstance(analysis, Seepage)]
    return shown if shown in places else min(places, default=len(section.analyses))


def with_seepage_analysis(section: Section) -> Section:
    return section if seepage_place(section) < len(section.analyses) else with_new_seepage(section)


def deleted(section: Section, address: Address) -> Section | None:
    match address:
        case ("water",) | ("water", str()) if isinstance(section.water, SeepageWater):
            return _without_levels(section, address)
    return None


def _without_levels(section: Section, address: Address) -> Section:
    """Boundaries and cut-offs are objects of their own, and outlast the levels."""
    water = water_of(section)
    if address[-1] == "downstream_level":
        return replace(section, water=replace(water, downstream_level=None))
    bare = replace(water, upstream_level=None, downstream_level=None)
    is_kept = len(address) > 1 or (bare != water and (water.boundaries or water.cut_offs))
    return replace(section, water=bare if is_kept else None)


def constrained(before: Section, after: Section) -> Section:
    """Keeps the boundaries on the outline. One that a drag has carried along well is left alone."""
    old, new = before.water, after.water
    if not (isinstance(old, SeepageWater) and isinstance(new, SeepageWater)):
        return after
    if before.regions == after.regions or len(old.boundaries) != len(new.boundaries):
        return after
    followed = reattached(old, before.regions, after.regions).boundaries
    boundaries = tuple(
        now if found == then or (now != then and lies_on(now.line, after.regions)) else found
        for then, now, found in zip(old.boundaries, new.boundaries, followed, strict=True)
    )
    return replace(after, water=replace(new, boundaries=boundaries))


def warning(before: Section, after: Section) -> Words:
    match before.water, after.water:
        case PiezometricLine(), SeepageWater():
            return Text("Seepage has replaced the water line. Undo brings the line back.")
        case SeepageWater(), PiezometricLine():
            return Text(
                "The water line has replaced the seepage levels, boundaries and cut-offs. "
                "Undo brings them back."
            )
    return ""


def no_answer_hint(section: Section) -> Words:
    if not isinstance(section.water, SeepageWater):
        return ""
    used = {region.material for region in section.regions}
    if any(soil.permeability is None for soil in section.materials if soil.name in used):
        return Text("Select each soil in the list, and set its permeability.")
    return ""
