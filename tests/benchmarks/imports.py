"""CPU time to import a DXF of loose segments, as its size grows tenfold."""

import tempfile
import time
from functools import partial
from pathlib import Path

from geodesk.exchange.common.choices import Choices
from geodesk.exchange.importer import read_source
from tests.support.imports import areas, drawn, strata


def with_size():
    seconds = {}
    with tempfile.TemporaryDirectory() as folder:
        for count in (5_000, 50_000):
            path = drawn(Path(folder) / "strata.dxf", partial(strata, segments=count))
            start = time.process_time()
            source = read_source(path)
            read = time.process_time() - start
            area = sum(areas(source.build(Choices())).values())
            seconds[count] = time.process_time() - start
            line = f"{count} segments: {seconds[count]:.1f} s, {read:.1f} s reading; area {area:.1f}"
            yield line, abs(area - 45_000) < 1
    ratio = seconds[50_000] / seconds[5_000]
    yield f"ten times the segments take {ratio:.1f} times as long", ratio < 15
