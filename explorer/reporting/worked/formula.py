"""A worked line's formula: its symbols, and what a calculator would make of it."""

import ast
import operator
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import numpy as np

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(np, name) for name in ("sqrt", "abs", "exp", "log", "log10", "ceil", "floor")},
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan")},
    "min": min,
    "max": max,
}


@cache
def parsed(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


def symbols_in(formula: str) -> list[str]:
    names = sorted((node for node in ast.walk(parsed(formula)) if isinstance(node, ast.Name)), key=_column)
    return list(dict.fromkeys(node.id for node in names if node.id not in FUNCTIONS and node.id != "pi"))


def _column(node: ast.expr) -> int:
    return node.col_offset


def calculated(formula: str, numbers: Mapping[str, float]) -> float:
    """Only to learn in which units, and to how many digits, a line must be printed. No result comes from here."""

    def value(node: ast.expr) -> Any:
        match node:
            case ast.Constant(value=int() | float() as number):
                return np.float64(number)
            case ast.Name(id=name):
                return np.float64(np.pi if name == "pi" else numbers[name])
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return -value(operand)
            case ast.BinOp(left=left, op=op, right=right):
                return _OPERATORS[type(op)](value(left), value(right))
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return FUNCTIONS[name](*map(value, arguments))
        raise ValueError(f"a worked line cannot hold {ast.unparse(node)!r}")

    with np.errstate(all="ignore"):
        return float(value(parsed(formula)))
