"""A skipper who knows only the guide: its orders as they are worded, and its figures as they are rounded.

No code of the search is used. A loading is the percent of each tank and load, with `wet` and `iced`.
"""

import random
import re
from itertools import pairwise
from math import dist

from booklet.rules.judging import tightest
from booklet.rules.max_kg import max_kg
from booklet.stability.loading import Stowage

LIQUIDS = ("fuel", "fresh_water", "lube_oil")
HOOKS = ("catch_hoist", "lift")
LIMITED = ("catch_deck", "boxes_deck", *HOOKS, "pots")
HAIR = 1e-7
# Orders that no loading here can break, or whose figures are read with the limits.
_ABOUT_OTHER_THINGS = re.compile(
    "in bulk|boards in|boxes or pounds|deck cargo|spray|hoist|one lift|two sides|Stack pots|Stow the|no other load"
    "|Sail only as|No catch on deck|Cargo only in|Carry no|Most passengers in each"
)


class Guide:
    def __init__(self, study):
        self.vessel, self.limits = study.vessel, study.results("en")["limits"]
        self.spaces = [*self.vessel.tanks, *(load for load in self.vessel.loads if load.mass)]
        always = {"stores_from": 10, "hold": "any", "wells": "any", "iced": self.vessel.settings.ices}
        always["passengers"] = "any"
        rows = [always | self.limits, *self.limits["situations"], self.limits["filling"]]
        self.rows = [row for row in rows if row and row["printed"]]
        self.rules = [rule for order in self.limits["orders"] for rule in self._rules(order)]

    def of(self, *kinds):
        return [space for space in self.spaces if space.kind in kinds]

    def _named(self, names):
        found = [space for space in self.spaces if space.name in names.split(", ")]
        assert found, names
        return found

    def twins(self, spaces):
        return [
            [one, other]
            for one in spaces
            for other in spaces
            if one.tcg < 0
            and one.kind == other.kind
            and dist((one.lcg, -one.tcg, one.vcg), (other.lcg, other.tcg, other.vcg)) < 1e-6
        ]

    def _rules(self, order):
        """Each is a test of a loading and the row of limits that it is under. An unknown order is an error."""
        slack = float(found[1]) if (found := re.search(r"at most (\d+)%", order)) else 0.0

        def no_fuller(these, those):
            return lambda at, _: (
                max(at[one.id] for one in these) <= min(at[one.id] for one in those) + slack + HAIR
            )

        def at_least(loads, percent):
            return [lambda at, _: all(at[load.id] >= percent - HAIR for load in loads)]

        level = {
            "Port and starboard tanks": self.twins([one for one in self.vessel.tanks if one.kind != "well"]),
            "Load the port and starboard pounds": self.twins(self.of("catch_hold", "ice")),
            "Cargo evenly to port": self.twins(self.of("cargo")),
            "Passengers evenly to port": self.twins(self.of("passengers")),
            "On deck, load port and starboard": self.twins(self.of("catch_deck", "boxes_deck")),
            "Fill all the holds evenly": [self.of("catch_hold")],
            "Fill all the cargo places": [self.of("cargo")],
            "Fill all the passenger spaces": [self.of("passengers")],
            "Draw evenly from all": [self.of(kind) for kind in LIQUIDS if self.of(kind)],
            "Use fuel, water, oil and provisions at one rate": [self.of(*LIQUIDS, "provisions")],
        }
        if start := next((start for start in level if order.startswith(start)), None):
            return [no_fuller(group, group) for group in level[start]]
        if found := re.match(r"(.*): (?:at most \d+%|never) fuller than (.*)\.$", order):
            return [no_fuller(self._named(found[1]), self._named(found[2]))]
        if found := re.match(r"Keep level, .*?: (.*)\.$", order):
            pairs = [self._named(pair.replace(" with ", ", ")) for pair in found[1].split(", ")]
            return [no_fuller(pair, pair) for pair in pairs]
        if found := re.match(r"(.*): keep at least ([\d.]+) t aboard", order):
            (load,) = self._named(found[1])
            return at_least([load], 100 * float(found[2]) / load.mass)
        if found := re.match(r"(.*): keep it all aboard", order):
            return at_least(self._named(found[1]), 100)
        if found := re.match(r"Sail with (?:at least (\d+) aboard|(at least half|the whole))", order):
            share = int(found[1]) / self.vessel.crew if found[1] else 0.5 if "half" in found[2] else 1
            return at_least(self.of("crew"), 100 * share)
        if found := re.match(r"(.*): (empty or|always empty|always pressed)", order):
            tanks, states = (
                self._named(found[1]),
                {"empty or": "ef", "always empty": "e", "always pressed": "f"},
            )

            def is_so(at, row):
                is_filling = (
                    row["wells"] == "part" and "in port only" not in order and tanks[0].kind == "well"
                )
                return is_filling or all(_state(at[tank.id]) in states[found[2]] for tank in tanks)

            return [is_so]
        assert order.startswith("Fuel, water, stores: never under 10%") or _ABOUT_OTHER_THINGS.search(
            order
        ), order
        return []

    def most(self, load, row):
        """The percent of a load that a row allows."""
        if load.kind in ("passengers", "luggage") and row["passengers"] == "none":
            return 0
        figures = row["printed"]["loads"] | row["printed"]["cargo"]
        return 100 * figures[load.id] / load.mass if load.kind in (*LIMITED[:-1], "cargo") else 100

    def _passengers(self, at):
        """How many are aboard."""
        listed = sum(load.mass for load in self.of("passengers"))
        share = sum(at[load.id] * load.mass for load in self.of("passengers")) / 100 / (listed or 1)
        return share * (self.vessel.settings.passengers.count or 0)

    def allows(self, at, row):
        printed, tanks = row["printed"], [self.of(kind) for kind in LIQUIDS if self.of(kind)]
        left = [
            sum(at[one.id] * one.capacity for one in own) / sum(one.capacity for one in own) for own in tanks
        ]
        hooks = [load for load in self.of(*HOOKS) if at[load.id]]
        sides = sum(at[load.id] * load.mass / 100 * (1 if load.tcg > 0 else -1) for load in hooks)
        tiers = [
            [row for row in self.of("pots") if row.vcg == z] for z in sorted({p.vcg for p in self.of("pots")})
        ]
        stack = [[at[one.id] for one in tier] for tier in tiers]
        wells = [well for well in self.of("well") if well.use not in ("empty", "full")]
        return (
            all(rule(at, row) for rule in self.rules)
            and all(0 <= at[one.id] <= self.most(one, row) + HAIR for one in self.spaces)
            and min([*left, *(at[one.id] for one in self.of("provisions"))]) >= row["stores_from"] - HAIR
            and all(row["hold"] in ("any", _FILLS[_state(at[hold.id])]) for hold in self.of("catch_hold"))
            and all(row["wells"] in ("any", "part", _FILLS[_state(at[well.id])]) for well in wells)
            and row["iced"] >= at["iced"]
            and self._passengers(at) <= (self.limits["posted_passengers"] or 0) + HAIR
            and len({load.appliance for load in hooks}) < 2
            and not (hooks and abs(sides) > printed["differences"].get(hooks[0].appliance, 1e9) + HAIR)
            and sum(at[one.id] * one.count / 100 for one in self.of("pots")) <= printed["pots"] + HAIR
            and all(max(tier) - min(tier) <= 10 + HAIR for tier in stack)
            and all(min(low) >= 100 or not any(high) for low, high in pairwise(stack))
        )

    def plainest(self, row):
        """A loading that keeps every order, with a bare deck."""
        at = {one.id: 0.0 if one.kind in LIMITED else 100.0 for one in self.spaces}
        at |= {one.id: 100.0 * (one.use == "full") for one in self.of("ballast", "other", "well")}
        at |= {one.id: 100.0 for one in self.of("well") if row["wells"] == "full" and one.use != "empty"}
        at |= {one.id: 100.0 * (row["hold"] == "full") for one in self.of("catch_hold")}
        at |= {one.id: 0.0 for one in self.of("passengers", "luggage")}
        return at | {"wet": True, "iced": False}

    def changed(self, at, row, chance):
        """The loading with one thing changed, most often to an end of what may be."""
        one = chance.choice(
            [
                *self.spaces,
                *self.of("catch_deck", "cargo", *HOOKS),
                "wet",
                *["iced"] * self.vessel.settings.ices,
            ]
        )
        if isinstance(one, str):
            return at | {one: not at[one]}
        if one.kind == "pots":
            return at | self._stacked(chance.choice([0, *[row["printed"]["pots"]] * 3]), chance)
        alike = [
            other for other in self.of(one.kind) if one.kind not in HOOKS or other.appliance == one.appliance
        ]
        twins = next((pair for pair in self.twins(alike) if one in pair), [one])
        stores = self.of(*LIQUIDS, "provisions")
        group = chance.choice([[one], twins, twins, alike, stores if one in stores else alike])
        most, least = self.most(one, row), row["stores_from"]
        levels = [0, 0.01, least, least - 5, 50, 97.99, 98, most, most, chance.uniform(0, most)]
        level = chance.choice(
            [*levels, at[one.id] + chance.uniform(-8, 8), at[one.id] + chance.uniform(-1, 1)]
        )
        slack = chance.choice([0, 0, 10, -10, 5, -5])
        if one.kind in HOOKS:
            at = at | {load.id: 0.0 for load in self.of(*HOOKS) if load.appliance != one.appliance}
            slack = (
                -100 * row["printed"]["differences"].get(one.appliance, 0) / one.mass * chance.randint(0, 1)
            )
        leaning = chance.choice(
            [[other for other in group if side * other.tcg > 0] for side in (1, -1)] + [[one]]
        )
        new = {other.id: level + slack * (other in leaning) for other in group}
        return at | {other.id: min(max(new[other.id], 0.0), self.most(other, row)) for other in group}

    def _stacked(self, number, chance):
        stack = {}
        for height in sorted({row.vcg for row in self.of("pots")}):
            tier = [row for row in self.of("pots") if row.vcg == height]
            share = min(number / sum(row.count for row in tier), 1)
            lean = chance.choice([5, -5]) * (len(tier) == 2 and 0.05 < share < 0.95)
            stack |= {row.id: 100 * share + lean * (1 if row.tcg > 0 else -1) for row in tier}
            number = max(number - sum(row.count for row in tier), 0)
        return stack

    def drawn(self, row, chance, changes=60):
        """A loading that the row and the orders allow."""
        at = self.plainest(row)
        assert self.allows(at, row)
        for _ in range(changes):
            at = tried if self.allows(tried := self.changed(at, row, chance), row) else at
        return at


