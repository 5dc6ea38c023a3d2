"""The types of a TOML figure that has a dimension. A bare number is metric; text brings its own unit."""

import re
from dataclasses import dataclass
from typing import Annotated

from pydantic import BeforeValidator, Field, ValidationInfo

from booklet.support import units
from booklet.support.messages import Notice
from booklet.support.quantities import QuantityError, how_to_write, read_quantity
from booklet.support.toml_file import NonNegative, Number, Percent, Positive


@dataclass(frozen=True)
class MeasuredIn(BeforeValidator):
    """A validator for a TOML figure that may have a unit. `bare` is the unit of a bare number, for a form to show."""

    bare: str = ""


def measured_in(dimension: units.Dimension) -> BeforeValidator:
    """The validator that turns text such as "46 ft" into a bare number in our unit of this dimension."""

    def to_bare_number(given: object) -> object:
        if isinstance(given, str):
            return read_quantity(given, dimension)
        if isinstance(given, bool | list | dict):
            raise QuantityError(Notice("should be {name}", name=dimension.name), how_to_write(dimension))
        return given

    return MeasuredIn(to_bare_number, bare=dimension.bare)


_CRITERIA = {
    r"gm|gz|gz-[0-9]+|least-freeboard|bow-height|flooded-(gm|freeboard)": units.LENGTH,
    r".+-(angle|heel)": units.ANGLE,
    r"area(-[0-9]+)+|area-to-peak|lifting-area": units.GZ_AREA,
}


def _in_unit_of_criterion(given: object, section: ValidationInfo) -> object:
    if not isinstance(given, str):
        return given
    for ids, dimension in _CRITERIA.items():
        if re.fullmatch(ids, section.data.get("criterion", "")):
            return read_quantity(given, dimension)
    remedy = Notice("Write a plain number, with no quotes, in the unit of the rule book's own limit.")
    raise QuantityError(Notice("the unit of this criterion cannot be told from its id"), remedy)


CriterionLimit = Annotated[Number, BeforeValidator(_in_unit_of_criterion)]
Coordinate = Annotated[Number, measured_in(units.LENGTH)]
Length = Annotated[Positive, measured_in(units.LENGTH)]
LengthOrZero = Annotated[NonNegative, measured_in(units.LENGTH)]
Mass = Annotated[Positive, measured_in(units.MASS)]
MassOrZero = Annotated[NonNegative, measured_in(units.MASS)]
SignedMass = Annotated[Number, measured_in(units.MASS)]
Force = Annotated[Positive, measured_in(units.FORCE)]
ForceOrZero = Annotated[NonNegative, measured_in(units.FORCE)]
Area = Annotated[Positive, measured_in(units.AREA)]
AreaOrZero = Annotated[NonNegative, measured_in(units.AREA)]
Moment = Annotated[NonNegative, measured_in(units.MOMENT)]
Power = Annotated[Positive, measured_in(units.POWER)]
Speed = Annotated[Positive, measured_in(units.SPEED)]
Pressure = Annotated[Positive, measured_in(units.PRESSURE)]
Angle = Annotated[Positive, measured_in(units.ANGLE)]
SignedAngle = Annotated[Number, measured_in(units.ANGLE)]
Seconds = Annotated[Positive, measured_in(units.TIME)]
Share = Annotated[Percent, measured_in(units.SHARE)]
OpenShare = Annotated[NonNegative, measured_in(units.SHARE)]
Volume = Annotated[Positive, measured_in(units.VOLUME)]
Density = Annotated[float, Field(strict=True, ge=0.2, le=20), measured_in(units.DENSITY)]
