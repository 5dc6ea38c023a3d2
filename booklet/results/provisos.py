"""Gathers the provisos on a vessel's verdict."""

from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from booklet.form.trim import GZ_DEDUCTION
from booklet.limits.deck_loads.allowance import Allowance
from booklet.limits.deck_loads.low_hatch import flooded_failures
from booklet.limits.deck_loads.obligations import unkept_obligations
from booklet.results.book_provisos import book_provisos
from booklet.results.calculations import Calculations
from booklet.results.clauses import ClauseStanding
from booklet.results.proviso import PROVISO_NAMES, Proviso
from booklet.stability import weather
from booklet.stability.pots import is_sized
from booklet.support.messages import Message
from booklet.text.numerals import at_most, round_down
from booklet.text.skippers_weights import round_weight
from booklet.text.us_units import as_load, at_waterline
from booklet.verdict.conditions.flooded_holds import are_holds_borne, fish_holds
from booklet.verdict.conditions.specs import FLOODED_HOLDS
from booklet.vessel.conditions import AS_STANDARD
from booklet.vessel.kinds import KINDS, LIMITED, LIMITS_IN_ORDER
from booklet.vessel.model import Vessel

_ZONES = {
    "ocean": Message("the ocean"),
    "coastal": Message("coastal waters"),
    "lake": Message("lakes"),
    "outer-plate": Message("the outer River Plate"),
    "roadstead": Message("roadsteads"),
    "river": Message("rivers"),
    "restricted-1": Message("restricted area I"),
    "restricted-2": Message("restricted area II"),
}
_WATERS = {"protected": Message("protected waters"), "partly-protected": Message("partly protected waters")}


def provisos_of(study: Calculations, clauses: Sequence[ClauseStanding]) -> tuple[Proviso, ...]:
    """All that a reader of the verdict must also know, each proviso once, in the order of PROVISO_NAMES."""
    found = [
        *_lightship(study),
        *_findings(study),
        *_replacements(study),
        *_service(study),
        *_over_limits(study),
        *_unkept_obligations(study),
        *_flooded_holds(study),
        *_low_hatch(study),
        *_draught(study),
        *_trim(study),
        *_costs(study),
        *_swamping(study),
        *(_omissions(study.vessel) if study.model else ()),
    ]
    for book_id, book in study.books.items():
        found += book_provisos(study, book_id, book, clauses)
    return tuple(sorted(dict.fromkeys(found), key=lambda proviso: list(PROVISO_NAMES).index(proviso.kind)))


def _lightship(study: Calculations) -> Iterator[Proviso]:
    """The proviso `estimated-lightship`, unless a test or a named source gives the lightship."""
    vessel = study.vessel
    test = vessel.inclining.record if vessel.inclining else None
    is_inclined = test is not None and (vessel.settings.invented or not test.simulated)
    if is_inclined or (vessel.settings.lightship.source and test is None):
        return
    text = (
        Message("The lightship is an estimate. Every figure rests on it until an inclining test confirms it.")
        if study.model
        else Message("GM comes from timed rolls, which are less exact than an inclining test.")
    )
    yield Proviso("estimated-lightship", "lightship", text)


def _findings(study: Calculations) -> Iterator[Proviso]:
    """A proviso for each finding that is acknowledged, and for each that relaxes a rule."""
    for finding in study.findings:
        if finding.acknowledged and finding.id:
            text = Message(
                "{finding} The architect's reason: {reason}",
                finding=finding.message,
                reason=finding.acknowledged,
            )
            yield Proviso("acknowledged", finding.id, text)
        if finding.relaxes and finding.id:
            yield Proviso("relaxation", finding.id, finding.relaxes)


def _replacements(study: Calculations) -> Iterator[Proviso]:
    """Provisos for the standard conditions and chapters that the folder replaces."""
    worked = {condition.id for condition in study.conditions}
    for condition in study.conditions:
        if condition.id + AS_STANDARD in worked:
            text = Message(
                "The architect wrote “{id}” in place of the standard one, which is also shown.",
                id=condition.id,
            )
            yield Proviso("replaced-condition", condition.id, text)
        elif condition.spec.origin == "replaced":
            text = Message(
                "The architect wrote “{id}” in place of the standard one, which was not worked.",
                id=condition.id,
            )
            yield Proviso("replaced-condition", condition.id, text)
    if files := tuple(PurePosixPath(override.file).name for override in study.vessel.overrides):
        text = Message("The folder brings its own text for these chapters: {files}.", files=files)
        yield Proviso("own-chapter", "templates", text)


