"""What every template is."""

from geodesk.model.fields import Record
from geodesk.model.project import Sheet


class Template(Record, frozen=True, kw_only=True):
    """Every field has a default, so that the preview starts with a drawing."""

    def sheet(self) -> Sheet:
        raise NotImplementedError
