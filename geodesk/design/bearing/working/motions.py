"""The title of a record, and its plots."""

import numpy as np

from geodesk.design.bearing.history.trace import kept_indices
from geodesk.design.bearing.motions.ground import GroundMotion
from geodesk.design.bearing.motions.response_spectrum import ResponseSpectrum
from geodesk.design.bearing.working.amounts import ACCELERATION_AXIS, TIME_AXIS
from geodesk.model.quantities import TIME
from geodesk.model.result import Column, Curve, Plot
from geodesk.model.text import Text


def title_of(ground: GroundMotion) -> Text:
    if ground.is_synthetic:
        return Text("“{name}” (synthetic)", name=ground.record.name)
    return Text("“{name}”", name=ground.record.name)


def ground_curve(ground: GroundMotion, scale: float) -> Curve:
    kept = kept_indices(ground.samples)
    label = Text("Ground (synthetic)") if ground.is_synthetic else Text("Ground")
    return Curve(
        label,
        ground.step * np.arange(len(ground.samples), dtype=np.float64)[kept],
        scale * ground.samples[kept],
    )


def preview_plots(ground: GroundMotion, spectrum: ResponseSpectrum) -> tuple[Plot, Plot]:
    curves = [Curve(title_of(ground), spectrum.periods, spectrum.accelerations)]
    if spectrum.target is not None:
        curves.append(Curve(Text("Target: type 1, ground C"), spectrum.periods, spectrum.target))
    period_axis = Column(Text("Period"), TIME)
    return (
        Plot(title_of(ground), TIME_AXIS, ACCELERATION_AXIS, (ground_curve(ground, 1.0),)),
        Plot(Text("Response spectrum, 5 % damping"), period_axis, ACCELERATION_AXIS, tuple(curves)),
    )
