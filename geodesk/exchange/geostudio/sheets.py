"""A GeoStudio file as sheets: one for each analysis, since each may have its own soils, water and loads."""

import numpy as np
from msgspec.structs import replace

from geodesk.exchange.common.outcome import Imported, as_name
from geodesk.exchange.geostudio.actions import crack_of, loads_of, reinforcement_of, seismic_of
from geodesk.exchange.geostudio.analyses import analyses_of
from geodesk.exchange.geostudio.case import Case
from geodesk.exchange.geostudio.file import GeoStudioFile, children, word
from geodesk.exchange.geostudio.soils import soil_of
from geodesk.exchange.geostudio.water import Soils, is_steady_seepage, seepage_of, water_of
from geodesk.geometry.regions.ground import ground_line
from geodesk.geometry.regions.validation import check_project
from geodesk.model.edits.names import free_name
from geodesk.model.errors import InputError
from geodesk.model.project import Project, Region, Section
from geodesk.model.section.materials import Material
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.text import Text, Words, _

_MOST_ANALYSES = 200


def geostudio_sheets(file: GeoStudioFile) -> Imported:
    imported, faults = Imported(), []
    analyses = children(file.root, "Analyses/*")
    if len(analyses) > _MOST_ANALYSES:
        raise InputError(
            Text("Analyses"),
            Text("holds {count}; the limit is {most}", count=len(analyses), most=_MOST_ANALYSES),
        )
    for analysis in sorted(analyses, key=lambda each: (is_steady_seepage(each), word(each, "Name"))):
        name, kind = (
            as_name(word(analysis, "Name")),
            as_name(f"{word(analysis, 'Kind')} {word(analysis, 'Method')}"),
        )
        if "slope" not in word(analysis, "Kind").lower() and not is_steady_seepage(analysis):
            imported.skipped.append(_about(name, kind))
            continue
        try:
            case = Case(file, analysis)
            sheet = _sheet(case, imported)
        except InputError as error:
            faults.append(error)
            imported.skipped.append(_about(name, str(error)))
            continue
        imported.sheets.append(replace(sheet, name=free_name(sheet.name, (s.name for s in imported.sheets))))
        imported.used.append(_about(name, kind))
        lacks = [Text("Not imported: {what}", what=what) for what in case.not_imported]
        shortfalls = [
            soil.shortfall for soil in sheet.materials if soil.shortfall and not is_steady_seepage(analysis)
        ]
        for warning in {str(warning): warning for warning in (*lacks, *shortfalls, *case.warnings)}.values():
            imported.warn(_about(name, warning))
    if not imported.sheets:
        raise (
            faults[0]
            if faults
            else InputError((), Text("holds no slope stability or steady seepage analysis"))
        )
    return imported


def _about(name: str, cause: Words) -> Text:
    return Text("{what}: {cause}", what=name, cause=cause)


def _sheet(case: Case, imported: Imported) -> Section:
    if "3d" in word(case.analysis, "Kind").lower():
        raise InputError(case.name, Text("is three-dimensional"))
    regions, soils = _regions(case, imported)
    sheet = _checked(
        Section(
            name=case.name,
            water_unit_weight=case.water_weight,
            materials=tuple(soils.values()),
            regions=regions,
        )
    )
    if is_steady_seepage(case.analysis):
        return _checked(replace(sheet, water=seepage_of(case, case), analyses=(Seepage(name=_("Seepage")),)))
    if not len(ground := ground_line(regions)):
        raise InputError(case.name, Text("its lines enclose no area"))
    water, soils = water_of(case, soils)
    sheet = replace(
        sheet,
        materials=tuple(soils.values()),
        water=water,
        loads=tuple(loads_of(case, ground)),
        seismic=seismic_of(case),
        tension_crack=crack_of(case, ground),
        reinforcement=tuple(reinforcement_of(case, ground)),
    )
    return _checked(replace(sheet, analyses=analyses_of(case, ground)))


def _checked(sheet: Section) -> Section:
    try:
        check_project(Project(sheets=(sheet,)))
    except InputError as error:
        raise InputError(error.place.replace("sheets[0]", sheet.name), error.cause) from None
    return sheet


def _regions(case: Case, imported: Imported) -> tuple[tuple[Region, ...], Soils]:
    """A region without a material is no part of the analysis."""
    materials, outlines = case.file.by_id("Materials/*"), case.outlines()
    soils: dict[str, Material] = {}
    regions = []
    for number, outline, key in outlines:
        if key in ("", "0"):
            imported.skipped.append(
                _about(case.name, Text("region {number}, which has no material", number=as_name(number)))
            )
            continue
        if key not in materials:
            raise InputError(case.name, Text("unknown material “{name}”", name=as_name(key)))
        if key not in soils:
            name = as_name(word(materials[key], "Name")) or _("Soil {number}", number=len(soils) + 1)
            own = tuple(Region(outline=points) for _number, points, other in outlines if other == key)
            _checked(Section(name=case.name, regions=own))
            levels = ground_line(own)[:, 1]
            top = float(levels[0]) if len(levels) and np.ptp(levels) == 0 else None
            soils[key] = soil_of(case, materials[key], free_name(name, (s.name for s in soils.values())), top)
        regions.append(
            Region(material=soils[key].name, outline=outline[:-1] if outline[0] == outline[-1] else outline)
        )
    if not regions:
        raise InputError(case.name, Text("no region has a material"))
    if unused := [as_name(word(material, "Name")) for key, material in materials.items() if key not in soils]:
        imported.skipped.append(_about(case.name, Text("unused materials {names}", names=", ".join(unused))))
    return tuple(regions), soils
