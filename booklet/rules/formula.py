"""A limit that a rule book writes as arithmetic on a vessel's dimensions. It is read as a tree, and never run."""

import ast
import math
import operator
from collections.abc import Callable

from booklet.support.messages import Notice

# The length as the book defines it, overall and between perpendiculars; breadth and depth [m]; power [kW].
NAMES = ("L", "LOA", "LBP", "B", "D", "P")
_OPERATORS: dict[type[ast.AST], Callable[..., float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
}
_FUNCTIONS: dict[str, Callable[..., float]] = {"min": min, "max": max, "sqrt": math.sqrt}


class Formula(str):
    """Text that has been checked as a formula."""


def checked(formula: str) -> Formula:
    """The text as a Formula. Raises ValueError unless it is only numbers, NAMES, + - * / **, and min, max and sqrt."""
    try:
        _check(ast.parse(formula.strip(), mode="eval").body)
    except (SyntaxError, RecursionError) as error:
        raise ValueError(Notice("this is not a formula. Write it as in min(0.025 * L, 0.4)")) from error
    return Formula(formula.strip())


def _check(node: ast.AST) -> None:
    match node:
        case ast.Constant(int() | float() as number) if not isinstance(number, bool):
            return
        case ast.Name(name) if name in NAMES:
            return
        case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
            parts = [left, right]
        case ast.UnaryOp(ast.USub(), operand):
            parts = [operand]
        case ast.Call(ast.Name("sqrt"), [_] as parts, []) | ast.Call(
            ast.Name("min" | "max"), [_, _, *_] as parts, []
        ):
            pass
        case _:
            allowed = ", ".join((*NAMES, "+ - * / **", *_FUNCTIONS))
            raise ValueError(
                Notice(
                    "a formula cannot hold {part}. It may use numbers, {allowed}",
                    part=ast.unparse(node),
                    allowed=allowed,
                )
            )
    for part in parts:
        _check(part)


def worked(formula: str, figure_of: Callable[[str], float]) -> float | None:
    """The value of a checked formula, with each name given by `figure_of`.

    None if it has none, as on division by zero.
    """

    def value(node: ast.AST) -> float:
        match node:
            case ast.Name(name):
                return figure_of(name)
            case ast.BinOp(left, sign, right):
                return _OPERATORS[type(sign)](value(left), value(right))
            case ast.UnaryOp(sign, operand):
                return _OPERATORS[type(sign)](value(operand))
            case ast.Call(ast.Name(name), arguments):
                return _FUNCTIONS[name](*map(value, arguments))
        return float(ast.literal_eval(node))

    try:
        found = value(ast.parse(formula, mode="eval").body)
    except (ArithmeticError, ValueError):
        return None
    return round(found, 12) if math.isfinite(found) else None
