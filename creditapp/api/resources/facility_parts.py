"""One facility of an application."""

from datetime import date

from django.utils.translation import gettext as _
from rest_framework.serializers import DateField, ValidationError

from analysis.lending import DayCount, Drawing, Frequency, Loan, LoanProduct, PlannedRepayment, Repayment
from analysis.lending.loans import loan_on
from analysis.lending.request import require_drawn_in_order
from creditapp.api.errors import as_invalid, within
from creditapp.api.shapes import OPTIONAL, ExactNumber, Fields, Rate, Shape, Values, Whole, one_of, optional_text, shape
from creditapp.applications.forms.terms import require_drawn_after

MOST_DATES = 2500
_CHOICES = {"product": LoanProduct, "repayment": Repayment, "frequency": Frequency, "day_count": DayCount}


class PlannedRepaymentSerializer(Shape):
    due = DateField()
    principal = ExactNumber()


class DrawingSerializer(Shape):
    on = DateField()
    amount = ExactNumber()


def facility_fields(*, required: bool) -> Fields:
    dated: Values = {"many": True, "max_length": MOST_DATES, "required": False}
    return {
        "product": one_of(LoanProduct, required=required),
        "amount": ExactNumber(required=required),
        "rate": Rate(required=required),
        "base_name": optional_text(30),
        "base_rate": Rate(**OPTIONAL),
        "margin": Rate(**OPTIONAL),
        "day_count": one_of(DayCount, required=False),
        "months": Whole(required=required),
        "repayment": one_of(Repayment, required=False),
        "frequency": one_of(Frequency, required=False),
        "grace_months": Whole(**OPTIONAL),
        "growth": Rate(**OPTIONAL),
        "upfront_fee": ExactNumber(**OPTIONAL),
        "periodic_fee": ExactNumber(**OPTIONAL),
        "start": DateField(**OPTIONAL),
        "first_payment": DateField(**OPTIONAL),
        "drawings": DrawingSerializer(help_text="Only for a term loan that is drawn in stages.", **dated),
        "planned": PlannedRepaymentSerializer(help_text="Only for the repayment `manual`.", **dated),
    }


FACILITY = facility_fields(required=True)
FacilitySerializer = shape("Facility", FACILITY, "A floating `rate` is the sum of `base_rate` and `margin`.")


def loan_from(given: Values, stored: Loan | None, usual_start: date) -> Loan:
    """The stored facility, if there is one, with the terms that are given. Null asks for the default."""
    terms = _kept(stored, given) | {name: value for name, value in given.items() if name in FACILITY}
    values = {name: value for name, value in terms.items() if value is not None}
    values |= {name: kind(values[name]) for name, kind in _CHOICES.items() if name in values}
    for name, record in (("planned", PlannedRepayment), ("drawings", Drawing)):
        if name in given:
            with within(name):
                values[name] = tuple(record(**each) for each in given[name])
    if (values["product"], values.get("repayment")) != (LoanProduct.TERM_LOAN, Repayment.MANUAL):
        if given.get("planned"):
            message = _("Only a term loan with the repayment “manual” has planned repayments.")
            raise ValidationError({"planned": [message]})
        values["planned"] = ()
    with as_invalid(among=FACILITY):
        return loan_on(values, usual_start)


def _kept(stored: Loan | None, given: Values) -> Values:
    """A rate given alone is a fixed one; a base or a margin moves the rate with it."""
    if stored is None:
        return {}
    kept = {name: getattr(stored, name) for name in FACILITY}
    if "rate" in given and given.get("base_rate") is None and given.get("margin") is None:
        return kept | {"base_name": "", "base_rate": None, "margin": None}
    is_floating = any((kept | given)[name] is not None for name in ("base_rate", "margin"))
    return kept | ({"rate": None} if is_floating else {"base_name": ""})


def further_facilities(rows: list[Values], first: Loan, applied_on: date) -> tuple[Loan, ...]:
    loans = []
    for position, row in enumerate(rows):
        with within(position):
            loans.append(loan_from(row, None, first.start))
            require_drawn_after(applied_on, loans[-1])
            require_drawn_in_order(first, loans[-1])
    return tuple(loans)
