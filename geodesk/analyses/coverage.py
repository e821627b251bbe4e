"""The part of the file format that this version can analyse.

A file may hold more. It opens and saves whole, but an input that would be ignored must stop the analysis.
"""

from collections.abc import Iterator

from geodesk.model.actions import LineLoad, Pressure, Seismic, TensionCrack
from geodesk.model.analyses import METHODS, Analysis, Polyline, PolylineSearch, Stability
from geodesk.model.errors import NoAnswer
from geodesk.model.fields import Record
from geodesk.model.materials import Envelope, Impenetrable, Undrained
from geodesk.model.project import Section
from geodesk.model.reinforcement import Reinforcement
from geodesk.model.seepage import Seepage
from geodesk.model.text import Text
from geodesk.model.water import SeepageWater
from geodesk.stability.records import METHOD_CODES

_UNSOLVED_RECORDS = {
    *(Undrained, Envelope, Impenetrable, SeepageWater, Polyline, PolylineSearch),
    *(Pressure, LineLoad, Seismic, TensionCrack, Reinforcement),
}
_UNSOLVED_METHODS = METHODS.keys() - METHOD_CODES.keys()


def is_offered(option: type[Record] | str) -> bool:
    """Whether a form should offer this kind of record, or this choice."""
    return option not in _UNSOLVED_RECORDS and option not in _UNSOLVED_METHODS


def require_covered(section: Section, analysis: Analysis) -> None:
    if missing := next(_uncovered(section, analysis), None):
        raise NoAnswer(Text("This version of Geodesk cannot analyse: {what}.", what=missing))


def _uncovered(section: Section, analysis: Analysis) -> Iterator[Text]:
    if isinstance(analysis, Seepage):
        return
    used = {region.material for region in section.regions}
    inputs: list[Record | None] = [analysis, section.water, section.seismic, section.tension_crack]
    inputs += [*section.loads, *section.reinforcement]
    inputs += [material.strength for material in section.materials if material.name in used]
    if isinstance(analysis, Stability):
        inputs.append(analysis.surface)
        if not is_offered(analysis.method):
            yield METHODS[analysis.method]
    yield from (record.label for record in inputs if record and not is_offered(type(record)))
