import os
from pathlib import Path

import pytest

from openmodelica import OpenModelica


@pytest.fixture(scope="session")
def third_party_results() -> Path:
    """The folder of results that other tools computed, which the project does not ship."""
    folder = os.environ.get("THIRD_PARTY_RESULTS")
    if not folder:
        pytest.skip("set THIRD_PARTY_RESULTS to a folder of other tools' results")
    return Path(folder)


@pytest.fixture(scope="session")
def openmodelica() -> OpenModelica:
    found = OpenModelica.find()
    if found is None:
        pytest.skip("put omc on the path, or set OPENMODELICA_HOME to the folder above it")
    return found
