"""Work out a workbook's simple formulas, to tell whether their stored results are stale.

The result is only compared. A price is always the figure that the file stores.
"""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from typing import Any

from ceniky.readers.office.number_formats import COMPARISONS, formatted
from ceniky.readers.office.worksheet import Position, area_of

Values = Mapping[Position, float | str]

LONGEST = 200  # characters of a formula that is worked out
RESAVE = "open the workbook in a spreadsheet program, recalculate it and save it"
STALE = f"the stored result of a formula cannot be trusted: {RESAVE}"

_REFERENCE = re.compile(r"(?<![\w.])[A-Z]{1,3}\d{1,7}(?::[A-Z]{1,3}\d{1,7})?(?![\w(])")
_MOST_CELLS = 200
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Eq: COMPARISONS["="],
    ast.NotEq: COMPARISONS["<>"],
    ast.Lt: COMPARISONS["<"],
    ast.LtE: COMPARISONS["<="],
    ast.Gt: COMPARISONS[">"],
    ast.GtE: COMPARISONS[">="],
}


def result_of(formula: str, values: Values) -> float | None:
    """Return the result of arithmetic, a comparison, SUM or ROUND, and None for anything else."""
    formula = formula.replace("$", "").replace("<>", "!=").lstrip("= ")
    if len(formula) > LONGEST or not re.fullmatch(r"(?:[A-Z\d\s.,:()+*/<>=-]|!=)+", formula):
        return None
    # With its references in quotes and `==` for `=`, the formula parses as Python.
    source = re.sub(r"(?<![<>!])=", "==", _REFERENCE.sub(r"'\g<0>'", formula))
    # Python would warn of a number that is called or runs into a name, such as `2(3)` or `2OR`.
    if re.search(r"[\d.'] *[A-Z(]|\) *\(", re.sub(r"'[^']*'", "'", source)):
        return None
    try:
        return float(_value(ast.parse(source, mode="eval").body, values))
    except (SyntaxError, ValueError, TypeError, KeyError, ArithmeticError):
        return None


def differ(fresh: float, stored: float, pattern: str) -> bool:
    """Return whether a formula's result and the stored one show differently in a number format.

    A workbook may be set to store its results rounded as they are shown.
    """
    if math.isclose(fresh, stored, abs_tol=1e-6):
        return False
    if not math.isfinite(fresh):
        return True
    return formatted(fresh, pattern, None, False) != formatted(stored, pattern, None, False)


def _value(node: ast.expr, values: Values) -> Any:
    """Return the value of a parsed formula, in which a string is a reference."""
    match node:
        case ast.Constant(str(reference)):
            (only,) = _cells(reference, values)
            return float(only)
        case ast.Constant(int(number) | float(number)):
            return float(number)
        case ast.UnaryOp(sign, operand):
            return _OPERATORS[type(sign)](_value(operand, values))
        case ast.BinOp(left, sign, right):
            return _OPERATORS[type(sign)](_value(left, values), _value(right, values))
        case ast.Compare(left, [sign], [right]):
            return _OPERATORS[type(sign)](_value(left, values), _value(right, values))
        case ast.Call(ast.Name("ROUND"), [amount, places]):
            number, scale = _value(amount, values), 10 ** _value(places, values)
            return math.copysign(math.floor(abs(number) * scale + 0.5 + 1e-7) / scale, number)
        case ast.Call(ast.Name("SUM"), parts):
            return sum(_total(part, values) for part in parts)
    raise ValueError("the formula is beyond this module")


def _total(node: ast.expr, values: Values) -> Any:
    """Return what one argument adds to a SUM. Text in a range counts for nothing."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return sum(value for value in _cells(node.value, values) if not isinstance(value, str))
    return _value(node, values)


def _cells(reference: str, values: Values) -> list[float | str]:
    area = area_of(reference)
    if area.size > _MOST_CELLS:
        raise ValueError("the range is too large to add up")
    return [values.get(position, 0.0) for position in area.positions()]
