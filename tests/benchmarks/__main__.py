"""python -m tests.benchmarks [NAME ...]: prints Geodesk's figures beside its peers', from one run."""

import argparse
import os
import platform
import sys
import tempfile

from geodesk.exchange.user.folders import HOME_VARIABLE
from tests.benchmarks import (
    bearing,
    dam,
    drag,
    geogrid,
    imports,
    pit,
    search,
    seepage,
    start,
    truss,
    verdicts,
)

BENCHMARKS = {
    "search": search.against_peers,
    "start": start.against_studio,
    "drag": drag.latency,
    "size": search.with_size,
    "imports": imports.with_size,
    "truss": truss.live_budget,
    "pit": pit.inverse_answers,
    "thoroughness": search.thoroughness,
    "thoroughness-spencer": search.spencer_thoroughness,
    "thoroughness-polyline": search.polyline_thoroughness,
    "verdicts": verdicts.against_long_searches,
    "seepage": seepage.against_xslope,
    "seepage-size": seepage.with_size,
    "seepage-dams": seepage.random_dams,
    "seepage-drag": seepage.previews,
    "seepage-window": drag.coupled_previews,
    "geogrid": geogrid.in_searches,
    "geogrid-slopes": geogrid.random_slopes,
    "dam": dam.against_xslope,
    "dam-variants": dam.variants,
    "bearing": bearing.against_opensees,
    "bearing-length": bearing.with_length,
    "bearing-cores": bearing.with_cores,
}

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(BENCHMARKS)}; default: all")
names = parser.parse_args().names or list(BENCHMARKS)
if unknown := set(names) - BENCHMARKS.keys():
    parser.error(f"unknown benchmark: {', '.join(unknown)}")
print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
missed = []
home = tempfile.TemporaryDirectory()  # the user's own settings neither count nor change
os.environ[HOME_VARIABLE] = home.name
for name in names:
    print(f"\n{name}", flush=True)
    for line, met in BENCHMARKS[name]():
        print(f"  {line}{'' if met is None else '  [met]' if met else '  [MISSED]'}", flush=True)
        if met is not None and not met:
            missed.append(name)
sys.exit(1 if missed else 0)
