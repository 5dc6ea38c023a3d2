"""Figures written with their units. The factors are those of NIST SP 811, appendix B."""

from contextlib import suppress
from math import isfinite

import pytest
from hypothesis import given
from hypothesis import strategies as st

import booklet
from booklet.support import units
from booklet.support.quantities import QuantityError, read_quantity
from tests.support.folders import copy_of


@pytest.mark.parametrize(
    ("text", "dimension", "metric"),
    [
        ("46 ft", units.LENGTH, 14.0208),
        ("12 ft 6 in", units.LENGTH, 3.81),
        ("12'6\"", units.LENGTH, 3.81),
        ("-12′-6″", units.LENGTH, -3.81),
        ("5 1/2 in", units.LENGTH, 0.1397),
        ("1' 5½\"", units.LENGTH, 0.4445),
        ("2,5 m", units.LENGTH, 2.5),
        ("0,125 m", units.LENGTH, 0.125),
        ("72000 lb", units.MASS, 32.65865),
        ("1,200.5 lbs.", units.MASS, 0.5445376),
        ("1,200,000 lb", units.MASS, 544.3108),
        ("35 LT", units.MASS, 35.56164),
        ("10 short tons", units.MASS, 9.071847),
        ("100 ft²", units.AREA, 9.290304),
        ("10 ft-LT", units.MOMENT, 3.096911),
        ("1000 lb·ft", units.MOMENT, 0.1382550),
        ("8.5 lb/gal", units.DENSITY, 1.018525),
        ("64 lb/ft3", units.DENSITY, 1.025182),
        ("300 hp", units.POWER, 300),
        ("74.56999 kW", units.POWER, 100),
        ("10 mph", units.SPEED, 8.689762),
        ("10 psf", units.PRESSURE, 478.8026),
        ("98.0665 kN", units.FORCE, 10),
        ("10.3 ft-deg", units.GZ_AREA, 0.05479357),
    ],
)
def test_a_figure_is_read_in_its_unit(text, dimension, metric):
    assert read_quantity(text, dimension) == pytest.approx(metric, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "dimension", "cause"),
    [
        ("35 tons", units.MASS, "metric, long or short"),
        ("3 ft-ton", units.MOMENT, "metric, long or short"),
        ("300 gal", units.MASS, "volume"),
        ("1,200 lb", units.MASS, "1200 or 1.2"),
        ("1.250 kg", units.MASS, "1250 or 1.25"),
        ("46 ft", units.MASS, "this is a length"),
        ("12 ft 6 in", units.MASS, "this is a length"),
        ("12 ft 14 in", units.LENGTH, "a foot or more"),
        ("12 ft 6", units.LENGTH, "not a known unit"),
        ("46 cubits", units.LENGTH, "not a known unit"),
        ("51/2 in", units.LENGTH, "proper fraction"),
        ("1.2.3 m", units.LENGTH, "not a number"),
        ("46", units.LENGTH, "no unit"),
    ],
)
def test_what_is_in_doubt_is_refused(text, dimension, cause):
    with pytest.raises(QuantityError, match=cause):
        read_quantity(text, dimension)


@given(st.text("0123456789.,/-+e '\"ftinm", max_size=14))
def test_any_text_is_read_or_refused(text):
    with suppress(QuantityError):
        assert isfinite(read_quantity(text, units.LENGTH))


def test_a_refusal_gives_file_line_cause_and_remedy(tmp_path):
    problem = copy_of("albatros", tmp_path).edit("vessel.toml", "vcg = 2.72", 'vcg = "9 lb"').problem()
    assert (problem.file, problem.line) == ("vessel.toml", 25)
    assert "this is a mass, and a length is needed" in problem.cause
    assert "46 ft" in problem.remedy


def test_a_bare_number_is_metric_whatever_the_pages_print(tmp_path):
    folder = copy_of("albatros", tmp_path).edit("vessel.toml", "format = 1", 'format = 1\nunits = "us"')
    assert booklet.load(folder.path).settings.lightship.vcg == 2.72
