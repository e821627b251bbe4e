"""Carries a section's layers on past its sides."""

from collections.abc import Iterator

from msgspec.structs import replace

from geodesk.geometry.welding import WELD
from geodesk.model.project import Region, Section


def widened(section: Section, by: float) -> Section:
    """Each region that has an upright edge on a side runs on level from it."""
    x = [x for region in section.regions for x, _ in region.outline]
    sides = (min(x), -by), (max(x), by)

    def with_extensions(region: Region) -> Iterator[Region]:
        yield region
        for start, end in zip(region.outline, (*region.outline[1:], region.outline[0]), strict=True):
            for side, shift in sides:
                if max(abs(start[0] - side), abs(end[0] - side)) < WELD < abs(end[1] - start[1]):
                    yield replace(
                        region, outline=(start, end, (side + shift, end[1]), (side + shift, start[1]))
                    )

    return replace(section, regions=tuple(part for each in section.regions for part in with_extensions(each)))
