"""Fishing boats on the trawler's hull, with holds, tanks and gear drawn at random."""

import random

from tests.support.folders import copy_of

FEATURES = (
    "pounds",
    "stacked",
    "derricks",
    "bulk",
    "wells",
    "pots",
    "icing",
    "ballast",
    "deck-pounds",
    "shift",
)
_LOADS = "id,kind,mass,lcg,tcg,vcg,vcg_on_deck,stowage,length,breadth,height,divisions,count,appliance,least"
_TANKS = "id,content,density,capacity,lcg,tcg,vcg,length,breadth,height,use"


def padded(rows):
    return "\n".join(row + "," * (rows[0].count(",") - row.count(",")) for row in rows)


def _tank(name, content, density, centre, box, use=""):
    """A tank on the centreline, or with a TCG a pair of twins."""
    (lcg, tcg, vcg), size = centre, f"{box[0] * box[1] * box[2]:.3f}"
    sides = {"P": -tcg, "S": tcg} if tcg else {"": 0}
    return [
        f"{name}{side},{content},{density},{size},{lcg},{y},{vcg},{box[0]},{box[1]},{box[2]},{use}"
        for side, y in sides.items()
    ]


def _tanks(chance, has):
    def between(low, high):
        return round(chance.uniform(low, high), 2)

    tanks = _tank("water", "fresh_water", 1, (between(13, 16), 0, 1.2), (2, between(1, 2), 1))
    tanks += _tank("wing", "fuel", 0.85, (between(6, 9), 2.5, 2.3), (3, 1.1, 1.6))
    if "stacked" in has:
        tanks += _tank("bottom", "fuel", 0.85, (between(6, 12), chance.choice([0, 0.8]), 0.5), (3, 1.5, 0.7))
    if "wells" in has:
        use, side = chance.choice(["any", "empty-or-full", "empty-or-full"]), chance.choice([0, 0, 1.2])
        tanks += _tank(
            "well", "well", 1.025, (between(7, 11), side, 1.9), (2, 1.5 if side else between(2, 3), 2), use
        )
    if "ballast" in has:
        use = chance.choice(["any", "empty-or-full"])
        tanks += _tank("peak", "ballast", 1.025, (between(3, 15), 0, 1.5), (1, between(1.5, 2.5), 1.2), use)
    return tanks


def _loads(chance, has):
    def between(low, high):
        return round(chance.uniform(low, high), 2)

    def hold(name, mass, lcg, tcg, breadth):
        stowage, boards = ("bulk", int(breadth > 3)) if "bulk" in has else ("boxed", 0)
        return f"{name},catch_hold,{mass},{lcg},{tcg},2.1,,{stowage},{mass / (1.8 * breadth):.2f},{breadth},2,{boards}"

    loads = [
        "crew,crew,0.7,15,0,4.6,,,,,,,7",
        "food,provisions,0.8,16,0,3.9",
        f"net,gear,3,{between(2, 5)},{chance.choice([0, -0.4])},{between(2, 3.5)},4.3",
        f"ice,ice,{between(4, 14)},11,0,1.5,,,,,,,,,{chance.choice([0, 0, 30])}",
        f"boxes,boxes_deck,1.2,{between(6, 12)},0,4.2,,,,,,,{chance.choice(['', 300])}",
    ]
    if "pounds" in has:
        loads += [hold(f"pound{side}", 10, 11, y, 2.2) for side, y in (("P", -1.3), ("S", 1.3))]
    else:
        loads.append(hold("hold", 20, 11.5, 0, 4.2))
    loads += [hold("aft", between(6, 12), between(7, 8.5), 0, 3.5)] * (chance.random() < 0.5)
    if "deck-pounds" in has:
        loads += [f"deck{side},catch_deck,2.5,8,{y},3.9" for side, y in (("P", -1.6), ("S", 1.6))]
    else:
        loads.append(f"deck,catch_deck,{between(2, 7)},{between(6, 10)},0,3.9")
    if "derricks" in has:
        loads += [
            f"boom{side},catch_hoist,1.5,10,{y},8,,,,,,,,booms" for side, y in (("P", -6.5), ("S", 6.5))
        ]
    else:
        loads.append(f"gantry,catch_hoist,{between(0.5, 2)},3,0,8,,,,,,,,gantry")
    loads.append(f"davit,catch_hoist,{between(0.3, 1)},9,{chance.choice([-3.5, 3.5])},6,,,,,,,,davit")
    if "pots" in has:
        sides = chance.choice([{"": 0}, {"P": -1.3, "S": 1.3}])
        loads += [
            f"tier{tier}{side},pots,{2 / len(sides)},7,{y},{4 + 0.8 * tier},,,"
            f"6,{5 / len(sides)},0.8,,{40 // len(sides)}"
            for tier in range(2)
            for side, y in sides.items()
        ]
    return loads


def random_boat(parent, seed, has=None, *, with_hull=False):
    """Her lightship is as high as leaves her conditions a little to spare, so that her limits are tight.

    Every finding is acknowledged, but for one on her voyage.
    """
    chance, folder = random.Random(seed), copy_of("albatros", parent).remove("tanks")
    has = [one for one in FEATURES if chance.random() < 0.35] if has is None else has.split()
    rules = chance.choice(["fao-2005", "fao-2005", "uy-dm34", "imo-2008", "es-rd543"])
    folder.edit("vessel.toml", '"uy-dm34", "fao-2005"', f'"{rules}"').edit(
        "vessel.toml", "pull = 4.0", "pull = 1.0"
    )
    folder.edit("vessel.toml", "tcg = 0.0", f"tcg = {chance.choice([0, 0, 0.01])}")
    folder.edit("vessel.toml", "lcg = 8.95", "lcg = 9.2").edit(
        "vessel.toml", "depth = 3.5", "depth = 3.5\ndeck_fwd = 5.2"
    )
    method = "shift" if "shift" in has else chance.choice(["maximum", "maximum", "actual"])
    folder.append(f'[voyage]\nicing = {str("icing" in has).lower()}\nfree_surface = "{method}"')
    folder.write("loads.csv", padded([_LOADS, *_loads(chance, has)]))
    folder.write("tanks.csv", padded([_TANKS, *_tanks(chance, has)]))
    if not with_hull:
        folder.remove("hull.stl")
    folder.edit("vessel.toml", "vcg = 2.72", "vcg = 3.0")
    sailing = [one for one in folder.study().conditions if one.binds]
    spare = chance.uniform(0.02, 0.2)
    rise = min(((one.kg_margin or 0) - spare) * one.displacement / 118 for one in sailing)
    folder.edit("vessel.toml", "vcg = 3.0", f"vcg = {3 + rise:.3f}")
    for one in folder.study().findings:
        if one.level == "error" and "her voyage" not in one.message:
            folder.append(f'[[acknowledge]]\nfinding = "{one.id}"\nreason = "Invented"')
    return folder
