"""A test aboard may name its condition as the booklet prints it."""

import pytest

from booklet.support.messages import Phrase
from booklet.verdict.condition_names import condition_called, conditions_called, name_to_type
from tests.support.folders import copy_of

NAMES = {"arrival": Phrase("Arrival, 10% fuel", "Llegada, 10% de víveres"), "departure": "Sailing"}


@pytest.mark.parametrize("typed", ["arrival", "Arrival", "ARRIVAL 10 % fuel", "llegada, 10% de viveres"])
def test_case_accents_and_language_do_not_matter(typed):
    assert condition_called(typed, NAMES) == "arrival"


def test_a_name_that_two_loadings_share_is_neither():
    names = {"full": "Full catch", "full-other": "Full catch"}
    assert (condition_called("Full catch", names), name_to_type("full", names)) == (None, "full")


def test_a_name_beside_its_id_stays_a_condition_of_its_own():
    typed = ["departure", "Sailing", "Llegada"]
    assert conditions_called(typed, NAMES) == {one: one for one in typed}


def test_a_boat_is_the_same_by_names_as_by_ids(tmp_path):
    folder = copy_of("sardina", tmp_path)
    before = folder.study()
    folder.edit("vessel.toml", '"departure"', '"salida de puerto con todos los consumibles"')
    after = folder.study()
    assert [(one.id, one.gm) for one in after.conditions] == [(one.id, one.gm) for one in before.conditions]
    # The chapters find what was aboard by the id.
    assert after.vessel.settings.roll_test == before.vessel.settings.roll_test
