"""One form for the many ways in which a character or a unit is typed."""

import re
import unicodedata

from explorer.units.errors import QuantityError

LONGEST_TEXT = 100

_LOOK_ALIKES = {
    "-": "−–—‒‐‑﹣－⁻",
    "'": "’‘′´`",
    '"': "”“″",
    "°": "º˚",
    "/": "⁄∕",
    "·": "⋅∙•・×*",
    "u": "µμ",
    "": "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff",
}
_PLAIN = {ord(odd): plain for plain, odd_ones in _LOOK_ALIKES.items() for odd in odd_ones}

_WORDS = {
    word: symbol
    for symbol, words in {
        "mm": "millimetre millimetres millimeter millimeters",
        "cm": "centimetre centimetres centimeter centimeters",
        "m": "metre metres meter meters",
        "um": "micron microns micrometre micrometres micrometer micrometers",
        "in": "inch inches ins",
        "ft": "foot feet",
        "N": "newton newtons",
        "kN": "kilonewton kilonewtons",
        "g": "gram grams",
        "kg": "kgs kilo kilos kilogram kilograms",
        "kgf": "kp",
        "t": "tonne tonnes",
        "lb": "lbs lbm pound pounds",
        "ftlb": "ftlbs",
        "inlb": "inlbs",
        "kip": "kips",
        "W": "watt watts",
        "kW": "kilowatt kilowatts",
        "hp": "bhp horsepower",
        "s": "sec secs second seconds",
        "min": "mins minute minutes",
        "h": "hr hrs hour hours",
        "rev": "revs",
        "deg": "degree degrees",
        "rad": "radian radians",
        "/": "per",
    }.items()
    for word in words.split()
}
_WORD = re.compile(r"[A-Za-z]+")
_JOINER = re.compile(r"[ .·^]|(?<=[A-Za-z])-(?=[A-Za-z])")


def tidy(text: str) -> str:
    """The text with plain digits, signs, quotes and spaces."""
    if len(text) > LONGEST_TEXT:
        raise QuantityError(f"the text is {len(text)} characters long; write one value, in {LONGEST_TEXT} at most")
    if not text.isascii():
        text = "".join(map(_plain_character, text.translate(_PLAIN))).translate(_PLAIN)
    return " ".join(text.replace("*", "·").replace("''", '"').split())


def _plain_character(character: str) -> str:
    # Unicode's own folding would make 11/2 of 1½, and 103 of 10³.
    form = unicodedata.decomposition(character).partition(" ")[0]
    plain = unicodedata.normalize("NFKC", character)
    if form == "<fraction>":
        return f" {plain}"
    if form in ("<super>", "<sub>", "<circle>"):
        return f"^{plain}"
    return plain


def symbol(unit: str) -> str:
    """A tidy unit without its joiners and long words, in its own letter case: `N·m` and `N-m` give `Nm`."""
    short = _WORD.sub(lambda word: _WORDS.get(word[0].lower(), word[0]), unit.replace("°", " deg "))
    return _JOINER.sub("", short)
