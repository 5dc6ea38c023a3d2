"""For each built-in rule book, sound vessels that state all that it can ask for, and a way to fail each criterion."""

import json
import tomllib
from datetime import date

import booklet
from booklet.verdict.stability_model import stability_model_of
from tests.support.folders import copy_of, hard_to_trim

COMPARTMENTS = """name,aft,fwd,permeability
Lazarette,-1.6,2.5,0.95
Engine room,2.5,6,0.85
Stores,6,9,0.95
Hold,9,13,0.95
Cabins,13,15.5,0.95
Forecastle,15.5,18,0.95
Fore peak,18,21.1,0.95
"""


def verdict_of(folder):
    """Her status, or "refused"."""
    try:
        return folder.study().status
    except booklet.InputError:
        return "refused"


def _as_toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {_as_toml(one)}" for key, one in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_as_toml, value)) + "]"
    return value.isoformat() if hasattr(value, "isoformat") else json.dumps(value)


def settings_of(folder):
    return tomllib.loads(folder.read("vessel.toml"))


def with_settings(folder, changes):
    """`changes` are by "section.key" or "key". None takes one out."""
    settings = settings_of(folder)
    for path, value in changes.items():
        section, _, key = path.rpartition(".")
        table = settings.setdefault(section, {}) if section else settings
        table.pop(key, None) if value is None else table.update({key: value})
    return folder.write("vessel.toml", "".join(f"{key} = {_as_toml(one)}\n" for key, one in settings.items()))


def _under(folder, book, changes=None):
    return with_settings(folder, {"rules": [book], "acknowledge": None, **(changes or {})})


def hulled_trawler(parent, book):
    folder = copy_of("albatros", parent).edit("loads.csv", "2.0,1.5,0,8.0", "1.0,1.5,2,8.0")
    folder.edit("loads.csv", "4.6,,\n", "4.6,,7\n")
    changes = {
        "lightship.vcg": 2.4,
        "dimensions.deck_fwd": 5.05,
        "dimensions.collision_bulkhead": 18.0,
        "deck_well.length": 6.0,
        "gear_fast.pull": 2.0,
        "engine.power": "250 kW",
        "wind.zone": "unrestricted" if book == "ussr-1977" else None,
        "options": ["load-line"] if book == "us-46cfr28" else None,
    }
    return _under(folder, book, changes)


def trawler(parent, book):
    folder = hard_to_trim(hulled_trawler(parent, book).remove("hull.stl"))
    if book == "ec-538":  # it asks for more range and freeboard than she has
        folder.write(
            "immersion_angles.csv", "displacement,deck_edge,flooding,hatch\n90,34,90,90\n300,21,90,90\n"
        )
    return folder


def subdivided_trawler(parent, book):
    return with_settings(hulled_trawler(parent, book), {"options": None}).write(
        "compartments.csv", COMPARTMENTS
    )


def launch(parent, book):
    folder = _under(copy_of("gaviota", parent), book)
    return folder if book == "uy-dm70" else folder.remove("compartments.csv")


def with_one_load_of_passengers(launch):
    """The example launch with all forty in one row, at the same centre."""
    launch.edit("loads.csv", "aft,Pasaje a popa,passengers,1.2,2.8,0,2.55\n", "")
    return launch.edit("loads.csv", "passengers,1.8,6.8,0,1.75", "passengers,3.0,5.2,0,2.07")


def tug(parent, book):
    return _under(copy_of("tenaz", parent).remove("compartments.csv"), book)


def tender_tug(parent, book):
    return with_settings(top_heavy(tug(parent, book), 0.14), {"towing.power": 100})


def tender_trawler(parent, book):
    """Under 0.065 m·rad to 30°, so that Spain asks for wind and water on deck."""
    return with_settings(trawler(parent, book), {"lightship.vcg": 2.85, "deck_well.length": 2.0})


def panga(parent, book):
    return _under(copy_of("lisa", parent), book)


def measured_boat(parent, book):
    return _under(copy_of("sardina", parent), book)


