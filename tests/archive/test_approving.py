import json
import shutil
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

import pytest
from pypdf import PdfReader

from booklet.publishing import output
from booklet.render.parts.cover import cover
from tests.support.archives import issue
from tests.support.commands import run
from tests.support.crashes import content_of, states_on_the_way
from tests.support.folders import ROOT, box
from tests.support.keys import PASSWORD
from tests.support.pages import pdf_pages
from tests.support.signed import approve, pdf_signatures, redo_hashes, trusting, withdraw


def stamp_in_field(path):
    return PdfReader(path).get_fields()["Authority"]["/TU"]


def test_the_copy_aboard_bears_both_signatures(signed):
    copy = signed / "box/A.approval-1.pdf"
    assert copy.read_bytes().startswith((signed / "box/A/booklet.pdf").read_bytes())
    assert pdf_signatures(copy) == [
        ("Architect", True, "ENTIRE_REVISION"),
        ("Authority", True, "ENTIRE_FILE"),
    ]
    assert "/Version" not in PdfReader(copy).root_object
    assert "Harbour master\nReference 12/26" in stamp_in_field(copy)


def test_an_unsigned_stamp_leaves_the_architects_signature_valid(signed):
    approve(signed / "box/B")
    assert pdf_signatures(signed / "box/B.approval-1.pdf") == [("Architect", True, "ENTIRE_REVISION")]
    assert "Not digitally signed" in stamp_in_field(signed / "box/B.approval-1.pdf")


def test_a_booklet_of_the_first_release_is_stamped_in_its_language(tmp_path, keys):
    archive = shutil.copytree(ROOT / "tests/support/format-1", tmp_path / "archive")
    assert approve(archive / "sardina/A", "--sign", keys.port.p12).exit_code == 0
    assert "APROBADO: revisión A" in pdf_pages(archive / "sardina/A.approval-2.pdf")[0]
    assert pdf_signatures(archive / "sardina/A.approval-2.pdf") == [("Authority", True, "ENTIRE_FILE")]


@pytest.mark.parametrize(
    ("text", "printed"), [('#panic("x") *a* $b$ <c>', None), ("Port 港", "Port [U+6E2F]"), ("W" * 500, None)]
)
def test_the_stamp_takes_any_text(archive, text, printed):
    assert approve(archive / "box/B", "--condition", text).exit_code == 0
    cover = pdf_pages(archive / "box/B.approval-1.pdf")[0]
    assert (printed or text).replace(" ", "") in cover.replace(" ", "")


def test_the_stamp_follows_its_box_off_a_crowded_cover(tmp_path, monkeypatch):
    def crowded(context):
        usual = cover(context)
        return replace(usual, blocks=usual.blocks * 2)

    monkeypatch.setattr("booklet.render.edition.cover", crowded)
    issue(box(tmp_path), "A", tmp_path / "archive")
    assert approve(tmp_path / "archive/box/A").exit_code == 0
    first, second, *_ = pdf_pages(tmp_path / "archive/box/A.approval-1.pdf")
    assert "APPROVED" not in first and "APPROVED" in second and "Maritime authority" in second


def test_the_authority_is_told_of_a_failing_vessel(tmp_path):
    issue(box(tmp_path, kg=2.4), "A", tmp_path / "archive", "--allow-failing")
    said, vessel_archive = approve(tmp_path / "archive/box/A").output, tmp_path / "archive/box"
    assert said.index("does not comply") < said.index("proviso: estimated-lightship") < said.index("Recorded")
    told = json.loads((vessel_archive / "A.approval-1.json").read_bytes())["told"]
    assert (told["status"], told["provisos"][0]["kind"]) == ("fail", "estimated-lightship")
    assert (
        "Approved knowing the verdict: DOES NOT COMPLY" in pdf_pages(vessel_archive / "A.approval-1.pdf")[0]
    )


def test_a_broken_chain_is_not_approved(archive):
    redo_hashes(archive / "box/A")
    before, result = content_of(archive), approve(archive / "box/B")
    assert (result.exit_code, "broken chain" in result.output, content_of(archive)) == (2, True, before)


