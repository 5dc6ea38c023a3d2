"""Columns that follow from others."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from math import degrees, hypot, radians, tan

from booklet.support.messages import Message
from booklet.tables.columns.values import Values
from booklet.tables.context import Context


@dataclass(frozen=True)
class _Rule:
    """A formula that gives the column `target`.

    `sources` are columns, or figures known from elsewhere. `shown` is the formula as the booklet prints it.
    """

    target: str
    sources: tuple[str, ...]
    formula: Callable[..., float]
    shown: str


# In order of preference.
_RULES = (
    _Rule(
        "trim",
        ("draught_aft", "draught_fwd"),
        lambda aft, fwd: round(aft - fwd, 2),
        "draught_aft − draught_fwd",
    ),
    _Rule(
        "trim",
        ("trim_angle", "length_bp"),
        lambda angle, length: round(length * tan(radians(angle)), 3),
        "length_bp × tan(trim_angle)",
    ),
    _Rule(
        "draught",
        ("draught_aft", "draught_fwd"),
        lambda aft, fwd: (aft + fwd) / 2,
        "(draught_aft + draught_fwd) / 2",
    ),
    _Rule("draught", ("draught_lcf", "level_trim"), lambda draught, _: draught, "draught_lcf"),
    _Rule(
        "draught",
        ("draught_lcf", "trim", "lcf", "length_bp"),
        lambda draught, trim, lcf, length: draught + trim * (lcf / length - 0.5),
        "draught_lcf + trim × (lcf / length_bp − 1/2)",
    ),
    _Rule(
        "draught",
        ("draught_keel", "keel_depth"),
        lambda draught, keel: draught - keel,
        "draught_keel − keel_depth",
    ),
    _Rule("draught", ("draught_aft", "trim"), lambda aft, trim: aft - trim / 2, "draught_aft − trim / 2"),
    _Rule("draught", ("draught_fwd", "trim"), lambda fwd, trim: fwd + trim / 2, "draught_fwd + trim / 2"),
    _Rule(
        "draught",
        ("draught_origin", "trim", "origin", "length_bp"),
        # A depth is measured square to the waterplane, and a draught square to the baseline.
        lambda depth, trim, origin, length: depth * hypot(1, trim / length) + trim * (origin - 0.5),
        "draught_origin / cos(trim_angle) + trim × (origin / length_bp − 1/2)",
    ),
    _Rule(
        "displacement",
        ("volume", "water_density"),
        lambda volume, density: volume * density,
        "volume × water_density",
    ),
    _Rule("km", ("kb", "bm"), lambda kb, bm: kb + bm, "kb + bm"),
    _Rule("km", ("gm", "kg"), lambda gm, kg: gm + kg, "gm + kg"),
    _Rule("kb", ("km", "bm"), lambda km, bm: km - bm, "km − bm"),
    _Rule(
        "mtc",
        ("displacement", "bml", "length_bp"),
        lambda mass, bml, length: mass * bml / (100 * length),
        "displacement × bml / (100 × length_bp)",
    ),
    _Rule(
        "mtc",
        ("displacement", "kml", "kb", "length_bp"),
        lambda mass, kml, kb, length: mass * (kml - kb) / (100 * length),
        "displacement × (kml − kb) / (100 × length_bp)",
    ),
    _Rule(
        "mtc",
        ("moment_per_degree", "length_bp"),
        lambda moment, length: moment * degrees(0.01 / length),
        "moment_per_degree × 180 / (100 π × length_bp)",
    ),
    _Rule("x", ("station",), lambda station: station, "station"),
    _Rule("density", ("mass", "capacity"), lambda mass, capacity: mass / capacity, "mass / capacity"),
    _Rule("capacity", ("mass", "density"), lambda mass, density: mass / density, "mass / density"),
    _Rule("volume", ("mass", "density"), lambda mass, density: mass / density, "mass / density"),
    _Rule(
        "volume", ("fill", "capacity"), lambda fill, capacity: fill * capacity / 100, "fill × capacity / 100"
    ),
    _Rule("inertia", ("fsm", "density"), lambda moment, density: moment / density, "fsm / density"),
    _Rule(
        "sounding",
        ("ullage", "greatest_ullage"),
        lambda ullage, greatest: greatest - ullage,
        "max(ullage) − ullage",
    ),
)


def sources_for(target: str) -> set[str]:
    """The names of all the columns and figures from which the column `target` can be derived."""
    return {source for rule in _RULES if rule.target == target for source in rule.sources}


def plan_derivations(columns: set[str], context: Context, known: Mapping[str, float]) -> Iterator[_Rule]:
    """The rules that give what the table lacks, from the columns and the `known` figures."""
    have, wanted = set(columns), {*context.schema.required, *context.schema.optional}
    for rule in _RULES:
        is_possible = all(source in have or source in known for source in rule.sources)
        if rule.target in wanted - have and is_possible and any(source in have for source in rule.sources):
            have.add(rule.target)
            yield rule


def derive(rule: _Rule, values: Mapping[str, Values], known: Mapping[str, float]) -> Values:
    """The column that a rule gives from other columns and `known` figures, with the precision that theirs allows."""
    columns = [values[source] for source in rule.sources if source in values]
    count = len(columns[0].numbers)
    inputs = [
        values[source].numbers if source in values else [known[source]] * count for source in rule.sources
    ]
    steps = [values[source].step if source in values else 0.0 for source in rule.sources]

    def result(*arguments: float | None) -> float | None:
        try:
            return None if None in arguments else rule.formula(*arguments)
        except ZeroDivisionError:
            return None

    numbers = [result(*row) for row in zip(*inputs, strict=True)]
    # Its precision is what the last digits of its sources do to it, at the table's last full row.
    row = next((row for row in reversed(list(zip(*inputs, strict=True))) if result(*row) is not None), ())
    step = 0.0
    for index, size in enumerate(steps if row else ()):
        moved = result(*((value or 0.0) + size * (place == index) for place, value in enumerate(row)))
        step += abs((moved or 0.0) - (result(*row) or 0.0))
    return Values(
        numbers, columns[-1].lines, step, Message("{name} = {formula}", name=rule.target, formula=rule.shown)
    )
