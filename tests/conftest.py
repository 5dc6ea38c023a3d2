import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.support")

from tests.support.folders import copy_of  # noqa: E402

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.function_scoped_fixture, HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture
def albatros(tmp_path):
    return copy_of("albatros", tmp_path)


@pytest.fixture
def fao(tmp_path):
    return copy_of("fao-example", tmp_path)
