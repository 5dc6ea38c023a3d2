"""Units by their exact definitions, and the ways in which people spell them."""

from dataclasses import dataclass
from fractions import Fraction
from math import pi

from booklet.support.messages import Notice

FOOT = Fraction("0.3048")  # m
INCH = FOOT / 12
POUND = Fraction("0.00045359237")  # t
LONG_TON = 2240 * POUND
SHORT_TON = 2000 * POUND
US_GALLON = 231 * INCH**3  # m³
IMPERIAL_GALLON = Fraction("0.00454609")
KNOT = Fraction(1852, 3600)  # m/s
GRAVITY = Fraction("9.80665")  # m/s², which defines the weight of a pound and of a tonne
HORSEPOWER = 550 * FOOT * POUND * GRAVITY  # kW
DEGREE = Fraction(pi) / 180  # rad

_ONE, _THOUSANDTH = Fraction(1), Fraction(1, 1000)


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity, such as length. `sizes` has each unit's size in the unit of a bare number, which
    is `bare`.
    """

    name: str
    bare: str
    examples: str
    sizes: dict[str, Fraction]


def _spelt(sizes: dict[str, Fraction]) -> dict[str, Fraction]:
    return {spelling: size for spellings, size in sizes.items() for spelling in spellings.split("|")}


def _products(first: dict[str, Fraction], second: dict[str, Fraction]) -> dict[str, Fraction]:
    return {
        spelling: first[a] * second[b] for a in first for b in second for spelling in (f"{a} {b}", f"{b} {a}")
    }


_LENGTHS = _spelt(
    {
        "m|metre|metres|meter|meters|metro|metros": _ONE,
        "cm": Fraction(1, 100),
        "mm": _THOUSANDTH,
        "ft|foot|feet|pie|pies|'": FOOT,
        'in|inch|inches|pulg|pulgada|pulgadas|"': INCH,
    }
)
_MASSES = _spelt(
    {
        "t|tonne|tonnes|metric ton|metric tons|tonelada métrica|toneladas métricas": _ONE,
        "kg|kgs|kilo|kilos|kilogram|kilograms|kilogramo|kilogramos": _THOUSANDTH,
        "lb|lbs|pound|pounds|libra|libras": POUND,
        "lt|long ton|long tons|tonelada larga|toneladas largas": LONG_TON,
        "st|short ton|short tons|tonelada corta|toneladas cortas": SHORT_TON,
    }
)
_FORCES = _spelt({"tf": _ONE, "kgf": _THOUSANDTH, "lbf": POUND, "kn": 1 / GRAVITY})
_AREAS = _spelt({"m2|sq m": _ONE, "ft2|sq ft|sqft|square feet|pie2|pies2": FOOT**2, "in2|sq in": INCH**2})
_DENSITIES = _spelt(
    {
        "t/m3|kg/l|g/cm3|g/ml": _ONE,
        "kg/m3": _THOUSANDTH,
        "lb/ft3|lbs/ft3|lb/cu ft|pcf": POUND / FOOT**3,
        "lt/ft3": LONG_TON / FOOT**3,
        # Every density here is of water, and by the imperial gallon no water is in range: so this is no guess.
        "lb/gal|lbs/gal|lb/us gal": POUND / US_GALLON,
        "lb/imp gal": POUND / IMPERIAL_GALLON,
    }
)
_POWERS = _spelt({"hp|bhp|shp": _ONE, "kw": 1 / HORSEPOWER, "cv|ps": Fraction("0.73549875") / HORSEPOWER})
_SPEEDS = _spelt(
    {
        "kn|kt|kts|knot|knots|nudo|nudos": _ONE,
        "m/s": 1 / KNOT,
        "ft/s": FOOT / KNOT,
        "km/h": Fraction(1000, 1852),
        "mph": 5280 * FOOT / 1852,
    }
)
_POUND_FORCE = 1000 * POUND * GRAVITY  # N
_PRESSURES = _spelt(
    {
        "pa|n/m2": _ONE,
        "kpa|kn/m2": Fraction(1000),
        "kg/m2|kgf/m2": GRAVITY,
        "psf|lb/ft2|lbf/ft2|lb/sq ft": _POUND_FORCE / FOOT**2,
        "psi": _POUND_FORCE / INCH**2,
    }
)
_ANGLES = _spelt({"°|deg|degree|degrees|grado|grados": _ONE, "rad": 1 / DEGREE})

LENGTH = Dimension(
    Notice("a length"), Notice("metres"), Notice('"46 ft", "12 ft 6 in" or "14.02 m"'), _LENGTHS
)
MASS = Dimension(Notice("a mass"), Notice("tonnes"), Notice('"72000 lb", "35 LT" or "32.7 t"'), _MASSES)
FORCE = Dimension(
    Notice("a force"), Notice("tonnes"), Notice('"9000 lb", "4 LT" or "40 kN"'), _MASSES | _FORCES
)
AREA = Dimension(Notice("an area"), Notice("square metres"), Notice('"320 ft2" or "29.7 m2"'), _AREAS)
VOLUME = Dimension(
    Notice("a volume"),
    Notice("cubic metres"),
    Notice('"5 ft3", "150 l" or "0.15 m3"'),
    _spelt({"m3": _ONE, "l|litres|litros": _THOUSANDTH, "ft3|cu ft": FOOT**3, "us gal": US_GALLON}),
)
MOMENT = Dimension(
    Notice("a moment"),
    Notice("tonne-metres"),
    Notice('"900 ft-lb", "4 ft-LT" or "1.2 t-m"'),
    _products(_LENGTHS, _MASSES),
)
DENSITY = Dimension(
    Notice("a density"), "t/m3", Notice('"64 lb/ft3", "8.55 lb/gal" or "1025 kg/m3"'), _DENSITIES
)
POWER = Dimension(Notice("a power"), Notice("horsepower"), Notice('"300 hp" or "224 kW"'), _POWERS)
SPEED = Dimension(Notice("a speed"), Notice("knots"), Notice('"9 kn" or "10 mph"'), _SPEEDS)
PRESSURE = Dimension(Notice("a pressure"), Notice("pascals"), Notice('"10.5 psf" or "504 Pa"'), _PRESSURES)
ANGLE = Dimension(Notice("an angle"), Notice("degrees"), '"12 deg"', _ANGLES)
TIME = Dimension(
    Notice("a time"), Notice("seconds"), '"31.5 s"', _spelt({"s|sec|second|seconds|segundos": _ONE})
)
SHARE = Dimension(Notice("a percentage"), Notice("percent"), Notice('"35 %"'), {"%": _ONE})
GZ_AREA = Dimension(
    Notice("an area under GZ"),
    Notice("metre-radians"),
    Notice('"10.3 ft-deg" or "0.055 m-rad"'),
    _products(_LENGTHS, {spelling: size * DEGREE for spelling, size in _ANGLES.items()}),
)
DIMENSIONS = (
    LENGTH,
    MASS,
    AREA,
    MOMENT,
    DENSITY,
    POWER,
    SPEED,
    FORCE,
    PRESSURE,
    ANGLE,
    TIME,
    SHARE,
    GZ_AREA,
    VOLUME,
)
