"""Times pySlope on ACADS 1(a). Its default search misses the published factor, so it is given more."""

import json
import time

from pyslope import Material, Slope

slope = Slope(height=10, angle=None, length=20)
slope.set_materials(Material(unit_weight=20, friction_angle=19.6, cohesion=3, depth_to_bottom=15))
slope.update_analysis_options(slices=50, iterations=2500)
start = time.perf_counter()
slope.analyse_slope()
seconds = time.perf_counter() - start
print(
    json.dumps(
        {"factor_of_safety": slope.get_min_FOS(), "surfaces_tried": len(slope._search), "seconds": seconds}
    )
)
