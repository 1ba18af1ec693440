from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.reading.matching.amounts import recognised_value
from analysis.reading.numbers import AmbiguousNumber, NotANumber, decimal_mark_of, parse_number
from analysis.text import RefusedInput

SPACES = ["", " ", "\u00a0", "\u202f", "\u2009", "'"]
NEGATIVES = ["-{}", "- {}", "\u2212{}", "\u2013{}", "({})", "( {} )", "{}-", "(-{})"]


@given(
    whole=st.integers(0, 10**13),
    decimals=st.text("0123456789", max_size=4),
    mark=st.sampled_from(",."),
    group=st.sampled_from([*SPACES, "other"]),
    sign=st.sampled_from(["{}", "+{}", *NEGATIVES]),
    currency=st.sampled_from(["", " Kč", " €"]),
)
def test_a_number_in_any_notation_reads_back(whole, decimals, mark, group, sign, currency):
    digits = f"{whole:,}".replace(",", ",.".replace(mark, "") if group == "other" else group)
    text = sign.format(digits + mark * bool(decimals) + decimals) + currency
    wanted = Decimal(f"{whole}.{decimals}0") * (-1 if sign in NEGATIVES else 1)
    assert parse_number(text, mark) == wanted
    try:
        unaided = parse_number(text)
    except AmbiguousNumber:
        assert len(decimals) == 3 or (group == "other" and 1000 <= whole < 10**6 and not decimals)
    else:
        assert unaided == wanted


@given(st.text("0123456789 ,.-()e+x\u00a0٣²") | st.text())
def test_any_text_is_a_finite_number_a_blank_or_refused(text):
    assert (recognised_value(text) or Decimal(0)).is_finite()
    try:
        value = parse_number(text)
    except RefusedInput:
        return
    assert not any(map(str.isdigit, text)) if value is None else value.is_finite()


@pytest.mark.parametrize("text", ["", " ", "-", "–", "x", "n/a"])
def test_a_blank_is_not_zero(text):
    assert parse_number(text) is None


@pytest.mark.parametrize("text", ["12 34", "1 2345", "1,2,3", "5-3", "--5", "(5", "1e999", "NaN", "12 %", "1.1.2024"])
def test_what_is_not_one_number_is_refused(text):
    with pytest.raises(NotANumber):
        parse_number(text)


@pytest.mark.parametrize(
    ("texts", "mark"), [(["1.234", "0,5"], ","), (["1,234,567"], "."), (["1.234"], None), (["0,5", "0.5"], None)]
)
def test_other_numbers_prove_the_decimal_mark(texts, mark):
    assert decimal_mark_of(texts) == mark


@pytest.mark.parametrize(
    ("text", "value"), [("1 O5l", 1051), ("|12.345", 12345), ("~620", -620), ("(1 200", -1200), ("Netto", None)]
)
def test_what_ocr_makes_of_a_number(text, value):
    assert recognised_value(text) == value
