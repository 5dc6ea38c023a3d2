"""The conditions that a vessel's rule books ask for, and the ice that they assume."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from booklet.rules.book import RuleBook
from booklet.rules.cases import applies
from booklet.rules.recipe import Recipe
from booklet.rules.standard import standard_conditions
from booklet.stability.icing import IceRates
from booklet.vessel.model import Vessel


@dataclass(frozen=True)
class AskedCondition:
    """A loading condition, and who asks for it. `clauses` holds, by rule book, the clause that asks for it."""

    recipe: Recipe
    clauses: dict[str, str] = field(default_factory=dict)


def conditions_asked(vessel: Vessel, books: Mapping[str, RuleBook]) -> dict[str, AskedCondition]:
    """Every standard condition by id, in the order of a voyage and asked for or not, and then the books' own.

    Where two books mean different loadings by one id, the later one's id ends with that of its book.
    """
    found = {name: AskedCondition(recipe) for name, recipe in standard_conditions().items()}
    voyage = vessel.settings.voyage
    for book_id, book in books.items():
        for name, (recipe, clause) in _asked_by(vessel, book).items():
            other = found.get(name)
            if other and other.clauses and not recipe.is_same_loading(other.recipe, voyage):
                found[f"{name}-{book_id}"] = AskedCondition(recipe, {book_id: clause})
            else:
                found[name] = AskedCondition(recipe, {**(other.clauses if other else {}), book_id: clause})
    return found


def _asked_by(vessel: Vessel, book: RuleBook) -> dict[str, tuple[Recipe, str]]:
    """The recipe and clause of each condition that one book asks for, in any of the vessel's services."""
    clauses: dict[str, str] = {}
    for service in reversed(vessel.services):
        clauses |= book.conditions_for.get(service, book.conditions)
    recipes = {**standard_conditions(), **book.condition}
    return {
        name: (recipes[name], clause)
        for name, clause in clauses.items()
        if not (kind := recipes[name].only_with) or vessel.mass_of(kind)
        if name not in book.condition or applies(book.condition[name].when, vessel, book)
    }


def icing_area(vessel: Vessel, book: RuleBook) -> str | None:
    """The book's icing area for this vessel: the one stated if the book has it, else its first. None if it has none."""
    stated = vessel.settings.icing.area
    return stated if stated in book.icing else next(iter(book.icing), None)


def ice_rates(vessel: Vessel, books: Mapping[str, RuleBook]) -> IceRates:
    """The rates of ice to assume, each the heaviest that any book asks. A book that gives none takes the IS Code's."""
    asked = []
    for book in books.values():
        area = book.icing.get(icing_area(vessel, book) or "")
        asked.append(area.rates if area else IceRates())
    return IceRates(
        *(max(figures) for figures in zip(*(vars(rates).values() for rates in asked), strict=True))
    )
