"""The Open pit menu."""

from collections.abc import Callable
from functools import partial

from geodesk.gui.document.edits import try_edit
from geodesk.gui.sheets.commands import Command, Host, NewAnalyses, add_analysis
from geodesk.gui.sheets.controls import DesignMenu
from geodesk.gui.sheets.section.common.section import section_of
from geodesk.gui.sheets.section.pit.objects import with_analysis
from geodesk.gui.sheets.section.pit.porosity_dialog import PorosityDialog
from geodesk.gui.sheets.section.pit.tools import (
    BeddingTool,
    ContactTool,
    DraglineTool,
    ExcavatorTool,
    SlipTool,
    TruckTool,
)
from geodesk.model.paths import replaced
from geodesk.model.pit.analyses import PitAnalysis, PitCheck, PitDesign, PitDump, PitLoad
from geodesk.model.project import Section
from geodesk.model.text import Text, _


def _adding(analysis: PitAnalysis) -> Callable[[Host], None]:
    return lambda host: add_analysis(host, partial(with_analysis, analysis=analysis))


def _choose_scheme(host: Host) -> None:
    """For the design that is shown, or else for a new one."""
    from geodesk.gui.sheets.section.pit.scheme_dialog import SchemeDialog

    document = host.document
    shown, address = document.analysis, ("analyses", document.analysis_index)

    def take(design: PitDesign) -> None:
        if isinstance(shown, PitDesign):
            try_edit(document, _("Choose a scheme"), lambda s: replaced(s, address, design), address)
        else:
            _adding(design)(host)

    design = shown if isinstance(shown, PitDesign) else PitDesign(name="")
    host.show_dialog(SchemeDialog(section_of(document), design, take))


NEW_ANALYSES: NewAnalyses[Section] = {
    kind: partial(with_analysis, analysis=kind(name="")) for kind in (PitCheck, PitDesign)
}
MENU = DesignMenu(
    Text("Open &pit"),
    (
        Command(Text("Steepest &angle"), _adding(PitDesign(name="")), "angle-acute"),
        Command(
            Text("Greatest &height"), _adding(PitDesign(name="", find="height")), "arrow-expand-vertical"
        ),
        Command(Text("Choose a &scheme…"), _choose_scheme, "view-grid-outline"),
        Command(Text("&Check the wall"), _adding(PitCheck(name="")), "check"),
        Command(Text("Safe set&back"), _adding(PitLoad(name="", slope="working")), "arrow-expand-horizontal"),
        Command(Text("Design a &dump"), _adding(PitDump(name="", slope="working")), "terrain"),
        Command(
            Text("Saturated weight from &porosity…"),
            lambda host: host.show_dialog(PorosityDialog(host.document)),
            "water-percent",
        ),
    ),
    (ContactTool, BeddingTool, SlipTool, ExcavatorTool, DraglineTool, TruckTool),
)
