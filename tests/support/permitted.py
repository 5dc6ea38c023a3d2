"""Loadings that the guide allows, drawn from results.json and the folder alone, and random boats to draw them for."""

import random
from dataclasses import replace
from math import ceil

from booklet.rules.judging import judge
from booklet.stability.loading import Stowage
from tests.support.folders import copy_of

LIMITS = {"catch_deck": "max_deck_catch", "boxes_deck": "max_deck_boxes"}
LEVELS = {"empty": [0], "full": [98, 100], "any": [0, 0.01, 97.99, 98, 100, None]}


def printed_terms(study):
    """Each line of the guide's table that has figures."""
    limits = study.results("en")["limits"]
    always = {"stores_from": 10, "hold": "any", "wells": "any", "iced": study.vessel.settings.ices} | limits
    figures = ("max_deck_catch", "max_deck_boxes", "max_hoist", "max_pots")
    return [
        terms for terms in (always, *limits["situations"]) if any(terms[key] is not None for key in figures)
    ]


def raised(terms, vessel, share):
    """With more of everything, though never more pots than she has nor a lift past its rating."""
    ratings = [sum(load.mass for load in lift) for lift in vessel.appliances.values()]
    pots = sum(load.count for load in vessel.loads_of("pots"))
    return terms | {
        **{key: terms[key] and share * terms[key] for key in LIMITS.values()},
        "max_pots": terms["max_pots"] and min(ceil(share * terms["max_pots"]), pots),
        "lifts": [
            {**lift, "mass": min(share * lift["mass"], most)}
            for lift, most in zip(terms["lifts"], ratings, strict=True)
        ],
    }


def _between(chance, low, high):
    return chance.choice([low, high, high, chance.uniform(low, high)])


def _level(chance, fill):
    level = chance.choice(LEVELS[fill])
    return chance.uniform(0, 100) if level is None else level


def _consumable(chance, tanks, least):
    """Twins are at one level, and the total is `least` percent or more."""
    twins = {(tank.lcg, abs(tank.tcg)) for tank in tanks}
    while True:
        levels = {
            twin: chance.choice([least, least, 0.01, 97.9, 100, chance.uniform(0, 100)])
            for twin in sorted(twins)
        }
        percents = {tank.id: levels[tank.lcg, abs(tank.tcg)] for tank in tanks}
        if sum((percents[tank.id] - least) * tank.capacity for tank in tanks) >= 0:
            return percents


def drawn_parts(vessel, terms, chance):
    """One draw for each thing that the skipper can vary."""
    parts = []
    for content in ("fuel", "fresh_water", "lube_oil"):
        parts.append(
            _consumable(chance, [tank for tank in vessel.tanks if tank.kind == content], terms["stores_from"])
        )
    for tank in (tank for tank in vessel.tanks if tank.kind in ("well", "ballast", "other")):
        fill = terms["wells"] if tank.kind == "well" and tank.use not in ("empty", "full") else "any"
        fill = {
            "any": fill,
            "empty-or-full": chance.choice(["empty", "full"]) if fill == "any" else fill,
        }.get(tank.use, tank.use)
        parts.append({tank.id: _level(chance, fill)})
    for load in vessel.loads:
        if load.kind in LIMITS:
            most = terms[LIMITS[load.kind]] * load.mass / (vessel.mass_of(load.kind) or 1)
            parts.append({load.id: _between(chance, 0, most)})
        elif load.kind not in ("pots", "catch_hoist"):
            percent = {
                "crew": 100,
                "gear": 100,
                "provisions": _between(chance, terms["stores_from"], 100),
            }.get(load.kind)
            percent = percent or _level(chance, terms["hold"] if load.kind == "catch_hold" else "any")
            parts.append({load.id: load.mass * max(percent, load.least) / 100})
    pots, number = {}, round(_between(chance, 0, terms["max_pots"] or 0))
    for tier in sorted(vessel.loads_of("pots"), key=lambda tier: tier.vcg):
        pots[tier.id], number = tier.mass * min(number / tier.count, 1), max(number - tier.count, 0)
    lifted = {}
    if terms["lifts"]:
        lift = chance.choice(terms["lifts"])
        (load,) = vessel.appliances[lift["appliance"] or ""]
        lifted = {load.id: _between(chance, 0, lift["mass"])}
    return [
        *parts,
        pots,
        lifted,
        {"wet": chance.random() < 0.7},
        {"iced": terms["iced"] and chance.random() < 0.7},
    ]


def merged(parts):
    return {name: amount for part in parts for name, amount in part.items()}


def afloat(study, aboard):
    """The engine's state, or None if she is past her maximum draught."""
    model = study.model
    tanks = {tank.id: aboard.get(tank.id, 0) for tank in study.vessel.tanks}
    stowage = Stowage(tanks, {load.id: aboard.get(load.id, 0) for load in study.vessel.loads}, aboard["wet"])
    state = model.float_loading(stowage)
    if aboard["iced"]:
        state = model.float_loading(
            replace(stowage, extra=model.ice_accretion.on(stowage, state.draught).extra)
        )
    deepest = study.limits.draught.value or study.vessel.settings.dimensions.max_draught
    return state if state.draught_mid <= deepest else None


