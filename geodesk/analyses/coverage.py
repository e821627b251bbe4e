"""The part of the file format that this version can analyse.

A file may hold more. It opens and saves whole, but an input that would be ignored must stop the analysis.
"""

from geodesk.model.fields import Record
from geodesk.model.water import SeepageWater


def is_offered(option: type[Record] | str) -> bool:
    """Whether a form should offer this kind of record, or this choice."""
    return option is not SeepageWater
