"""Joins the tools, commands and menus of a section's subjects, in the order that the user sees."""

from msgspec.structs import replace

from geodesk.design.dam.template import EarthDam
from geodesk.figures.overlays import Overlay
from geodesk.gui.document.edits import try_edit
from geodesk.gui.sheets.commands import Command, Host, analysis_chooser
from geodesk.gui.sheets.controls import SheetControls, Submenu
from geodesk.gui.sheets.section.common import soils
from geodesk.gui.sheets.section.common import tools as common
from geodesk.gui.sheets.section.dam import menu as dam
from geodesk.gui.sheets.section.geogrid import menu as geogrid
from geodesk.gui.sheets.section.kind import SectionKind
from geodesk.gui.sheets.section.pit import menu as pit
from geodesk.gui.sheets.section.seepage import menu as seepage
from geodesk.gui.sheets.section.stability import tools as stability
from geodesk.model.edits.section import with_new_analysis
from geodesk.model.section.actions import Seismic
from geodesk.model.stability.analyses import Stability
from geodesk.model.templates.geogrid import GeogridSlope
from geodesk.model.templates.pit import BenchedWall
from geodesk.model.templates.section import TEMPLATES
from geodesk.model.text import Text, _


def _add_earthquake(host: Host) -> None:
    try_edit(host.document, _("Add earthquake"), lambda s: replace(s, seismic=s.seismic or Seismic(kh=0.1)))
    host.document.select(("seismic",))


SECTION = SheetControls(
    kind=SectionKind(),
    add_sheet=Text("Add a &section"),
    templates_title=Text("Soil sections"),
    templates=(*TEMPLATES, BenchedWall, GeogridSlope, EarthDam),
    tools=(
        (common.RegionTool, common.LayerTool, common.WaterTool),
        (
            stability.CircleTool,
            stability.PolylineTool,
            stability.EntryTool,
            stability.ExitTool,
            stability.DepthTool,
        ),
        (common.PressureTool, common.LineLoadTool, common.ReinforcementTool, common.CrackTool),
    ),
    commands=(
        Command(Text("Add &soil"), lambda host: soils.add_soil(host.document), is_listed=True),
        analysis_chooser(
            {Stability: with_new_analysis, **seepage.NEW_ANALYSES, **geogrid.NEW_ANALYSES, **pit.NEW_ANALYSES}
        ),
        Command(Text("Add &earthquake"), _add_earthquake, "pulse"),
    ),
    submenus=(Submenu(Text("Soil &library"), soils.fill_library_menu),),
    designs=(seepage.MENU, geogrid.MENU, dam.MENU, pit.MENU),
    overlays=(
        *(Overlay.HATCHES, Overlay.REGION_NUMBERS, Overlay.WATER, Overlay.LOADS, Overlay.SURFACE),
        *(Overlay.SLICES, Overlay.TRIALS, Overlay.THRUST_LINE, Overlay.AVAILABLE_FORCE, Overlay.LIMITS),
        *(Overlay.FREE_SURFACE, Overlay.HEADS, Overlay.PRESSURES, Overlay.FLOW_LINES),
        *(Overlay.GRADIENT, Overlay.MESH),
    ),
    fill_context_menu=soils.fill_soil_menu,
)
