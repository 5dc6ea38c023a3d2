"""A Study works out each of its parts when it is first asked for."""

import pytest

import booklet
from booklet.cli.verdicts import print_study
from tests.support.folders import EXAMPLES


def studied(example):
    return booklet.study(booklet.load(EXAMPLES / example))


def test_the_verdict_needs_no_limit():
    study = studied("albatros")
    assert study.status == "pass"
    assert not {"limits", "guide", "provisos", "clauses"} & set(vars(study))


@pytest.mark.parametrize("example", ["anchoa", "gaviota"])
def test_check_works_out_nothing_that_it_does_not_print(example, capsys):
    study = studied(example)
    print_study(study)
    assert ": complies" in capsys.readouterr().out
    assert not {"guide", "orders", "example", "flooding", "tanks"} & set(vars(study))
    assert "max_kg" not in vars(study.limits)
    assert study.limits.permits is None or "situations" not in vars(study.limits.permits)


def test_the_order_of_asking_changes_no_figure():
    checked_first, direct = studied("anchoa"), studied("anchoa")
    assert checked_first.provisos and checked_first.guide.rows
    assert checked_first.results() == direct.results()
