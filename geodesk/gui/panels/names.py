"""What the panels call each object."""

from geodesk.model.paths import Address, value_at
from geodesk.model.project import Section
from geodesk.model.text import _, one_line


def name_of(section: Section, address: Address) -> str:
    match address:
        case ("regions", int(index)):
            return _("Region {number}", number=index + 1)
    record = value_at(section, address)
    return one_line(str(getattr(record, "name", record.label)))
