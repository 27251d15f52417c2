"""Whatever is typed gives a finite number or a QuantityError, and whatever is written reads back."""

import math

from hypothesis import given, settings
from hypothesis import strategies as st

from explorer import units as u
from explorer.units.dimension import DIMENSIONS

seeded = settings(derandomize=True, max_examples=600, deadline=None, database=None)
dimensions = st.sampled_from(list(DIMENSIONS.values()))
PIECES = [*"0123456789.,/ -+eE'\"½²Ø−%°\x1b", "000", "500", "999", " mm", " in", " N", " kg", " rpm", " ton", "1/min"]
near_misses = st.lists(st.sampled_from(PIECES), max_size=10).map("".join)


@seeded
@given(st.one_of(near_misses, st.text(), st.floats(), st.integers(), st.none(), st.binary()), dimensions)
def test_any_value_is_read_or_refused(value, dimension):
    try:
        assert math.isfinite(u.parse(value, dimension))
    except u.QuantityError as refusal:
        assert "; " in str(refusal) or "write" in str(refusal)
        assert str(refusal).isprintable()


@seeded
@given(st.floats(-1e300, 1e300) | st.integers(-(10**6), 10**6).map(lambda n: n / 1000), dimensions, st.data())
def test_what_is_written_reads_back(value, dimension, data):
    like = data.draw(st.sampled_from([None, *(f"1 {unit.label}" for unit in dimension.units)]))
    written = u.write(value, dimension, like)
    assert str(written).isascii()
    assert math.isclose(u.parse(written, dimension), value, rel_tol=1e-12)


@seeded
@given(st.integers(0, 10**12), st.sampled_from([",.", ".,", " ,", " .", "'."]))
def test_grouped_thousands_read_as_python_formats_them(hundredths, marks):
    text = f"{hundredths / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert u.parse(f"{text} N", u.FORCE) == hundredths / 100
