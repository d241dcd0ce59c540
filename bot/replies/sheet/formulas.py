"""A stored step of working as the sides of an equation, in trees that the template typesets."""

from collections.abc import Mapping
from typing import Any

from bot.replies.sheet.names import capitalised
from bot.replies.voice import Voice
from bot.replies.working import unusual_units
from units.registry import base_unit, convert

__all__ = ["step_row"]

# (kind, operand, ...). The kinds are those of `formula` in parts.typ.
_Tree = tuple[Any, ...]

_DIGITS = 4
_GREEK = {"rho": "ρ", "pi": "π"}
# The operators that need brackets as an operand of each operator. A fraction bar groups by itself.
_BRACKETED_IN = {"*": ("+",), "^": ("+", "*", "/", "^")}


def step_row(voice: Voice, step: Mapping[str, Any]) -> dict[str, Any]:
    sides: list[_Tree] = []
    if formula := step.get("formula"):
        sides.append(_tree(voice, formula, {}))
        # `Ts = Tp` would give its number twice.
        if not isinstance(formula, str):
            sides.append(_tree(voice, formula, step["inputs"]))
    value, unit = step["value"], step["unit"]
    results = [voice.with_unit(voice.number(value, _DIGITS), unit)]
    if voice.unit(base := base_unit(unit)) != unit:
        results.append(voice.amount(convert(value, unit, base), base, _DIGITS))
    return {
        "name": capitalised(step["name"]),
        "sides": [_symbol(step["symbol"]), *sides],
        "results": results,
        "source": step["source"] + unusual_units(step.get("units", {})),
        "row": step.get("row"),
    }


def _tree(voice: Voice, node: Any, numbers: Mapping[str, float]) -> _Tree:
    if isinstance(node, str):
        return _number(voice, numbers[node], _DIGITS) if node in numbers else _symbol(node)
    if isinstance(node, int | float):
        return _number(voice, node, 6)
    operator, *operands = node
    trees = [_tree(voice, operand, numbers) for operand in operands]
    if operator not in ("+", "*", "/", "^", "sqrt"):
        return ("call", operator, *trees)
    return (
        operator,
        *(("()", tree) if tree[0] in _BRACKETED_IN.get(operator, ()) else tree for tree in trees),
    )


def _number(voice: Voice, value: float, digits: int) -> _Tree:
    shown = ("number", voice.number(value, digits).replace("-", "−"))
    return ("()", shown) if value < 0 else shown


def _symbol(name: str) -> _Tree:
    """`Pd` is P with the subscript d, but `SF` is one name."""
    if name in _GREEK or (name.isalpha() and name.isupper()):
        return ("symbol", _GREEK.get(name, name), "")
    return ("symbol", name[:1], name[1:])
