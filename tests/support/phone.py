"""The on-board check, as a skipper types into it and reads it."""

import booklet

US_SIZES = {"ft": 0.3048, "lb": 0.00045359237, "LT": 1.0160469088}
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
    return float(figure) * US_SIZES.get(unit, 1)


def typed_in(vessel, at):
    """What to type for a loading in percents. Pounds are whole, and so rounded toward what the guide allows."""
    typed = [(f"tank-{index}", f"{at[tank.id]:.9f}") for index, tank in enumerate(vessel.tanks)]
    for index, load in enumerate(vessel.loads):
        tonnes = load.mass * at.get(load.id, 0) / 100
        pounds = min(round(tonnes / US_SIZES["lb"] + 0.499), round(load.mass / US_SIZES["lb"]))
        if load.kind != "pots":
            typed.append((f"load-{index}", pounds if vessel.settings.units == "us" else f"{tonnes:.12f}"))
    if pots := vessel.loads_of("pots"):
        typed.append(("pots", round(sum(at[tier.id] * tier.count / 100 for tier in pots))))
    return [*typed, ("wetGear", at["wet"]), *[("iced", at["iced"])] * vessel.settings.ices]
