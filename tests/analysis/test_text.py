import re
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.text import Text, counted, day, number, percent


@pytest.mark.parametrize(
    ("text", "english", "czech"),
    [
        (number(1234567.891, 2), "1,234,567.89", "1 234 567,89"),
        (number(-2.5), "−3", "−3"),
        (number(-0.004, 2), "0.00", "0,00"),
        (number(2, signed=True), "+2", "+2"),
        (percent(0.0585), "5.9 %", "5,9 %"),
        (day(date(2024, 6, 30)), "30 Jun 2024", "30. 6. 2024"),
    ],
)
def test_each_language_has_its_own_formats(text, english, czech):
    assert (text.en.replace("\u00a0", " "), text.cs.replace("\u00a0", " ")) == (english, czech)


def test_czech_counts_in_three_forms():
    years = [counted(count, ("year", "years"), ("rok", "roky", "let")).cs for count in (0, 1, 4, 5)]
    assert years == ["0 let", "1 rok", "4 roky", "5 let"]


def test_braces_in_a_filled_in_name_stay_as_they_are():
    assert Text("File {name}", "Soubor {name}").format(name="{x}.pdf") == Text("File {x}.pdf", "Soubor {x}.pdf")


@given(st.integers(-(10**13), 10**13), st.integers(0, 7), st.integers(0, 4), st.sampled_from(["", "5", "4999", "5001"]))
def test_a_float_is_rounded_as_its_decimal_digits_are(digits, places, decimals, tail):
    value = float(f"{digits}{tail}e-{places + len(tail)}")
    for show, shift in ((number, 0), (percent, 2)):
        expected = Decimal(str(value)).scaleb(shift).quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP)
        assert Decimal(re.sub("[,\u00a0%]", "", show(value, decimals).en).replace("−", "-")) == expected
