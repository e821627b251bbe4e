"""The Seepage menu."""

from functools import partial

from geodesk.gui.sheets.commands import Command, NewAnalyses, add_analysis
from geodesk.gui.sheets.controls import DesignMenu
from geodesk.gui.sheets.section.seepage import tools
from geodesk.model.edits.section import with_new_seepage
from geodesk.model.project import Section
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.text import Text

NEW_ANALYSES: NewAnalyses[Section] = {Seepage: with_new_seepage}
MENU = DesignMenu(
    Text("&Seepage"),
    (Command(Text("Add a seepage &analysis"), partial(add_analysis, change=with_new_seepage)),),
    (
        tools.UpstreamTool,
        tools.DownstreamTool,
        tools.CutOffTool,
        tools.DrainTool,
        tools.HeadTool,
        tools.FaceTool,
        tools.FluxTool,
        tools.ProbeTool,
        tools.FlowSectionTool,
        tools.UpliftTool,
    ),
)