_FILLS = {"e": "empty", "p": "part", "f": "full"}


def _state(percent):
    return "e" if percent == 0 else "f" if percent >= 98 else "p"


def voyage_step(vessel, chance):
    """Stores together, the holds evenly, ice from what comes home to full, passengers, cargo, and a bare deck."""

    def between(low, high):
        return chance.choice([low, high, chance.uniform(low, high)])

    stores, catch, wells = between(10, 100), chance.choice([0.01, between(0, 100)]), chance.choice([0, 100])
    levels = dict.fromkeys((*LIQUIDS, "provisions"), stores) | {"crew": 100, "gear": 100, "catch_hold": catch}
    levels |= {"ice": between(vessel.settings.voyage.ice_on_return, 100), "well": wells}
    if "fishing" not in vessel.services:
        levels |= dict.fromkeys(("passengers", "luggage"), between(0, 100)) | {"cargo": between(0, 100)}
    at = {one.id: levels.get(one.kind, 0) for one in vessel.tanks_and_loads}
    at |= {tank.id: 100 * (tank.use == "full") for tank in vessel.tanks if tank.use in ("empty", "full")}
    return at | {"wet": chance.random() < 0.7, "iced": vessel.settings.ices and chance.random() < 0.7}


def as_trials(loadings):
    """The text of conditions.toml."""
    text = ""
    for index, at in enumerate(loadings):
        fill = ", ".join(f'"{name}" = {float(at[name])!r}' for name in at if name not in ("wet", "iced"))
        flags = f"wet_gear = {str(bool(at['wet'])).lower()}\niced = {str(bool(at['iced'])).lower()}"
        text += f'[[condition]]\nid = "t{index}"\nrequired = false\n{flags}\nfill = {{ {fill} }}\n'
    return text


