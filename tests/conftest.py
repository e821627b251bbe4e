import os
import sys

import pytest
from hypothesis import settings

from geodesk.analyses.dispatch import prepare_solvers
from geodesk.exchange.user.folders import HOME_VARIABLE
from geodesk.exchange.user.languages import use_language
from geodesk.model.units import System, use_system

# Window tests must not depend on a desktop's focus. Elsewhere `offscreen` has no fonts.
if sys.platform.startswith("linux"):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=150, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _compiled_kernels():
    prepare_solvers()


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """Each test has settings of its own, and leaves the units and the language as it found them."""
    monkeypatch.setenv(HOME_VARIABLE, str(folder := tmp_path_factory.mktemp("home")))
    yield folder
    use_system(System.SI)
    use_language("en")
