"""One entry in vessel/kinds.py is all that a new kind of deck load needs."""

import json
import re
import subprocess
import sys

from pytest import approx

from tests.support.folders import ROOT
from tests.support.pages import WebPage

ENTRY = '"buoys": LoadKind(Message("Spare buoys"), place="deck", limit="max_deck_buoys"),'
# Runs the program with that one line added to the file's source.
PROGRAM = f"""
import importlib.util, pathlib, sys
spec = importlib.util.find_spec("booklet.vessel.kinds")
source = pathlib.Path(spec.origin).read_text(encoding="utf-8")
sys.modules[spec.name] = module = importlib.util.module_from_spec(spec)
exec(source.replace("KINDS = {{", "KINDS = {{" + {ENTRY!r}, 1), vars(module))
import booklet
booklet.build(sys.argv[1], sys.argv[2], language="en", pdf=False)
"""


def test_it_gets_the_allowance_of_a_like_load_and_is_printed_everywhere(albatros, tmp_path):
    as_boxes = albatros.remove("hull.stl").results()["limits"]
    albatros.edit("loads.csv", "boxes_deck", "buoys").edit(
        "loads.csv", "hold,", "none,Boxes,boxes_deck,0,9,0,4,,\nhold,"
    )
    subprocess.run([sys.executable, "-c", PROGRAM, albatros.path, tmp_path / "out"], cwd=ROOT, check=True)

    built = tmp_path / "out/albatros"
    limits = json.loads((built / "results.json").read_bytes())["limits"]
    assert 0 < limits["max_deck_buoys"] == approx(as_boxes["max_deck_boxes"]) != 1.2
    assert limits["max_deck_catch"] == approx(as_boxes["max_deck_catch"])
    assert [one["max_deck_buoys"] for one in limits["situations"]] == approx(
        [one["max_deck_boxes"] for one in as_boxes["situations"]]
    )
    printed, text = int(limits["max_deck_buoys"] / 0.004), WebPage(built / "index.html").text
    assert re.search(rf"Spare buoys: the most on deck\s*{printed}", text)
    assert re.search(rf"Hold part full.*?Spare buoys \(4 kg\)\s*{printed}", text, re.DOTALL)  # the guide
    phone = json.loads(re.search(r'id="data">(.*?)</script>', (built / "onboard.html").read_text("utf-8"))[1])
    assert phone["permits"][0]["most"][4] == approx(limits["max_deck_buoys"])
