"""Times xslope's circle search by a given method, on dry Mohr-Coulomb regions that do not overlap."""

import json
import sys
import tempfile
import time
from pathlib import Path

from shapely import Polygon, unary_union
from xslope import fileio, search

sheet = json.loads(Path(sys.argv[1]).read_text("utf-8"))["sheets"][0]
names = [material["name"] for material in sheet["materials"]]
polygons = [
    {"mat_id": names.index(r["material"]), "polygon": Polygon(r["outline"])} for r in sheet["regions"]
]
left, bottom, right, top = unary_union([item["polygon"] for item in polygons]).bounds
data = {
    "unit_system": "si",
    "time_unit": "sec",
    "gamma_water": 9.81,
    "tcrack_depth": 0.0,
    "tcrack_water": 0.0,
    "k_seismic": 0.0,
    "reinforcement_lines": [],
    "polygons": polygons,
    "circles": [{"Xo": (left + right) / 2, "Yo": top + 10, "Depth": bottom, "R": top + 10 - bottom}],
    "materials": [
        {
            "name": material["name"],
            "gamma": material["unit_weight"],
            "option": "mc",
            "u": "none",
            "c": material["strength"]["cohesion"],
            "phi": material["strength"]["friction_angle"],
        }
        for material in sheet["materials"]
    ],
}
with tempfile.TemporaryDirectory() as folder:
    book = str(Path(folder, "model.xlsx"))
    fileio.save_slope_data_to_xlsx(data, book, template=fileio.default_template_path())
    data = fileio.load_slope_data(book)

start = time.perf_counter()
data = {**data, "circles": search.generate_starting_circles(data), "circular": True}
ranked, _, _, circles = search.circular_search(data, sys.argv[2])
seconds = time.perf_counter() - start
print(
    "\n"
    + json.dumps({"factor_of_safety": ranked[0]["FS"], "surfaces_tried": len(circles), "seconds": seconds})
)