def _service(study: Calculations) -> Iterator[Proviso]:
    """Provisos where a lighter wind or calmer water was assumed than the rules' worst."""
    wind, waters = study.vessel.settings.wind, study.vessel.settings.passengers.waters
    zone, texts = wind.zone or "", {}
    if waters in _WATERS:
        texts["waters"] = Message("She was checked only for {waters}.", waters=_WATERS[waters])
    if wind.pressure:
        texts["wind"] = Message(
            "Wind was checked only up to {pressure:g} Pa.", pressure=at_most(wind.pressure)
        )
    elif zone in weather.ZONE_SPEEDS and any(criterion.by_zone for criterion in study.required):
        texts["wind"] = Message(
            "The wind taken is that for {waters}: {knots} knots.",
            waters=_ZONES[zone],
            knots=weather.ZONE_SPEEDS[zone],
        )
    elif zone in weather.REGISTER_AREAS and any(one.kind == "weather-capsizing" for one in study.required):
        texts["wind"] = Message("She was checked only for {waters}.", waters=_ZONES[zone])
    return (Proviso("restricted-service", about, text) for about, text in texts.items())


def _over_limits(study: Calculations) -> Iterator[Proviso]:
    """Provisos where the listed loads are more than the skipper's limits allow.

    The skipper's limits hold in worse loadings than the rules' conditions, so they can be under what is listed.
    """
    vessel, always = study.vessel, study.limits.permits and study.limits.permits.always
    if not always or vessel.loads is None:
        return
    if always.allowance is None:
        text = Message(
            "She is not shown to comply in every state of her tanks and holds. {reason}",
            reason=always.found.reason,
        )
        yield Proviso("over-limit", "loadings", text)
        return
    for kind in LIMITED:
        if not always.allowance.covers(Allowance.listed(vessel), vessel, vessel.loads_of(kind)):
            text = Message(
                "{load}: the conditions carry more than is safe in every state. The skipper must keep to the guide.",
                load=KINDS[kind].name,
            )
            yield Proviso("over-limit", kind, text)


def _unkept_obligations(study: Calculations) -> Iterator[Proviso]:
    """A proviso for each obligation that the conditions meet, and that the skipper's limits do not keep to."""
    for check in unkept_obligations(study, study.limits.permits) if study.limits.permits else ():
        text = Message(
            "{criterion} ({clause}) is met in her conditions, but not in every loading that the guide permits: "
            "it may be {value:.2f} against {limit:g}. Her book fixes no method for it, so it sets no limit.",
            criterion=check.criterion.title,
            clause=check.criterion.clause,
            value=check.value or 0.0,
            limit=check.limit,
        )
        yield Proviso("obligation", check.criterion.id, text)


def _flooded_holds(study: Calculations) -> Iterator[Proviso]:
    """A proviso with the size of each space that was flooded, where the hatch is excused on the strength of it."""
    if study.model and are_holds_borne(study.conditions):
        holds = tuple(
            Message("{hold} ({volume:.1f} m³)", hold=one.name, volume=one.volume)
            for one in fish_holds(study.model)
        )
        text = Message(
            "Her low hatch is accepted because she bears these spaces flooded: {holds}. Check that they are all that "
            "the sea would fill.",
            holds=holds,
        )
        yield Proviso("surveyor", FLOODED_HOLDS, text)


def _low_hatch(study: Calculations) -> Iterator[Proviso]:
    """A proviso if the vessel bears its holds flooded in its conditions, and not in some permitted loading."""
    for check in flooded_failures(study, study.limits.permits) if study.limits.permits else ():
        text = Message(
            "She bears her holds flooded in her conditions, but not in every loading that the guide permits. "
            "Not met: {criterion}. Raise the hatch, or lower her KG.",
            criterion=check.criterion.title,
        )
        yield Proviso("obligation", FLOODED_HOLDS, text)


def _draught(study: Calculations) -> Iterator[Proviso]:
    """A proviso if the vessel cannot be loaded to its stated maximum draught."""
    limit, stated = study.limits.draught, study.vessel.settings.dimensions.max_draught
    if stated and limit.value and limit.value < stated - 0.001:
        text = Message(
            "She cannot be loaded to the maximum draught that is stated. The booklet gives {draught:.2f} m, set by: "
            "{criterion}.",
            draught=at_waterline(round_down(limit.value, 2)),
            criterion=limit.governing.title if limit.governing else Message("As far as was calculated"),
        )
        if limit.lacking:
            text = Message("{text} {more}", text=text, more=limit.basis)
        passing = (one for one in study.conditions if one.binds and one.status == "pass")
        if deeper := tuple(one.name for one in passing if (one.draught_mid or 0.0) > limit.value):
            more = Message("These float deeper, and comply only as they are loaded: {names}.", names=deeper)
            text = Message("{text} {more}", text=text, more=more)
        yield Proviso("over-limit", "max_draught", text)


