"""The on-board check, as a skipper types into it and reads it."""

from math import ceil, floor

import booklet

SIZES = {"ft": 0.3048, "lb": 0.00045359237, "LT": 1.0160469088, "kg": 0.001}
BUILT = {}
TYPE_AND_READ = """(entries) => {
  // The search for advice is slow, so it waits for the last entry.
  const advising = window.showAdvice;
  for (const [index, [id, value]] of entries.entries()) {
    window.showAdvice = index + 1 < entries.length ? () => {} : advising;
    const input = document.getElementById(id);
    if (input.type === "checkbox") input.checked = value; else input.value = value;
    input.dispatchEvent(new Event(input.type === "checkbox" ? "change" : "input"));
  }
  const text = (id) => document.getElementById(id).textContent;
  return [document.getElementById("result").dataset.zone, text("displacement"), text("kg"), text("draught")];
}"""


def opened(page, folder, out, language="en"):
    """Each vessel's page is built once in each language."""
    key = (booklet.load(folder).fingerprint, language)
    if key not in BUILT:
        BUILT[key] = booklet.build(folder, out, language=language, pdf=False), out / folder.name
    study, built = BUILT[key]
    page.goto((built / "onboard.html").as_uri())
    return study


def zone(page):
    return page.get_attribute("#result", "data-zone")


def number(text):
    """In metres or tonnes."""
    figure, unit = text.split()[:2]
    return float(figure) * SIZES.get(unit, 1)


def typed_load(vessel, index, tonnes):
    """The field of a load, and what to type in it: a count, tonnes, or whole kilograms or pounds."""
    load = vessel.loads[index]
    if load.count and (load.is_counted or load.kind == "crew"):
        return f"load-{index}", f"{tonnes / load.unit_mass:.9f}"
    if vessel.settings.units != "us" and load.capacity >= 1:
        return f"load-{index}", f"{tonnes:.12f}"
    size = SIZES["lb" if vessel.settings.units == "us" else "kg"]
    # Rounded toward what the guide allows: up where some must stay aboard, and never past all of it.
    whole = ceil(tonnes / size - 1e-6) if not load.traits.limit else floor(tonnes / size + 1e-6)
    return f"load-{index}", min(whole, floor(load.mass / size + 1e-6)) if tonnes <= load.mass else whole


def typed_in(vessel, at):
    """What to type for a loading in percents."""
    typed = [(f"tank-{index}", f"{at[tank.id]:.9f}") for index, tank in enumerate(vessel.tanks)]
    for index, load in enumerate(vessel.loads):
        if load.kind not in ("pots", "passengers"):
            typed.append(typed_load(vessel, index, load.mass * at.get(load.id, 0) / 100))
    if pots := vessel.loads_of("pots"):
        typed.append(("pots", round(sum(at[tier.id] * tier.count / 100 for tier in pots))))
    if people := vessel.loads_of("passengers"):
        typed.append(("passengers", round(at[people[0].id] * vessel.settings.passengers.count / 100)))
    typed += [("wetGear", at["wet"])] * any(load.traits.gets_wet for load in vessel.loads)
    return [*typed, *[("iced", at["iced"])] * vessel.settings.ices]
