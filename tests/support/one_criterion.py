"""The box under a rule book that holds one criterion, for trying each kind against a hand calculation."""

from math import radians, sin, tan

from pytest import approx

from tests.support.folders import box, by_id

HULL = "x,y,z\n" + "".join(f"{x},{y},{z}\n" for x in (0, 10, 20) for y, z in ((0, 0), (3, 0), (3, 6.5)))
ROOMS = "name,aft,fwd,permeability,y_min,y_max\nAft,0,8,0.05,,\n"
ROOMS += "Wing,8,12,1,{wing}\nMiddle,8,12,0.05,{rest}\nFore,12,20,0.05,,\n"


def gz(heel, gm=0.5):
    """Wall-sided, with BM 1 m."""
    return sin(heel) * (gm + tan(heel) ** 2 / 2)


def with_levers(folder, lever, last):
    """Cross curves to `last` degrees that give her this GZ, of the heel in radians, with KG 2 m."""
    heels = range(5, last + 1, 5)
    row = ",".join(f"{lever(radians(heel)) + 2 * sin(radians(heel)):.9f}" for heel in heels)
    return folder.write("cross_curves.csv", f"draught,{','.join(map(str, heels))}\n2.8,{row}\n3.2,{row}\n")


def judged(folder, figures, limit):
    entries = '{ id = "gm", clause = "1", kind = "gm", limit = 0 }, '
    entries += f'{{ id = "it", clause = "2", {figures}, limit = {limit} }}'
    if limit is None:
        entries = entries.replace(", limit = None", "")
    folder.write(
        "rules/own.toml",
        f'name = "O"\ntitle = "O"\nconditions = {{ departure = "1" }}\ncriterion = [{entries}]',
    )
    return by_id(folder.condition("departure")["criteria"]).get("it")


def own_box(tmp_path, **options):
    return box(tmp_path, rules="own", **options)


def assert_turns_at(folder, figures, value, *, is_maximum=False, tolerance=0.002):
    under, over = (judged(folder, figures, value * share) for share in (0.98, 1.02))
    assert under["value"] == approx(value, rel=tolerance)
    assert [under["status"], over["status"]] == (["fail", "pass"] if is_maximum else ["pass", "fail"])


def holed_box(tmp_path, wing="2,", rest=",2"):
    folder = own_box(tmp_path).remove("hydrostatics.csv", "cross_curves.csv", "immersion_angles.csv")
    return folder.write("hull.csv", HULL).write("compartments.csv", ROOMS.format(wing=wing, rest=rest))
