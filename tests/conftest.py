import os
import sys

import pytest
from hypothesis import settings

from geodesk.analyses.running import prepare_solvers

# Window tests must not depend on a desktop's focus. Elsewhere `offscreen` has no fonts.
if sys.platform.startswith("linux"):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=150, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _compiled_kernels():
    prepare_solvers()
