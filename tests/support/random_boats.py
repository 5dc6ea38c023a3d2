"""Fishing boats, launches and workboats on the examples' hulls, with their spaces and gear drawn at random."""

import random

from tests.support.fleet import with_settings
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
_CARGO = "id,kind,mass,lcg,tcg,vcg,length,breadth,height,density"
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
    return _with_little_to_spare(folder, chance, 3.0)


def _with_little_to_spare(folder, chance, vcg):
    """Moves her lightship's G from `vcg`, to as high as leaves her conditions a little to spare."""
    study = with_settings(folder, {"lightship.vcg": vcg}).study()
    spare, mass = chance.uniform(0.02, 0.2), study.model.lightship.mass
    rise = min(
        ((one.kg_margin or 0) - spare) * one.displacement / mass for one in study.conditions if one.binds
    )
    with_settings(folder, {"lightship.vcg": round(vcg + rise, 3)})
    errors = [
        one for one in folder.study().findings if one.level == "error" and "her voyage" not in one.message
    ]
    return with_settings(
        folder, {"acknowledge": [{"finding": one.id, "reason": "Invented"} for one in errors]}
    )


def _cargo(name, mass, centre, size=None):
    """With a `size`, its place has room for more than is listed."""
    return f"{name},cargo,{mass},{','.join(map(str, centre))}," + (f"{size},0.8" if size else ",,,")


def random_launch(parent, seed):
    """On the launch's hull: one or two decks of passengers, cargo low and on the roof, and perhaps a davit."""
    chance, folder = (
        random.Random(seed),
        copy_of("gaviota", parent).remove("compartments.csv", "inclining.toml"),
    )

    def between(low, high):
        return round(chance.uniform(low, high), 2)

    below, above = chance.randint(14, 26), chance.choice([0, 6, 10])
    loads = [
        "crew,crew,0.16,9.8,0,2.3",
        f"saloon,passengers,{0.075 * below:.3f},{between(5, 7)},0,1.75",
        *[f"top,passengers,{0.075 * above:.3f},6,0,4.0"] * bool(above),
        f"bags,luggage,0.3,8,0,{between(1.2, 3)}",
        _cargo("hold", between(0.4, 1.2), (between(5, 9), 0, 0.8), chance.choice([None, "2,2,0.8"])),
        *[_cargo("roof", between(0.2, 0.6), (5, 0, 3.3), chance.choice([None, "2,2,0.6"]))]
        * chance.randint(0, 1),
        *[_cargo(f"side{y > 0}", 0.3, (2.5, y, 2.1)) for y in (-1.3, 1.3)] * (chance.random() < 0.3),
        *[f"davit,lift,{between(0.1, 0.5)},2,-2.8,3.5"] * (chance.random() < 0.4),
    ]
    decks = [{"name": "Saloon", "aft": 4.3, "fwd": 9.5, "y_min": -1.6, "y_max": 1.6, "z": 1.0}]
    decks += [decks[0] | {"name": "Top", "fwd": 7.5, "z": 3.0}] * bool(above)
    if seed % 5 == 0:  # so small that they nearly fill it
        decks[0] |= {"fwd": 4.4 + below / 16, "y_min": -2.0, "y_max": 2.0}
    changes = {
        "rules": [chance.choice(["ec-538", "imo-2008"])],
        "lightship": {"mass": 16.5, "lcg": 5.75, "tcg": 0.0},
        "passengers.count": below + above,
        "passengers.deck": decks,
    }
    folder.write("loads.csv", padded([_CARGO, *loads]))
    return _with_little_to_spare(with_settings(folder, changes), chance, 1.0)


def random_workboat(parent, seed):
    """On the tug's hull: a crane with several positions, cargo on deck and perhaps below, and perhaps ballast."""
    chance, folder = random.Random(seed), copy_of("tenaz", parent).remove("compartments.csv")

    def between(low, high):
        return round(chance.uniform(low, high), 2)

    loads = [
        "crew,crew,0.5,12.5,0,5.2",
        "food,provisions,0.4,13,0,4.2",
        _cargo("deck", between(3, 9), (between(4, 7), 0, 4.0), chance.choice([None, "5,4,1.2"])),
        *[_cargo("hold", between(3, 8), (9, 0, 1.5), chance.choice([None, "3,3,2"]))] * chance.randint(0, 1),
        f"near,lift,{between(2, 4)},6,{chance.choice([-4.5, 4.5])},9",
        f"far,lift,{between(0.8, 2)},6,{between(6, 9)},7",
        *["stern,lift,3,-2,0,8"] * chance.randint(0, 1),
    ]
    folder.write("loads.csv", padded([_CARGO, *loads]))
    if chance.random() < 0.5:
        folder.append("WB,Ballast,ballast,1.025,2,4,-1.5,1.5,0,2.6,0.98", "tanks.csv")
    changes = {"rules": [chance.choice(["ec-538", "imo-2008"])], "acknowledge": None}
    changes |= {} if chance.random() < 0.4 else {"type": "general", "towing": None}
    return _with_little_to_spare(with_settings(folder, changes), chance, 2.4)
