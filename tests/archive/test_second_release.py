"""tests/support/second-release was issued and signed by version 0.2.0. Never issue it again.

The seiner overrides every chapter with a copy of that version's. The panga has an acknowledgement and an approval.
"""

import pytest

import booklet
from tests.support.commands import run
from tests.support.folders import ROOT
from tests.support.pages import WebPage
from tests.support.signed import pdf_signatures

ARCHIVE = ROOT / "tests/support/second-release"
ARCHITECT, AUTHORITY = (
    ROOT / f"tests/support/second-release-certificates/{name}.pem" for name in ("architect", "authority")
)


def test_it_verifies_with_its_signatures():
    result = run("verify", ARCHIVE, "--trust", ARCHITECT, "--trust-authority", AUTHORITY)
    assert (result.exit_code, result.output.count("with a trusted certificate")) == (0, 3)
    assert [holds for _, holds, _ in pdf_signatures(ARCHIVE / "lisa/A.approval-1.pdf")] == [True, True]


@pytest.mark.parametrize(("name", "words"), [("anchoa", "Bodega 2 refrigerada"), ("lisa", "ISO 12217-1")])
def test_its_inputs_open_whole(name, words, tmp_path):
    inputs = ARCHIVE / name / "A/inputs"
    study = booklet.build(inputs, tmp_path, pdf=False)
    stored = {path.relative_to(inputs).as_posix() for path in inputs.rglob("*") if path.is_file()}
    assert set(study.vessel.files) == stored
    assert words in WebPage(tmp_path / "inputs/index.html").text
    assert not any("matches no finding" in one["message"] for one in study.results("en")["findings"])


def test_recomputing_says_which_pass_was_corrected_and_why():
    output = " ".join(run("verify", ARCHIVE / "anchoa", "--recompute").output.split())
    assert "complies as issued, and now incomplete" in output
    assert "[gear_fast]" in output
    assert "language was" not in output