def _trim(study: Calculations) -> Iterator[Proviso]:
    """Provisos where the trim is past the tables, so that the hull was used or some GZ was taken off."""
    limits = study.limits
    if by_hull := tuple(
        condition.name for condition in study.conditions if condition.binds and condition.is_by_hull
    ):
        text = Message(
            "She trims too far for her tables in these, which are worked from the hull: {names}.",
            names=by_hull,
        )
        yield Proviso("trim", "conditions", text)
    model, own = study.model, (limits.draught, limits.bollard_pull, *map(limits.of_load, LIMITED))
    is_deducted = (model and model.form.trimmed is None) and (
        any(limit and limit.is_off_trim for limit in own)
        or any(condition.binds and model.off_trim_table(condition.state) for condition in study.conditions)
        or (limits.permits and limits.permits.trims_past_tables)
    )
    if is_deducted:
        text = Message(
            "Where her trim is more than 2% of the length from that of the tables, "
            "her limits take up to {lever:g} m off GZ.",
            lever=GZ_DEDUCTION,
        )
        yield Proviso("trim", "limits", text)


def _costs(study: Calculations) -> Iterator[Proviso]:
    """A proviso for each allowance or gap in the data that lowers the limits much: by how much, and the remedy."""
    vessel, permits = study.vessel, study.limits.permits
    for cost in study.limits.costs:
        allowance, said = (permits and permits.always.allowance) or Allowance(), [cost.cause]
        for kind in (kind for kind in LIMITS_IN_ORDER if vessel.mass_of(kind)):
            name, now, best = (
                KINDS[kind].limit_name,
                allowance.most(vessel, kind),
                cost.without.most(vessel, kind),
            )
            if best > now and KINDS[kind].is_stacked:
                said.append(
                    Message("{limit}: {now}, and it might be {best}.", limit=name, now=now, best=best)
                )
            elif best > 1.02 * now:
                now, best = (as_load(round_weight(one, vessel.settings.units)) for one in (now, best))
                said.append(
                    Message("{limit}: {now:g} t, and it might be {best:g} t.", limit=name, now=now, best=best)
                )
        if orders := [order.text for order in cost.spared if order.text]:
            said.append(Message("She might do without these orders: {orders: }", orders=orders))
        yield Proviso("costly", cost.about, Message("{sentences: }", sentences=[*said, cost.remedy]))


def _omissions(vessel: Vessel) -> Iterator[Proviso]:
    """Provisos for what the folder leaves out: maximum draught, tanks, the size of pots and the usual loads."""
    if vessel.settings.dimensions.max_draught is None:
        text = Message("No maximum draught is stated, so no condition was held against one.")
        yield Proviso("not-checked", "max_draught", text)
    if vessel.tanks is None:
        text = Message("No tanks are listed, so a condition counts only the free surfaces that it states.")
        yield Proviso("not-checked", "tanks", text)
    if unsized := tuple(load.name for load in vessel.loads_of("pots") if load.mass and not is_sized(load)):
        text = Message(
            "These tiers of pots have no size, so they are taken large for wind and ice: {loads}.",
            loads=unsized,
        )
        yield Proviso("not-checked", "pots", text)
    usual = [
        name
        for name, kind in KINDS.items()
        if set(kind.usual_for) & set(vessel.services) and not vessel.is_open
    ]
    absent = tuple(KINDS[kind].name for kind in usual if not vessel.loads_of(kind))
    if absent and vessel.loads is not None:
        text = Message("No load of these kinds is listed, so none is taken aboard: {kinds}.", kinds=absent)
        yield Proviso("not-checked", "loads", text)


def _swamping(study: Calculations) -> Iterator[Proviso]:
    """A proviso if the boat is not shown to float level when swamped."""
    if study.swamped and study.swamped.faults:
        text = Message("She is not shown to float level when swamped. {fault}", fault=study.swamped.faults[0])
        yield Proviso("advice-not-met", "swamped", text)
    if study.vessel.is_open and not study.swamped:
        yield Proviso(
            "not-checked", "swamped", Message("No foam or materials are listed, so she may sink if swamped.")
        )
