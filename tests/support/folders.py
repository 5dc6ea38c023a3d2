"""Vessel folders for tests: copies of the examples, and a box whose figures have closed forms."""

import shutil
from math import radians, sin, tan
from pathlib import Path

import pytest

import booklet
from booklet.results.json_results import clause_entry, condition_entry, finding_entry
from booklet.text.language import Language

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "vessels"
STUDIES = {}


class VesselFolder:
    def __init__(self, path):
        self.path = path

    def write(self, name, content):
        file = self.path / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        return self

    def read(self, name):
        return (self.path / name).read_text(encoding="utf-8")

    def edit(self, name, old, new):
        assert old in self.read(name)
        return self.write(name, self.read(name).replace(old, new, 1))

    def append(self, text, name="vessel.toml"):
        return self.write(name, self.read(name) + "\n" + text + "\n")

    def remove(self, *names):
        for name in names:
            path = self.path / name
            shutil.rmtree(path) if path.is_dir() else path.unlink()
        return self

    def study(self):
        """Folders with the same files share one Study, which cannot be changed."""
        vessel = booklet.load(self.path)
        key = (vessel.fingerprint, *sorted(path.name for path in self.path.rglob("*")))
        if key not in STUDIES:
            STUDIES[key] = booklet.study(vessel)
        return STUDIES[key]

    def results(self):
        return self.study().results("en")

    def condition(self, condition_id):
        return by_id(self.conditions())[condition_id]

    def conditions(self):
        """As in `results`, without the wait for the limits."""
        return [condition_entry(one, Language("en")) for one in self.study().conditions]

    def findings(self):
        """As in `results`, without the wait for the limits."""
        return [finding_entry(one, Language("en")) for one in self.study().findings]

    def verdicts(self):
        """The keys of `results` that do not wait for the limits."""
        clauses = [clause_entry(one, Language("en")) for one in self.study().clauses]
        found = {"findings": self.findings(), "conditions": self.conditions(), "clauses": clauses}
        return found | {"status": self.study().status}

    def errors(self):
        """The kinds of finding that stop a pass."""
        return {one.kind for one in self.study().findings if one.level == "error"}

    def acknowledge(self, reason="Checked aboard"):
        """Every finding that stops a pass."""
        for name in {one.id for one in self.study().findings if one.level == "error"}:
            self.append(f'[[acknowledge]]\nfinding = "{name}"\nreason = "{reason}"')
        return self

    def provisos(self, kind):
        return " ".join(Language("en").say(one.text) for one in self.study().provisos if one.kind == kind)

    def problems(self):
        with pytest.raises(booklet.InputError) as caught:
            booklet.load(self.path)
        return caught.value.problems

    def problem(self):
        (only,) = self.problems()
        return only


def by_id(entries):
    return {entry["id"]: entry for entry in entries}


def copy_of(example, parent):
    return VesselFolder(Path(shutil.copytree(EXAMPLES / example, parent / example)))


def hard_to_trim(folder):
    """With five times the MTC, so that her level tables serve in every loading."""
    header, *rows = [line.split(",") for line in folder.read("hydrostatics.csv").splitlines()]
    for row in rows:
        row[header.index("mtc")] = f"{5 * float(row[header.index('mtc')]):.3f}"
    return folder.write("hydrostatics.csv", "\n".join(map(",".join, [header, *rows])))


# The box is 20 m by 6 m. Near 3 m of draught it is wall-sided up to 45°.
LENGTH, BREADTH = 20.0, 6.0
BOX_DISPLACEMENT = 369.0
BOX_BM, BOX_KM = 1.0, 2.5


def box_kn(draught, heel):
    bm = BREADTH**2 / (12 * draught)
    return sin(radians(heel)) * (draught / 2 + bm + bm / 2 * tan(radians(heel)) ** 2)


def box(parent, kg=2.0, tcg=0.0, heels=range(5, 46, 5), rules="fao-2005"):
    """Every condition of FAO's is written as the bare box, at 3 m of draught."""
    draughts = [2.8, 2.9, 3.0, 3.1, 3.2]
    folder = VesselFolder(parent / "box").write(
        "vessel.toml",
        f'format = 1\nname = "Box"\ntype = "fishing"\nrules = ["{rules}"]\n'
        f"[lightship]\nmass = {BOX_DISPLACEMENT}\nlcg = 10.0\ntcg = {tcg}\nvcg = {kg}\n"
        f"[dimensions]\nlength_bp = {LENGTH}\nbreadth = {BREADTH}\ndepth = 6.5\n",
    )
    folder.write(
        "hydrostatics.csv",
        "draught,displacement,kb,km,lcb,lcf,mtc\n"
        + "".join(f"{d},{123 * d:.6f},{d / 2},{d / 2 + 3 / d:.9f},10,10,2.05\n" for d in draughts),
    )
    folder.write(
        "cross_curves.csv",
        f"draught,{','.join(map(str, heels))}\n"
        + "".join(f"{d},{','.join(f'{box_kn(d, heel):.9f}' for heel in heels)}\n" for d in draughts),
    )
    folder.write("immersion_angles.csv", "displacement,flooding\n300,90\n450,90\n")
    names = ("departure", "ground-full", "arrival-full", "arrival-low-catch")
    return folder.write("conditions.toml", "".join(f'[[condition]]\nid = "{name}"\n' for name in names))
