import pytest


@pytest.fixture
def bare(albatros):
    """The trawler without her hull, so that only her tables can speak."""
    return albatros.remove("hull.stl")