def floated(study, at):
    vessel = study.vessel
    loads = {load.id: load.mass * at.get(load.id, 0) / 100 for load in vessel.loads}
    stowage = Stowage({tank.id: at[tank.id] for tank in vessel.tanks}, loads, at["wet"], iced=at["iced"])
    return study.model.float_loading(stowage, for_limit=False)


def hunted(study, guide, row, seed, rounds, judged=floated, starts=()):
    """The least KG margin that is found, and its loading, by keeping whichever allowed change makes her worse.

    A loading that fails has a margin under zero, even if no KG would mend it.
    """
    chance = random.Random(seed)
    criteria = [criterion for criterion in study.required if criterion.kind != "max-draught"]

    def margins(loadings):
        states = [judged(study, at) for at in loadings]
        found = zip(states, max_kg(criteria, states), tightest(criteria, states), strict=True)
        return [
            min((limit.kg or 0) - state.kg_fluid, 9 if check.slack >= 0 else -1e-6)
            if state.draught_mid <= guide.limits["max_draught"]
            else 99
            for state, limit, check in found
        ]

    starts = [*starts, *(guide.drawn(row, chance, 150) for _ in range(6))]
    best = list(zip(margins(starts), starts, strict=True))
    for _ in range(rounds):
        tried = [
            (index, guide.changed(at, row, chance)) for index, (_, at) in enumerate(best) for _ in range(12)
        ]
        tried = [(index, at) for index, at in tried if at != best[index][1] and guide.allows(at, row)]
        # All the changes that each make her worse are tried together as well.
        worse = [
            (index, at, one) for (index, at), one in zip(tried, margins([at for _, at in tried]), strict=True)
        ]
        merged = [dict(at) for _, at in best]
        for index, at, margin in sorted(worse, key=lambda one: -one[2]):
            both = merged[index] | {name: at[name] for name in at if at[name] != best[index][1][name]}
            merged[index] = both if margin < best[index][0] and guide.allows(both, row) else merged[index]
        for index, at, margin in [*worse, *zip(range(len(best)), merged, margins(merged), strict=True)]:
            best[index] = (margin, at) if margin <= best[index][0] else best[index]
    return min(best, key=lambda one: one[0])
