"""A record and its response spectrum, to look at before it is used."""

import numpy as np

from geodesk.design.bearing.motions import synthetic
from geodesk.design.bearing.motions.ground import ground_of
from geodesk.design.bearing.motions.oscillators import pseudo_accelerations
from geodesk.design.bearing.spectrum.equivalent_linear import spectral_acceleration
from geodesk.design.bearing.working.history import ACCELERATION_AXIS, TIME_AXIS, ground_curve
from geodesk.model.bearing.motions import Motion
from geodesk.model.quantities import TIME
from geodesk.model.result import Column, Curve, Plot
from geodesk.model.text import Text

_PERIODS = np.geomspace(0.05, 6, 120)


def preview_plots(record: Motion) -> tuple[Plot, Plot]:
    """Unscaled. The synthetic record is shown at a nominal PGA of 1 m/s², beside its target."""
    ground = ground_of(record)
    spectrum = pseudo_accelerations(ground.shaking(ground.pga, _PERIODS[0] / 10), _PERIODS)
    curves = [Curve(ground.title, _PERIODS, spectrum)]
    if ground.is_synthetic:
        target = [spectral_acceleration(synthetic.TARGET, period) for period in _PERIODS.tolist()]
        curves.append(Curve(Text("Target: type 1, ground C"), _PERIODS, np.array(target)))
    return (
        Plot(ground.title, TIME_AXIS, ACCELERATION_AXIS, (ground_curve(ground, 1.0),)),
        Plot(
            Text("Response spectrum, 5 % damping"),
            Column(Text("Period"), TIME),
            ACCELERATION_AXIS,
            tuple(curves),
        ),
    )
