"""How a hull floats and rights herself. Tables, a hull and measurements aboard are three ways to answer."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from booklet.stability.loading import Weight
from booklet.text.unknown import NotAssessed


@dataclass(frozen=True)
class Flotation:
    """The waterline, in metres. `row` is the hydrostatic table read at this displacement.

    `draught` is the table's. With a table of one trim the vessel turns about the LCF, so the draught
    amidships, which freeboard and the maximum draught go by, differs from it. She `is_by_hull` where the
    folder's tables do not serve at this trim.
    """

    row: Mapping[str, float]
    trim: float | None
    draught_mid: float
    draught_aft: float | None
    draught_fwd: float | None
    freeboard: float | None
    at_aft_mark: float | None
    at_fwd_mark: float | None
    is_by_hull: bool = False

    @property
    def draught(self) -> float:
        return self.row["draught"]

    @property
    def km(self) -> float:
        return self.row["km"]


@dataclass(frozen=True)
class Levers:
    """KN [m] at each of the `heels` [°], and a `deduction` [m] from GZ for what they may miss."""

    heels: Sequence[float]
    kn: Sequence[float]
    deduction: float = 0.0


class Form(Protocol):
    """What it cannot answer raises NotAssessed. An answer `for_limit` allows for the doubt in its own data."""

    @property
    def floods_at_the_edge(self) -> bool:
        """Whether she is open, so that her deck edge is a gunwale."""

    def floating(self, total: Weight) -> Flotation:
        """The waterline at which buoyancy balances `total`."""

    def at_trim(self, displacement: float, trim: float) -> Flotation:
        """[t], and [m] by the stern."""

    def lcg_at(self, afloat: Flotation, kg: float) -> float | None:
        """The LCG [m] that floats her so: the inverse of `floating`."""

    def hydrostatic(self, afloat: Flotation, column: str) -> float:
        """One figure of the upright hull, such as `lwl`."""

    def least_freeboard(self, afloat: Flotation) -> float:
        """Anywhere along the side [m]."""

    def levers(self, afloat: Flotation, *, for_limit: bool) -> Levers:
        """For G on the baseline."""

    def angles(self, afloat: Flotation, *, for_limit: bool) -> Mapping[str, float]:
        """The heel [°] at which each kind of point that it knows goes under: `deck_edge`, `flooding`, `hatch`."""

    def knows(self, point: str) -> bool:
        """Whether `angles` has this kind."""

    def no_angle(self, point: str) -> NotAssessed:
        """What would give it."""
