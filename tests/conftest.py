import gc
import os
import shutil

import pytest
from hypothesis import HealthCheck, Phase, settings

os.environ["BOOKLET_LANG"] = "en"
# As the command sets them: the matrices are too small for threads, and little of the garbage is in cycles.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(200_000)
pytest.register_assert_rewrite("tests.support")

from tests.support.archives import two_revisions  # noqa: E402
from tests.support.browser import browser, page  # noqa: E402, F401
from tests.support.folders import STUDIES, copy_of  # noqa: E402
from tests.support.signed import _signed, keys, signed  # noqa: E402, F401

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    phases=[Phase.explicit, Phase.generate],  # shrinking a whole study takes minutes
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _own_studies(request):
    """A test that patches the program shares no study with another. Only the latest few are kept."""
    is_patched = "monkeypatch" in request.fixturenames
    for key in list(STUDIES)[: None if is_patched else -12]:
        del STUDIES[key]
    yield
    if is_patched:
        STUDIES.clear()


@pytest.fixture
def albatros(tmp_path):
    return copy_of("albatros", tmp_path)


@pytest.fixture
def tabled(albatros):
    """The trawler with her tables alone, under FAO's book."""
    return albatros.remove("hull.stl").edit("vessel.toml", '"uy-dm34", ', "")


@pytest.fixture
def launch(tmp_path):
    """Without her compartments, which are slow to flood, and so under Ecuador's book alone."""
    return copy_of("gaviota", tmp_path).remove("compartments.csv").edit("vessel.toml", '"uy-dm70", ', "")


@pytest.fixture
def fao(tmp_path):
    return copy_of("fao-example", tmp_path)


@pytest.fixture(scope="session")
def _issued(tmp_path_factory):
    return two_revisions(tmp_path_factory.mktemp("issued"))


@pytest.fixture
def archive(_issued, tmp_path):
    return shutil.copytree(_issued, tmp_path / "archive")
