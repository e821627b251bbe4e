"""A truss node's tools, commands and templates."""

from functools import partial
from typing import get_args

from geodesk.gui.document.edits import try_adding, try_edit
from geodesk.gui.sheets.commands import Command, Host, analysis_chooser
from geodesk.gui.sheets.controls import SheetControls
from geodesk.gui.sheets.truss import tools
from geodesk.gui.sheets.truss.kind import TrussKind
from geodesk.model.edits import truss, truss_additions
from geodesk.model.templates.truss import TEMPLATES
from geodesk.model.text import Text, _
from geodesk.model.truss.analyses import NodeAnalysis
from geodesk.model.truss.sheet import TrussNode


def _add_combination(host: Host) -> None:
    try_adding(host.document, _("Add combination"), truss_additions.with_combination, "combinations")


def _add_steel_values(host: Host) -> None:
    try_adding(host.document, _("Add steel values"), truss_additions.with_steel_values, "steels")


def _mirror(host: Host) -> None:
    def in_place(sheet: TrussNode) -> TrussNode:
        return truss.mirrored(sheet, (min(sheet.outline)[0] + max(sheet.outline)[0]) / 2)

    if try_edit(host.document, _("Mirror"), in_place):
        host.document.fit_wanted.emit()


TRUSS = SheetControls(
    kind=TrussKind(),
    add_sheet=Text("Add a &truss node"),
    templates_title=Text("Truss nodes"),
    templates=TEMPLATES,
    tools=(
        (tools.OutlineTool, tools.MemberTool, tools.BearingTool, tools.TendonTool, tools.BarTool),
        (tools.StirrupTool, tools.EdgeBarTool, tools.MeshTool, tools.TieTool),
    ),
    commands=(
        Command(Text("Add com&bination"), _add_combination, is_listed=True),
        Command(Text("Add steel &values"), _add_steel_values, is_listed=True),
        analysis_chooser(
            {kind: partial(truss_additions.with_analysis, kind=kind) for kind in get_args(NodeAnalysis)}
        ),
        Command(Text("&Mirror"), _mirror, "flip-horizontal"),
    ),
)
