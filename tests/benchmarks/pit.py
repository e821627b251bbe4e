"""CPU time for an inverse answer, in plain circle searches of the same wall. The target is 20."""

import statistics
import time

from msgspec.structs import replace

from geodesk import CircleSearch, PiezometricLine, PitDesign, PitDump, Stability
from geodesk.analyses.running import run_analysis
from geodesk.design.pit.schemes import convex_profile
from geodesk.model.result import Effort
from tests.support.pit import bedding, rock, wall

TARGET = 20
SEARCH = Stability(name="search", method="bishop", surface=CircleSearch(), cross_check=False)
DESIGN = PitDesign(name="design", required_factor=1)
WET = PiezometricLine(line=((0, 0), (40, 15)))
CASES = {  # a height, an angle, a soil, the rest of the section, and the question
    "V, angle": (300, 45, rock(40, 26, 2.5), {}, DESIGN),
    "V, height": (300, 45, rock(40, 26, 2.5), {}, replace(DESIGN, find="height")),
    "VI": (300, 45, rock(40, 26, 2.5), {}, replace(DESIGN, scheme="VI")),
    "III": (20, 60, rock(20, 30, 2.5), {"contacts": (bedding(5, 20, 40),)}, DESIGN),
    "IX": (150, 40, rock(20, 25, 2.5), {"contacts": (bedding(10, 15, 0),)}, DESIGN),
    "X": (266, 40, rock(34.2, 27.5, 2.5), {"contacts": (bedding(0, 19, 50),)}, DESIGN),
    "VII, wet": (30, 35, rock(2, 30, 2), {"water": WET}, DESIGN),
    "VII, weak base": (30, 35, rock(2, 30, 2), {"base": rock(3, 10, 1.9, "Clay")}, DESIGN),
    "dump": (40, 28, rock(1.5, 32, 1.9), {"contacts": (bedding(2, 12, 0),)}, PitDump(name="dump")),
}


def seconds(sections, analysis, quick):
    """The median over a drag of the crest."""
    times, result = [], run_analysis(sections[0], analysis)
    for section in sections[1:]:
        if not quick:
            convex_profile._unit_face.cache_clear()
        start = time.process_time()
        result = run_analysis(section, analysis, Effort(quick, result))
        times.append(time.process_time() - start)
        assert not result.failure, result.failure.message
    return statistics.median(times)


def inverse_answers():
    for name, (height, angle, soil, more, question) in CASES.items():
        drags = [
            [wall(height * (1 + (6 * run + step) / 200), angle, soil, **more) for step in range(6)]
            for run in range(3)
        ]
        plain = seconds(drags[0], SEARCH, quick=False)
        dragged, written = (
            seconds(drags[1], question, True) / plain,
            seconds(drags[2], question, False) / plain,
        )
        yield f"{name}: {dragged:.1f} searches of {1e3 * plain:.1f} ms in a drag", dragged <= TARGET
        yield f"{name}: {written:.1f} on release, verified and with its chart", written <= TARGET