FLEET = {
    "ca-fvsr": [trawler],
    "ec-538": [trawler, launch, tug],
    "es-rd1032": [trawler],
    "es-rd543": [trawler, panga],
    "fao-2005": [trawler],
    "imo-2008": [trawler, launch, tug],
    "torremolinos": [trawler],
    "us-46cfr28": [trawler, subdivided_trawler],
    "ussr-1977": [trawler],
    "uy-dm34": [trawler, measured_boat],
    "uy-dm70": [launch],
}
# For criteria that bind, or can fail, only in a vessel with little to spare. Canada's book has all the Code's.
TENDER = {"ec-538": [tender_tug], "es-rd543": [tender_trawler], "ca-fvsr": [launch, tug]}


def _setting(path, value):
    return lambda folder: with_settings(folder, {path: value})


def _times(path, factor):
    section, key = path.split(".")
    return lambda folder: with_settings(folder, {path: factor * settings_of(folder)[section][key]})


def _load_times(kinds, column, factor):
    def change(folder):
        header, *rows = [line.split(",") for line in folder.read("loads.csv").splitlines()]
        index = next(index for index, name in enumerate(header) if name.startswith(column))
        for row in rows:
            if row[header.index("kind")] in kinds:
                row[index] = f"{factor * float(row[index]):g}"
        return folder.write("loads.csv", "\n".join(map(",".join, [header, *rows])))

    return change


def top_heavy(folder, share=0.5):
    """Raises G by about this `share` of her breadth, with a weight aloft: some have their lightship from a test."""
    lightship, stated = stability_model_of(booklet.load(folder.path)).lightship, settings_of(folder)
    mast = {"name": "Mast", "mass": lightship.mass / 100, "lcg": lightship.lcg, "date": date(2030, 1, 1)}
    mast["vcg"] = lightship.vcg + 100 * share * stated["dimensions"]["breadth"]
    return with_settings(folder, {"alteration": [*stated.get("alteration", []), mast]})


def _angle(column, angle):
    def change(folder):
        header, *rows = [line.split(",") for line in folder.read("immersion_angles.csv").splitlines()]
        for row in rows:
            row[header.index(column)] = str(angle)
        return folder.write("immersion_angles.csv", "\n".join(map(",".join, [header, *rows])))

    return change


def _low_opening(folder):
    return folder.append("Scuttle,flooding,6,2.2,1.1", "openings.csv")


def _one_great_compartment(folder):
    return folder.write("compartments.csv", "name,aft,fwd,permeability\nAll,-2,22,0.95\n")


def _bulkhead_at(x):
    def change(folder):
        if not (folder.path / "compartments.csv").exists():
            return with_settings(folder, {"dimensions.collision_bulkhead": 20 * x})
        text = folder.read("compartments.csv")
        return folder.write("compartments.csv", text.replace("11.8", f"{13 * x:g}"))

    return change


def _slow_rolls(folder):
    return folder.edit("vessel.toml", "[14.7, 14.9, 14.8]", "[19, 19, 19]")


def _tall_house(folder):
    size, profile = settings_of(folder)["dimensions"], settings_of(folder)["wind"]["profile"]
    taller = [[x, z if z < size["depth"] else 8 * z] for x, z in profile]
    return with_settings(folder, {"wind.profile": taller})


def _great_crowd(folder):
    count = 12 * settings_of(folder)["passengers"]["count"]
    return with_settings(
        folder, {"passengers.count": count, "passengers.deck": None, "passengers.crowd_offset": 1.3}
    )


def _deep_well(folder):
    return with_settings(folder, {"deck_well.length": 20.0, "deck_well.bulwark_height": 3.0})


