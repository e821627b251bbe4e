"""Each peer lives in an environment of its own, under build/."""

import json
import os
import subprocess
import sys
from pathlib import Path

PROBES = Path(__file__).parent / "probes"
_HOME = Path(__file__).parents[2] / "build" / "peers"
_REQUIREMENTS = {
    "xslope": "xslope[gui]==1.1.1",
    "xslope-fem": "xslope[fem]==1.1.1",
    "pyslope": "pyslope==1.4.0",
    "opensees": "openseespy==3.7.1.2",
}


def python_of(peer):
    folder = _HOME / peer
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    stamp = folder / "installed.txt"
    if not stamp.exists() or stamp.read_text("utf-8") != _REQUIREMENTS[peer]:
        print(f"  installing {_REQUIREMENTS[peer]}", flush=True)
        subprocess.run([sys.executable, "-m", "venv", "--clear", folder], check=True)
        subprocess.run([python, "-m", "pip", "install", "-q", _REQUIREMENTS[peer]], check=True)
        stamp.write_text(_REQUIREMENTS[peer], "utf-8")
    return python


def probe(python, script, *arguments, **variables):
    """Runs a probe, and returns the JSON line that it prints among whatever else."""
    command = [python, PROBES / script, *arguments]
    done = subprocess.run(
        command, capture_output=True, encoding="utf-8", env=os.environ | variables, timeout=600
    )
    lines = [line for line in done.stdout.splitlines() if line.startswith("{")]
    if not lines:
        raise RuntimeError(f"{script} gave no result:\n{done.stderr[-2000:]}")
    return json.loads(lines[-1])


def side_by_side(ours, theirs):
    """Both results. Ours is timed before and after theirs, since the machine's speed drifts."""
    before, peer, after = ours(), theirs(), ours()
    return before | {"seconds": (before["seconds"] + after["seconds"]) / 2}, peer