def least_slack(study, aboard):
    state = afloat(study, aboard)
    criteria = [criterion for criterion in study.required if criterion.kind != "max-draught"]
    return min(judge(criterion, state).slack for criterion in criteria) if state else 99


def hunted(study, terms, seed, tries):
    """The least slack found by drawing one thing afresh at a time, and keeping what makes her worse."""
    chance, found = random.Random(seed), []
    for _ in range(3):
        parts = drawn_parts(study.vessel, terms, chance)
        least = least_slack(study, merged(parts))
        for _ in range(tries // 3):
            fresh, changed = (
                drawn_parts(study.vessel, terms, chance),
                chance.sample(range(len(parts)), chance.choice([1, 1, 2, 3])),
            )
            tried = [fresh[index] if index in changed else part for index, part in enumerate(parts)]
            if tried != parts and (slack := least_slack(study, merged(tried))) <= least:
                parts, least = tried, slack
        found.append((least, merged(parts)))
    return min(found, key=lambda one: one[0])


def random_boat(parent, seed, spaces=3):
    """The trawler's tables, with a lightship, holds, tanks and deck loads drawn at random."""
    chance, folder = random.Random(seed), copy_of("albatros", parent).remove("hull.stl", "tanks")
    between, pick = lambda low, high: round(chance.uniform(low, high), 2), chance.choice
    folder.edit(
        "vessel.toml", '"uy-dm34", "fao-2005"', pick(['"fao-2005"', '"fao-2005"', '"uy-dm34"', '"imo-2008"'])
    )
    folder.edit("vessel.toml", "vcg = 2.72", f"vcg = {between(2.2, 2.6)}").edit(
        "vessel.toml", "tcg = 0.0", f"tcg = {pick([0, 0, 0.02])}"
    )
    folder.append(
        f'[voyage]\nicing = {pick(["true", "false"])}\nfree_surface = "{pick(["maximum", "maximum", "actual"])}"'
    )
    loads = [
        "id,kind,mass,lcg,tcg,vcg,vcg_on_deck,stowage,length,breadth,height,divisions,count,appliance,least",
        "crew,crew,0.7,15,0,4.6",
        "food,provisions,0.8,16,0,3.9",
        f"gear,gear,3,2,{pick([0, 0.5])},3,4.3",
        f"ice,ice,{between(2, 12)},11.5,0,1.7,,,,,,,,,{pick([0, 0, 30])}",
        f"boxes,boxes_deck,1.2,{between(6, 12)},0,4.2",
        f"deck,catch_deck,{between(2, 8)},{between(4, 10)},{pick([0, 0, 1])},3.9",
        f"boom,catch_hoist,{between(0.5, 2)},2,{pick([0, 2.5])},8,,,,,,,,boom",
        f"davit,catch_hoist,{between(0.3, 1.5)},9,-3.5,6,,,,,,,,davit",
    ]
    if chance.random() < 0.4:
        loads += [f"tier{tier},pots,3,6,0,{4 + 0.8 * tier},,,6,5,0.8,,25" for tier in range(3)]
    tanks = [
        "id,content,density,capacity,lcg,tcg,vcg,length,breadth,height,use",
        "water,fresh_water,1,4,16,0,1.2,2,2,1",
    ]
    tanks += [f"fuel{side},fuel,0.85,6,6.5,{2.5 * side},2.2,3,1.25,1.6" for side in (-1, 1)]
    for index in range(spaces):
        size, lcg = 60 / spaces, between(7, 13)
        breadth, stowage = between(1.5, 4.5) * min(3 / spaces, 1), pick(["bulk", "boxed"])
        box = f"{size / (2 * breadth):.3f},{breadth:.3f},2"
        loads.append(
            f"hold{index},catch_hold,{0.8 * size:.2f},{lcg},{pick([0, 0, 0.3])},{between(1.8, 2.4)},,"
            f"{stowage},{box},{pick([0, 1, 2])}"
        )
        content, use = pick(
            [
                ("fuel", ""),
                ("well", "any"),
                ("well", "empty-or-full"),
                ("ballast", "any"),
                ("ballast", "full"),
            ]
        )
        tanks.append(
            f"tank{index},{content},1,{size / 4:.3f},{between(4, 15)},"
            f"{pick([0, 0, 0.4]) * (content != 'fuel')},{between(0.6, 2)},"
            f"{size / (4 * breadth):.4f},{breadth:.3f},1,{use}"
        )

    def padded(rows):
        return "\n".join(row + "," * (rows[0].count(",") - row.count(",")) for row in rows)

    return folder.write("loads.csv", padded(loads)).write("tanks.csv", padded(tanks))