_heavy_lift, _hard_pull = _load_times({"catch_hoist"}, "mass", 15), _times("gear_fast.pull", 20)
# By kind of criterion, a change to the load or the figure that it is about.
FAULTS = {
    **dict.fromkeys(["area", "area-to-peak", "gm", "gz", "gz-at", "gz-max-angle"], top_heavy),
    **dict.fromkeys(["vanishing-angle", "gm-passengers"], top_heavy),
    **dict.fromkeys(["weather-area", "weather-steady-heel", "weather-capsizing", "gm-wind"], _tall_house),
    **dict.fromkeys(["gust-heel", "gust-area"], _tall_house),
    **dict.fromkeys(["hoist-heel", "hoist-edge", "lifting-heel"], _heavy_lift),
    **dict.fromkeys(["gear-fast", "gear-edge", "gear-heel", "gear-area"], _hard_pull),
    **dict.fromkeys(["flooded-freeboard", "flooded-gm", "dry-passenger-spaces"], _one_great_compartment),
    **dict.fromkeys(["flooded-heel", "flooded-range", "flooded-gz"], _one_great_compartment),
    **dict.fromkeys(["crowding-heel", "gm-crowding"], _great_crowd),
    "turning-heel": _times("passengers.speed", 4),
    "gm-towing": _times("towing.power", 12),
    "self-tripping": _times("towing.bollard_pull", 8),
    "tow-tripping": _times("towing.hook_z", 8),
    "water-on-deck": _deep_well,
    "hatch-angle": _angle("hatch", 15),
    "deck-edge-angle": _angle("deck_edge", 3),
    "flooding-angle": _low_opening,
    "max-draught": _times("dimensions.max_draught", 0.7),
    "least-freeboard": _load_times({"catch_hold"}, "mass", 3.4),
    "bow-height": _setting("dimensions.deck_fwd", 3.0),
    "collision-bulkhead-min": _bulkhead_at(0.99),
    "collision-bulkhead-max": _bulkhead_at(0.74),
    "gm-approximate": _slow_rolls,
}


def _with_columns(file, row_id, **figures):
    def change(folder):
        header, *rows = [line.split(",") for line in folder.read(file).splitlines()]
        rows = [[*row, *(str(one) * (row[0] == row_id) for one in figures.values())] for row in rows]
        return folder.write(file, "\n".join(map(",".join, [[*header, *figures], *rows])))

    return change


# By what each states: true figures that are worse for her than to say nothing.
STATEMENTS = {
    **{
        path: _setting(path, value)
        for path, value in {
            "lightship.tcg": 0.6,
            "dimensions.deck": "open",
            "dimensions.max_draught": 0.2,
            "dimensions.rule_length": 90.0,
            "voyage.water_density": 1.0,
            "voyage.wet_gear": 3000.0,
            "icing.deck_area": 2500.0,
            "wind.pressure": 30000.0,
            "wind.roll_angle": 80.0,
            "deck_well.deck_height": 20.0,
            "gear_fast.pull": 90.0,
            "gear_fast.block_y": 60.0,
            "passengers.mass": 0.4,
            "passengers.crowd_offset": 9.0,
            "passengers.seats": 3,
            "towing.hook_y": 20.0,
        }.items()
    },
    "loads.stowage": _with_columns("loads.csv", "hold", stowage="bulk", length=9, breadth=7, height=1.2),
    "tanks.open_to": _with_columns("tanks.csv", "FO1P", open_to="FO1S"),
}


def omissions(folder):
    """All that can be left out, by name: a section or key of her settings, a file, or a column of a table."""

    def without_column(file, index):
        rows = [line.split(",") for line in folder.read(file).splitlines()]
        text = "\n".join(",".join(row[:index] + row[index + 1 :]) for row in rows)
        return lambda copy: copy.write(file, text)

    found = {}
    for name, value in settings_of(folder).items():
        for path in (name, *(f"{name}.{key}" for key in (value if isinstance(value, dict) else ()))):
            found[path] = _setting(path, None)
    for file in sorted(path.name for path in folder.path.iterdir() if path.name != "vessel.toml"):
        found[file] = lambda copy, file=file: copy.remove(file)
        if file.endswith(".csv") and file not in ("hull.csv", "cross_curves.csv"):
            for index, column in enumerate(folder.read(file).splitlines()[0].split(",")):
                found[f"{file[:-4]}.{column}"] = without_column(file, index)
    return found
