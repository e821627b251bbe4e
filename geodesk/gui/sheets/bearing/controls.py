"""A pendulum bearing's commands, templates and time bar."""

from functools import partial
from pathlib import Path
from typing import get_args

from geodesk.exchange.project.file import SUFFIX
from geodesk.gui.sheets.bearing.kind import BearingKind
from geodesk.gui.sheets.bearing.records import ask_for_record, import_record, offer_synthetic
from geodesk.gui.sheets.bearing.time_bar import TimeBar
from geodesk.gui.sheets.commands import Command, Host, analysis_chooser
from geodesk.gui.sheets.controls import SheetControls
from geodesk.model.bearing.analyses import BearingAnalysis
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.edits.bearing import starting_value
from geodesk.model.fields import Record
from geodesk.model.paths import appended
from geodesk.model.templates.bearing import TEMPLATES
from geodesk.model.text import Text


def _with_analysis(kind: type[Record], sheet: Bearing) -> Bearing:
    return appended(sheet, ("analyses",), starting_value(sheet, kind))


def _take_file(host: Host, path: Path) -> bool:
    if is_record := path.suffix.lower() != SUFFIX:
        import_record(host, path)
    return is_record


BEARING = SheetControls(
    kind=BearingKind(),
    add_sheet=Text("Add a pendulum &bearing"),
    templates_title=Text("Pendulum bearings"),
    templates=TEMPLATES,
    commands=(
        Command(Text("&Import a record…"), ask_for_record, is_listed=True),
        Command(Text("Add the s&ynthetic record…"), offer_synthetic, "waveform"),
        analysis_chooser({kind: partial(_with_analysis, kind) for kind in get_args(BearingAnalysis)}),
    ),
    bars=(TimeBar,),
    take_file=_take_file,
)
