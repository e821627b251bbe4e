"""Times OpenSeesPy on a single pendulum bearing: springs side by side, its quickest model of one."""

import json
import sys
import time
from pathlib import Path

import openseespy.opensees as ops

case = json.loads(Path(sys.argv[1]).read_text("utf-8"))
envelope = Path(sys.argv[1]).with_name("envelope.txt")
gravity, yield_displacement = 9.81, 1e-7

ops.model("basic", "-ndm", 1, "-ndf", 1)
ops.node(1, 0.0)
ops.node(2, 0.0, "-mass", 1.0)
ops.fix(1, 1)
ops.uniaxialMaterial("Elastic", 1, gravity / case["radius"])
ops.uniaxialMaterial("ElasticPP", 2, gravity * case["friction"] / yield_displacement, yield_displacement)
ops.uniaxialMaterial("Parallel", 3, 1, 2)
ops.element("zeroLength", 1, 1, 2, "-mat", 3, "-dir", 1)
ops.timeSeries("Path", 1, "-dt", case["record_step"], "-values", *case["accelerations"])
ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
ops.recorder("EnvelopeNode", "-file", str(envelope), "-node", 2, "-dof", 1, "disp")
ops.constraints("Plain")
ops.numberer("Plain")
ops.system("BandGeneral")
ops.test("NormDispIncr", 1e-10, 50)
ops.algorithm("Newton")
ops.integrator("Newmark", 0.5, 0.25)
ops.analysis("Transient")

start = time.process_time()
status = ops.analyze(case["steps"], case["step"])
seconds = time.process_time() - start
ops.wipe()
if status == 0:
    print(
        json.dumps({"seconds": seconds, "peak_displacement": float(envelope.read_text("utf-8").split()[-1])})
    )
