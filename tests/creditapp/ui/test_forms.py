from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from creditapp.ui.forms import NumberField


@pytest.mark.parametrize("language", ["cs", "en"])
@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("1 250 000,50", "1250000.50"),
        ("1\u00a0250\u202f000", "1250000"),
        ("1,250,000.50", "1250000.50"),
        ("1.250.000,50", "1250000.50"),
        ("1.250.000", "1250000"),
        ("14 000,12", "14000.12"),
        ("1 250,500", "1250.5"),
        ("6,5", "6.5"),
        ("6.5", "6.5"),
        ("0,125", "0.125"),
        ("\u2212 620", "-620"),
    ],
)
def test_numbers_are_taken_as_typed(language, typed, meant):
    with translation.override(language):
        assert NumberField().clean(typed) == Decimal(meant)


@pytest.mark.parametrize(("language", "typed"), [("en", "1,250"), ("cs", "1.250")])
def test_the_other_languages_mark_before_three_digits_is_queried(language, typed):
    with translation.override(language), pytest.raises(ValidationError) as refusal:
        NumberField().clean(typed)
    assert refusal.value.error_list[0].code == "ambiguous"


@pytest.mark.parametrize("typed", ["NaN", "1e9", "1,2,3", "12 Kč", "--1", "9" * 40])
def test_what_is_no_number_is_refused(typed):
    with pytest.raises(ValidationError):
        NumberField().clean(typed)


@pytest.mark.parametrize("language", ["cs", "en"])
@pytest.mark.parametrize("stored", ["1250000.50", "6.125", "1250", "1250.125", "-0.5", "100"])
def test_a_shown_value_reads_back_the_same(language, stored):
    with translation.override(language):
        field = NumberField()
        assert field.clean(field.prepare_value(Decimal(stored))) == Decimal(stored)
