"""A template for each preset bearing."""

from typing import Annotated, ClassVar

from msgspec.structs import replace

from geodesk.model.bearing.devices import Device
from geodesk.model.bearing.presets import PRESETS
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.edits.bearing import new_bearing
from geodesk.model.fields import fields_of
from geodesk.model.templates.template import Template

_SHEET = fields_of(Bearing)


class BearingTemplate(Template, frozen=True, kw_only=True):
    device: ClassVar[Device]
    weight: Annotated[float, _SHEET["weight"].spec] = 1000.0
    design_pga: Annotated[float, _SHEET["design_pga"].spec] = 4.0

    def sheet(self) -> Bearing:
        sheet = new_bearing(str(Bearing.label), self.device)
        return replace(sheet, weight=self.weight, design_pga=self.design_pga)


TEMPLATES: tuple[type[BearingTemplate], ...] = tuple(
    type(name, (BearingTemplate,), {"__module__": __name__, **preset._asdict()})
    for name, preset in PRESETS.items()
)
