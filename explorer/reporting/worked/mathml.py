"""Formulae as MathML, which browsers set with no script and no download."""

import ast
import re
import unicodedata
from collections.abc import Iterator, Mapping
from html import escape

from explorer.reporting.worked.formula import parsed

_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lamda|mu|nu|xi|pi|rho|sigma|tau|phi|chi|psi|omega"
)
_NAMES = {"log": "ln", "log10": "lg", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_FENCES = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}
_SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(5)
_BESIDE = '<mo lspace="0.15em" rspace="0">&#x2062;</mo>'


def _letter(name: str) -> str:
    if not _GREEK.fullmatch(name.lower()):
        return escape(name)
    return unicodedata.lookup(f"GREEK {'CAPITAL' if name[0].isupper() else 'SMALL'} LETTER {name.upper()}")


def symbol(name: str) -> str:
    """`sigma_a` is σ with a below it."""
    base, *below = name.split("_")
    letter = f"<mi>{_letter(base)}</mi>"
    return f"<msub>{letter}<mtext>{','.join(map(_letter, below))}</mtext></msub>" if below else letter


def number(numeral: str) -> str:
    """From the text that `units.show` gives."""
    if numeral.startswith("-"):
        return f"<mrow><mo>−</mo>{number(numeral[1:])}</mrow>"
    if numeral in ("infinite", "n/a"):
        return "<mn>∞</mn>" if numeral == "infinite" else "<mtext>undefined</mtext>"
    mantissa, _, exponent = numeral.partition("e")
    if exponent:
        power = f"<msup><mn>10</mn>{number(str(int(exponent)))}</msup>"
        return power if mantissa == "1" else f"<mrow><mn>{mantissa}</mn><mo>×</mo>{power}</mrow>"
    whole, point, decimals = numeral.partition(".")
    grouped = f"{int(whole or 0):,}".replace(",", "&#x202F;") if len(whole) > 4 else whole
    return f"<mn>{grouped}{point}{decimals}</mn>"


def pieces(formula: str, numerals: Mapping[str, str] | None = None) -> list[str]:
    """The formula, or the same with these numbers, in parts between which a line may break."""
    return list(_Setter(formula, numerals).pieces(parsed(formula)))


def _fenced(inner: str, fences: str = "()") -> str:
    return f"<mrow><mo>{fences[0]}</mo>{inner}<mo>{fences[1]}</mo></mrow>"


class _Setter:
    def __init__(self, formula: str, numerals: Mapping[str, str] | None) -> None:
        self.formula, self.numerals = formula, numerals

    def pieces(self, node: ast.expr) -> Iterator[str]:
        match node:
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as op, right=right):
                yield from self.pieces(left)
                sign, least = ("+", _SUM + 1) if isinstance(op, ast.Add) else ("−", _PRODUCT)
                yield f'<mo form="infix">{sign}</mo>{self.at_least(least, right)}'
            case _:
                yield self.set(node)[0]

    def at_least(self, rank: int, node: ast.expr) -> str:
        """In brackets, if it binds more loosely than that."""
        text, own = self.set(node)
        return text if own >= rank else _fenced(text)

    def set(self, node: ast.expr) -> tuple[str, int]:
        """One element, and how tightly it binds."""
        match node:
            case ast.Constant():
                return self._number(self.formula[node.col_offset : node.end_col_offset])
            case ast.Name(id=name) if self.numerals is None or name == "pi":
                return symbol(name), _ATOM
            case ast.Name(id=name) if self.numerals:
                return self._number(self.numerals[name])
            case ast.UnaryOp(operand=operand):
                return f"<mrow><mo>−</mo>{self.at_least(_PRODUCT, operand)}</mrow>", _SUM
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                return f"<mrow>{''.join(self.pieces(node))}</mrow>", _SUM
            case ast.BinOp(left=left, op=ast.Mult(), right=right):
                first, second = self.at_least(_PRODUCT, left), self.at_least(_PRODUCT, right)
                figure = re.match(r"(<msup>|<mrow>)*<mn>", second)
                times = "<mo>×</mo>" if self.numerals is not None or figure else _BESIDE
                return f"<mrow>{first}{times}{second}</mrow>", _PRODUCT
            case ast.BinOp(left=left, op=ast.Div(), right=right):
                return f"<mfrac>{self.set(left)[0]}{self.set(right)[0]}</mfrac>", _FRACTION
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                return f"<msup>{self.at_least(_ATOM, left)}{self._exponent(right)}</msup>", _POWER
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self._call(name, "<mo>,</mo>".join(self.set(argument)[0] for argument in arguments))
        raise ValueError(f"a worked line cannot hold {ast.unparse(node)!r}")

    @staticmethod
    def _number(numeral: str) -> tuple[str, int]:
        return number(numeral), _SUM if numeral[0] == "-" else _PRODUCT if re.search(r"\de", numeral) else _ATOM

    def _exponent(self, node: ast.expr) -> str:
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div):
            slash = '<mo lspace="0" rspace="0">/</mo>'
            return f"<mrow>{self.at_least(_PRODUCT, node.left)}{slash}{self.at_least(_POWER, node.right)}</mrow>"
        return self.set(node)[0]

    @staticmethod
    def _call(name: str, arguments: str) -> tuple[str, int]:
        if name == "sqrt":
            return f"<msqrt>{arguments}</msqrt>", _POWER
        if name in _FENCES:
            return _fenced(arguments, _FENCES[name]), _ATOM
        return f"<mrow><mi>{_NAMES.get(name, name)}</mi>{_fenced(arguments)}</mrow>", _POWER
