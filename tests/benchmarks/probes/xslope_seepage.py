"""Times xslope's mesh and solve on a dam with a reservoir at its left and an upright face at its right."""

import json
import math
import sys
import tempfile
import time
from pathlib import Path

from shapely import Polygon, get_parts, unary_union
from xslope import fileio, mesh, seep

sheet = json.loads(Path(sys.argv[1]).read_text("utf-8"))["sheets"][0]
names = [material["name"] for material in sheet["materials"]]
shapes = [Polygon(region["outline"]) for region in sheet["regions"]]
left, bottom, right, top = unary_union(shapes).bounds
upstream, downstream = (each["head"] for each in sheet["water"]["boundaries"][:2])
strength = {"gamma": 20, "option": "mc", "u": "none", "c": 5, "phi": 30}
front = {"alpha": 0, "unsat": "lf", "kr0": 1e-4, "h0": (bottom - top) / 100}
data = {
    "unit_system": "si",
    "time_unit": "sec",
    "gamma_water": 9.81,
    "tcrack_depth": 0.0,
    "tcrack_water": 0.0,
    "k_seismic": 0.0,
    "reinforcement_lines": [],
    "circles": [{"Xo": (left + right) / 2, "Yo": top + 10, "Depth": bottom, "R": top + 10 - bottom}],
    "polygons": [
        {"mat_id": names.index(region["material"]), "polygon": part}
        for index, region in enumerate(sheet["regions"])
        for part in get_parts(shapes[index] - unary_union(shapes[index + 1 :]))
    ],
    "materials": [
        {"name": each["name"], **dict.fromkeys(("k1", "k2"), each["permeability"]["kx"]), **strength, **front}
        for each in sheet["materials"]
    ],
    "seepage_bc": {
        "specified_heads": [
            {"head": head, "coords": [(x, bottom), (x, head)]}
            for x, head in ((left, upstream), (right, downstream))
        ],
        "specified_fluxes": [],
        "exit_face": [(right, downstream), (right, top)],
    },
}
with tempfile.TemporaryDirectory() as folder:
    book = str(Path(folder, "model.xlsx"))
    fileio.save_slope_data_to_xlsx(data, book, template=fileio.default_template_path())
    data = fileio.load_slope_data(book)

start = time.process_time()
size = math.sqrt(1.155 * data["domain_polygon"].area / int(sys.argv[2]))
grid = mesh.build_mesh_from_polygons(mesh.get_material_polygons(data), size, "tri3")
flow = seep.run_seepage_analysis(seep.build_seep_data(grid, data), max_iter=1000)
seconds = time.process_time() - start
print(
    "\n" + json.dumps({"discharge": float(flow["flowrate"]), "nodes": len(grid["nodes"]), "seconds": seconds})
)
