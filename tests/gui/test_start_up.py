"""What the program has loaded by each moment of its start, seen in a fresh process."""

import json
import subprocess
import sys

SCRIPT = """
import json, sys, time
from PySide6.QtWidgets import QApplication
import geodesk.gui.shell.application

application = QApplication([])
loaded = {"window": list(sys.modules)}
window = geodesk.gui.shell.application.MainWindow()
window.show()
window.files.open_example()
while not window.live.is_settled:
    application.processEvents()
    time.sleep(0.01)
loaded["factor"] = list(sys.modules)
print(json.dumps({**loaded, "answer": window.live.final(0, 0).as_dict()["status"]}))
window.live.solver.stop()
"""


def test_the_window_and_a_plain_slope_wait_only_for_what_they_need():
    run = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, check=True, timeout=120)
    loaded = json.loads(run.stdout)
    assert {"numba", "scipy", "ezdxf", "openpyxl", "babel"}.isdisjoint(loaded["window"])
    assert loaded["answer"] == "ok"
    solvers = {name for name in loaded["factor"] if name.startswith("geodesk.") and name.endswith(".solver")}
    assert solvers == {"geodesk.solvers.stability.solver"}