@pytest.mark.parametrize(
    "wrong", [("--expires", "2001-01-01"), ("--condition", " "), ("--condition", "x" * 300) * 2]
)
def test_an_impossible_approval_is_refused(archive, wrong):
    before, result = content_of(archive), approve(archive / "box/B", *wrong)
    assert (result.exit_code, wrong[0] in result.output, content_of(archive)) == (2, True, before)


def test_an_approval_lapses_after_its_last_day(archive, monkeypatch):
    last = date.today() + timedelta(10)
    approve(archive / "box/B", "--expires", last, "--condition", "By day only")
    said = []
    for day in (last, last + timedelta(1)):
        noon = datetime(day.year, day.month, day.day, 12, tzinfo=UTC)
        monkeypatch.setenv("SOURCE_DATE_EPOCH", f"{noon.timestamp():.0f}")
        said.append(run("verify", archive / "box/B").output)
    assert ["approved by" in one for one in said] == [True, False]
    assert "has lapsed" in said[1] and "Condition: By day only" in said[0]


def test_a_withdrawal_deletes_nothing(signed, keys):
    before, signing = content_of(signed), ("--sign", keys.port.p12)
    assert (
        withdraw(signed / "box/A").exit_code
        == withdraw(signed / "box/A", *signing, reference="9").exit_code
        == 2
    )
    assert [withdraw(signed / "box/A", *signing).exit_code for _ in range(2)] == [0, 2]
    result = run("verify", signed, *trusting(keys))
    assert (result.exit_code, "was withdrawn" in result.output, "approved by" in result.output) == (
        0,
        True,
        False,
    )
    assert before.items() <= content_of(signed).items()


@pytest.mark.parametrize(("signer", "exit_code"), [("port", 0), ("architect", 1)])
def test_only_an_authority_can_withdraw(signed, keys, monkeypatch, signer, exit_code):
    monkeypatch.setenv("BOOKLET_KEY_PASSWORD", PASSWORD)
    assert withdraw(signed / "box/A", "--sign", getattr(keys, signer).p12).exit_code == 0
    result = run("verify", signed, "--trust", keys.college.pem, "--trust-authority", keys.port.pem)
    assert (result.exit_code, "untrusted signature" in result.output) == (exit_code, bool(exit_code))


def test_an_unsigned_approval_is_replaced_by_a_signed_one(signed, keys):
    approve(signed / "box/B")
    withdraw(signed / "box/B", "--sign", keys.port.p12)
    approve(signed / "box/B", "--sign", keys.port.p12)
    result = run("verify", signed / "box/B", *trusting(keys))
    assert (result.exit_code, "approved by Harbour master" in result.output) == (0, True)


def test_an_altered_copy_is_found(signed):
    shutil.copy(signed / "box/B/booklet.pdf", signed / "box/A.approval-1.pdf")
    result = run("verify", signed)
    assert (result.exit_code, "altered since it was stamped" in result.output) == (1, True)


@pytest.mark.parametrize("can_exchange", [True, False])
def test_a_kill_leaves_no_half_approval(signed, keys, tmp_path, monkeypatch, can_exchange):
    if not can_exchange:
        monkeypatch.setattr(output, "_exchange", lambda *_: False)
    before = content_of(signed / "box")
    states = states_on_the_way(
        signed, lambda: approve(signed / "box/B", "--sign", keys.port.p12), tmp_path / "states"
    )
    after = content_of(signed / "box")
    assert len(states) > 10 and len(after) == len(before) + 3
    for state in states:
        if not (state / "box").exists():
            assert "a command was cut short" in run("verify", state).output
            (state / ".box.previous").rename(state / "box")
        assert content_of(state / "box") in (before, after)


def test_approving_from_within_her_folder(archive, monkeypatch):
    monkeypatch.chdir(archive / "box")
    assert [approve("B").exit_code, run("verify", ".").exit_code] == [0, 0]
