import ezdxf
import numpy as np
import pytest

import geodesk
from geodesk.analyses.running import run_analysis
from geodesk.exchange.user.resources import EXAMPLES
from geodesk.report.dxf import write_dxf


def drawing(example, path):
    sheet = geodesk.load(EXAMPLES / f"{example}.geodesk").sheets[0]
    write_dxf(sheet, sheet.analyses[0], run_analysis(sheet, sheet.analyses[0]), path)
    document = ezdxf.readfile(path)
    assert not document.audit().errors
    return sheet, document.modelspace()


def test_a_node_keeps_its_outline_in_metres_and_its_verdict(tmp_path):
    node, space = drawing("truss-support-node", tmp_path / "node.dxf")
    paths = [np.array(line.get_points("xy"))[: len(node.outline)] for line in space.query("LWPOLYLINE")]
    assert any(len(path) == len(node.outline) and np.allclose(path, node.outline) for path in paths)
    assert any(note.dxf.text.endswith("Fails.") for note in space.query('TEXT[layer=="Geodesk notes"]'))


def test_a_bearing_is_drawn_at_its_size_and_has_no_water(tmp_path):
    _bearing, space = drawing("pendulum-bearing", tmp_path / "bearing.dxf")
    widths = [np.ptp(np.array(hatch.paths[0].vertices)[:, 0]) for hatch in space.query("HATCH")]
    assert max(widths) == pytest.approx(1.179, abs=1e-3)
    assert "Geodesk water" not in {entity.dxf.layer for entity in space}
