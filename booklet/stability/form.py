"""How a hull floats and rights itself. Tables, a hull and measurements aboard are three ways to answer."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from booklet.stability.loading import Weight
from booklet.text.unknown import NotAssessed


@dataclass(frozen=True)
class Flotation:
    """An upright waterline, in metres, with `trim` positive by the stern. A figure that cannot be found is None.

    `row` is the hydrostatic table read at this displacement.
    `draught` is the table's. With a table of one trim the vessel turns about the LCF, so the draught
    amidships, which freeboard and the maximum draught go by, differs from it. It `is_by_hull` where the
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
        """The draught [m] as the hydrostatic table gives it, which may differ from that amidships."""
        return self.row["draught"]

    @property
    def km(self) -> float:
        """The height [m] of the transverse metacentre above the baseline."""
        return self.row["km"]


@dataclass(frozen=True)
class Levers:
    """KN [m] at each of the `heels` [°], and a `deduction` [m] from GZ for what they may miss."""

    heels: Sequence[float]
    kn: Sequence[float]
    deduction: float = 0.0


class Form(Protocol):
    """The shape of a hull, as the source of its waterlines, levers and immersion angles.

    What it cannot answer raises NotAssessed. An answer `for_limit` allows for what its own data may miss.
    """

    @property
    def floods_at_the_edge(self) -> bool:
        """Whether the boat is open, so that it floods when its deck edge, a gunwale, goes under."""

    def floating(self, total: Weight) -> Flotation:
        """The waterline at which buoyancy balances `total`."""

    def at_trim(self, displacement: float, trim: float) -> Flotation:
        """The waterline at a given `displacement` [t] and `trim` [m, positive by the stern]."""

    def lcg_at(self, afloat: Flotation, kg: float) -> float | None:
        """The LCG [m] that gives this waterline with G at the height `kg` [m], or None if it cannot be found."""

    def hydrostatic(self, afloat: Flotation, column: str) -> float:
        """One hydrostatic figure of the upright hull at this waterline, such as `lwl`."""

    def least_freeboard(self, afloat: Flotation) -> float:
        """The least freeboard [m] anywhere along the side, upright at this waterline."""

    def levers(self, afloat: Flotation, *, for_limit: bool) -> Levers:
        """The cross curves at this waterline: KN [m] at each heel, which is GZ for G on the baseline."""

    def angles(self, afloat: Flotation, *, for_limit: bool) -> Mapping[str, float]:
        """The heel [°] at which each kind of point that it knows goes under: `deck_edge`, `flooding`, `hatch`."""

    def knows(self, point: str) -> bool:
        """Whether the immersion angle of this kind of `point` is known."""

    def no_angle(self, point: str) -> NotAssessed:
        """The error to raise when the immersion angle of a kind of `point` is unknown. It says what to add."""
