"""Numbers as people type them: decimal commas, grouped thousands and fractions."""

import math
import re
from decimal import Decimal

from explorer.units.errors import QuantityError
from explorer.units.spelling import tidy
from explorer.units.tables import FORCE, LENGTH, LIFE, MASS, POWER, SPEED

_NUMERAL = re.compile(
    r"""(?P<sign>[-+]?)\ ?
    (?: (?:(?P<whole>\d+)(?:\ ?-\ ?|\ ))? (?P<over>\d+)\ ?/\ ?(?P<under>\d+)
      | (?P<digits>[1-9]\d{0,2}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)? | [.,]?\d[\d.,]*)
        (?:(?:[eE]|\ ?[xX·]\ ?10\^)(?P<exponent>[-+]?\d+))?
    )""",
    re.VERBOSE | re.ASCII,
)
_PLAIN = re.compile(r"\d*[.,]?\d*")
_GROUPED_BY_DOTS = re.compile(r"[1-9]\d{0,2}(\.\d{3})+(,\d+)?")
_GROUPED_BY_COMMAS = re.compile(r"([1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d+)?")  # also lakhs: 1,00,000
_ONE_GROUP = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")

# Thousands of these units are common and three decimals are not, so `1.500` may well mean 1500.
_SELDOM_TO_THREE_DECIMALS = ((LENGTH, "mm"), (FORCE, "N"), (FORCE, "kgf"), (MASS, "kg"), (POWER, "W"))
_NEVER_TO_THREE_DECIMALS = ((SPEED, "rpm"), (LIFE, "h"))


def split(text: str) -> tuple[str, str]:
    """Tidy text as its leading numeral, which may be empty, and the rest."""
    found = _NUMERAL.match(text)
    end = found.end() if found else 0
    return text[:end], text[end:].strip()


def parse_number(text: str, unit: str = "") -> float:
    """A number alone, as in a table's cell. `unit` converts nothing: it decides whether `1.500` is ambiguous."""
    numeral, unit = tidy(text), tidy(unit)
    found = _NUMERAL.fullmatch(numeral)
    if not found:
        raise QuantityError(f"{text!r} is not a number; write one such as 12 or 36.75")
    size = _fraction(found, unit) if found["under"] else _decimal(found, unit)
    if not math.isfinite(size):
        raise QuantityError(f"{numeral} is too large; check its exponent")
    return -size if found["sign"] == "-" and size else size


def is_ambiguous(digits: str, unit: str) -> bool:
    """Whether the one mark in an unsigned numeral could be a decimal mark or could group thousands."""
    if not _ONE_GROUP.fullmatch(digits):
        return False
    if "," in digits:
        return True
    doubtful = _NEVER_TO_THREE_DECIMALS + (_SELDOM_TO_THREE_DECIMALS if digits.endswith("0") else ())
    return any(dimension.find(unit) == dimension.own_unit(label) for dimension, label in doubtful)


def numeral_for(number: float, unit: str = "") -> str:
    """A finite number to 13 digits at most, in a form that is not ambiguous in that unit."""
    text = f"{number + 0.0:.13g}"
    if 1e-7 <= abs(number) < 1e15:
        text = f"{Decimal(text):f}"
    return f"{text}0" if is_ambiguous(text.lstrip("-"), unit) else text


def _decimal(found: re.Match[str], unit: str) -> float:
    digits, exponent = found["digits"], found["exponent"]
    if not exponent and is_ambiguous(digits, unit):
        whole = float(found["sign"] + re.sub("[.,]", "", digits))
        raise _either(found[0], numeral_for(whole), numeral_for(whole / 1000, unit), unit)
    digits = re.sub("[ ']", "", digits)
    if _PLAIN.fullmatch(digits):
        plain = digits.replace(",", ".")
    elif _GROUPED_BY_DOTS.fullmatch(digits):
        plain = digits.replace(".", "").replace(",", ".")
    elif _GROUPED_BY_COMMAS.fullmatch(digits):
        plain = digits.replace(",", "")
    else:
        raise QuantityError(f"the dots and commas in {found[0]} make no number; use one decimal point, as in 1234.5")
    return float(f"{plain}e{exponent or 0}")


def _fraction(found: re.Match[str], unit: str) -> float:
    whole, over, under = int(found["whole"] or 0), int(found["over"]), int(found["under"])
    in_inches = LENGTH.find(unit) == LENGTH.own_unit("in")
    if not under:
        raise QuantityError(f"{found[0]} divides by zero; write a decimal number")
    if found["whole"] and over >= under:
        raise QuantityError(f"the fraction in {found[0]} is not less than 1; write a decimal number")
    if in_inches and over > max(under, 10):
        for cut in range(1, len(str(over))):
            front, back = str(over)[:cut], str(over)[cut:]
            if 0 < int(back) < under:
                sign = found["sign"]
                raise _either(found[0], f"{sign}{front} {int(back)}/{under}", sign + numeral_for(over / under), unit)
    # `50/60 Hz` and `1450/1750 rpm` are pairs of values.
    if unit and not in_inches and not over < under <= 8:
        raise QuantityError(f"{found[0]} could be a fraction or two values; write one decimal number")
    return whole + over / under


def _either(typed: str, first: str, second: str, unit: str) -> QuantityError:
    first, second = (repr(f"{reading} {unit}".strip()) for reading in (first, second))
    return QuantityError(f"{typed} is ambiguous: it could be {first} or {second}; write the one you mean")
