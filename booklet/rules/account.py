"""A rule book's account of its text: each clause, and the criteria and conditions that answer it."""

from collections.abc import Iterator
from dataclasses import dataclass

from booklet.rules.applying import criterion_of
from booklet.rules.book import Clause, CriterionEntry, RuleBook
from booklet.rules.standard import standard_conditions
from booklet.support.messages import Text


@dataclass(frozen=True)
class ClauseLine:
    """A `clause`, with the book's `criteria` and the ids of its `conditions` that answer it."""

    clause: Clause
    text: Text
    criteria: tuple[CriterionEntry, ...] = ()
    conditions: tuple[str, ...] = ()

    @property
    def is_calculated(self) -> bool:
        """Whether the program answers this clause by a criterion, condition, finding or calculation.

        If not, it is left to the surveyor.
        """
        return bool(self.criteria or self.conditions or self.clause.findings or self.clause.by)


def cites(citation: str, clause: Clause) -> bool:
    """Whether a `citation`, which may name several clauses with commas between, names this clause's first part."""
    return clause.part == 1 and clause.clause in (citation, *citation.split(", "))


def account_of(book: RuleBook) -> list[ClauseLine]:
    """A line for each clause that a rule book lists, and then for whatever else it asks or leaves unchecked."""
    lines = [_line(book, clause) for clause in book.clause]
    return [*lines, *_unlisted(book, lines)]


def _asked(book: RuleBook) -> list[tuple[str, str]]:
    """Each condition's id, and the clause that asks for it of any type of vessel."""
    return [pair for some in (book.conditions, *book.conditions_for.values()) for pair in some.items()]


def _line(book: RuleBook, clause: Clause) -> ClauseLine:
    """One listed clause, with the criteria and conditions that it names, or else those that cite it."""
    if clause.criteria is None:
        criteria = tuple(entry for entry in book.criterion if cites(entry.clause, clause))
    else:
        criteria = tuple(entry for entry in book.criterion if entry.id in clause.criteria)
    cited = (name for name, citation in _asked(book) if cites(citation, clause))
    conditions = tuple(dict.fromkeys(cited if clause.conditions is None else clause.conditions))
    return ClauseLine(clause, clause.text.phrase, criteria, conditions)


def _bare(citation: str) -> Clause:
    """A clause that has only its citation for a text."""
    return Clause.model_validate({"clause": citation, "text": citation})


def _unlisted(book: RuleBook, lines: list[ClauseLine]) -> Iterator[ClauseLine]:
    """Lines for what no listed clause covers, so that a book of the architect's own needs no written account."""
    for entry in book.criterion:
        if not any(entry in line.criteria for line in lines):
            yield ClauseLine(_bare(entry.clause), criterion_of(entry).title, (entry,))
    recipes = {**standard_conditions(), **book.condition}
    for name, citation in dict(_asked(book)).items():
        if not any(name in line.conditions for line in lines):
            yield ClauseLine(_bare(citation), recipes[name].name.phrase, (), (name,))
    for remark in book.stops:
        if not any(remark.clause in (line.clause.clause, *line.clause.findings) for line in lines):
            clause = Clause(
                clause=remark.clause, text=remark.text, when=remark.when, findings=(remark.clause,)
            )
            yield ClauseLine(clause, remark.text.phrase)
    for remark in book.not_checked:
        yield ClauseLine(Clause(clause=remark.clause, text=remark.text, when=remark.when), remark.text.phrase)
