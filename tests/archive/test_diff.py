import re

from booklet.archive import recompute
from booklet.archive.diff import Side, changes
from booklet.text.language import ENGLISH
from tests.support.archives import named_box
from tests.support.commands import run
from tests.support.folders import EXAMPLES
from tests.support.pages import squeezed


def diff(before, after):
    result = run("diff", before, after)
    assert result.exit_code == 0
    return squeezed(result.output)


def test_a_revision_against_its_own_inputs(archive):
    assert diff(archive / "box/A", archive / "box/A/inputs") == "Nothing differs."


def test_a_higher_kg_turns_verdicts_and_moves_margins(archive, tmp_path):
    # The box needs a GM of 0.35 m, and has KM 2.5 m.
    said = diff(archive / "box/A", named_box(tmp_path, kg=2.4).path)
    assert "The vessel Complies Does not comply" in said
    assert re.search(r"Initial GM \(FAO.{,40}\) Complies Does not comply", said)
    assert "vessel.toml: lightship.vcg 2 2.4" in said


def test_inputs_are_named_as_an_architect_knows_them(albatros):
    albatros.edit("loads.csv", "catch_hoist,2.0,1.5,0,8.0", "catch_hoist,2.0,1.5,0,12.0").write(
        "notes/new.md", "New."
    )
    said = diff(EXAMPLES / "albatros", albatros.path)
    assert all(
        words in said
        for words in ("loads.csv: haul, vcg 8 12", "notes/new.md – added", "Most catch on deck (t)")
    )
    assert "Verdicts turned" not in said


def test_a_figure_of_a_table(archive, tmp_path):
    folder = named_box(tmp_path).edit("hydrostatics.csv", "2.500000000", "2.501")
    assert "hydrostatics.csv: km at 369.000 t, trim 0 m 2.5 2.501" in diff(archive / "box/A", folder.path)


def test_situations_lifts_and_orders_are_compared():
    def results(mass, order):
        lifts = [{"appliance": "boom", "mass": mass}]
        situation = {"stores_from": 50, "hold": "full", "wells": "any", "iced": False, "max_pots": 20 * mass}
        limits = {"max_kg": [], "lifts": lifts, "situations": [situation], "orders": [order]}
        return {"status": "pass", "conditions": [], "limits": limits}

    before, after = results(2.0, "Keep 1 t of ice."), results(1.5, "Keep 2 t of ice.")
    found = changes(Side({}, before, None), Side({}, after, None))
    assert [[ENGLISH.say(text) for text in (one.subject, one.before, one.after)] for one in found] == [
        ["Heaviest lift by boom (t)", "2.000", "1.500"],
        ["Most pots on deck, with stores from 50%, hold full", "40", "30"],
        ["Order to the skipper", "Keep 1 t of ice.", "–"],
        ["Order to the skipper", "–", "Keep 2 t of ice."],
    ]
    assert list(recompute.differences(before, after)) == [
        "limits.lifts[0].mass was 2, and is now 1.5",
        "limits.situations[0].max_pots was 40, and is now 30",
    ]


def test_an_altered_revision_is_not_compared(archive):
    (archive / "box/A/results.json").write_text("{}")
    assert run("diff", archive / "box/A", archive / "box/B").exit_code == 2


def test_a_proviso_that_is_lifted(archive, tmp_path):
    folder = named_box(tmp_path).edit("vessel.toml", "vcg = 2.0", 'vcg = 2.0\nsource = "Test of 2019"')
    assert re.search(
        "No inclining test The lightship is an estimate.* –", diff(archive / "box/A", folder.path)
    )
