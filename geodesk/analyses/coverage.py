"""The part of the file format that this version can analyse.

A file may hold more. It opens and saves whole, but an input that would be ignored must stop the analysis.
"""

from geodesk.model.analyses import Analysis
from geodesk.model.errors import NoAnswer
from geodesk.model.fields import Record
from geodesk.model.project import Section
from geodesk.model.seepage import Seepage
from geodesk.model.text import Text
from geodesk.model.water import SeepageWater


def is_offered(option: type[Record] | str) -> bool:
    """Whether a form should offer this kind of record, or this choice."""
    return option is not SeepageWater


def require_covered(section: Section, analysis: Analysis) -> None:
    if isinstance(analysis, Seepage):
        return
    for record in (analysis, section.water):
        if record and not is_offered(type(record)):
            raise NoAnswer(Text("This version of Geodesk cannot analyse: {what}.", what=record.label))
