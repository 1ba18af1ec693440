"""The loan that is asked for."""

import re
from dataclasses import replace
from datetime import date
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from analysis.lending import Frequency, Loan, LoanProduct, LoanRequest, PlannedRepayment, Repayment
from analysis.lending.loans import require_date
from analysis.text import RefusedField
from creditapp.applications.models import Application
from creditapp.ui.forms import DayField, NumberField, RateField
from creditapp.ui.record_forms import PercentField, RecordForm, WholeNumberField, choice_of, values_of

PLANNED_LINE = re.compile(
    r"(?:(?P<day>\d{1,2})[./] ?(?P<month>\d{1,2})[./] ?(?P<year>\d{4})|(?P<iso>\d{4}-\d\d-\d\d))[\s;:]+(?P<amount>.+)"
)


class PlanField(forms.CharField):
    """A date and an amount on each line, as pasted from a spreadsheet."""

    widget = forms.Textarea({"rows": 6})

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, tuple):
            return value
        amount = NumberField().prepare_value
        return "\n".join(f"{one.due.day}. {one.due.month}. {one.due.year}; {amount(one.principal)}" for one in value)


def parse_plan(typed: str) -> tuple[PlannedRepayment, ...]:
    return tuple(_planned(at, line.strip()) for at, line in enumerate(typed.splitlines(), 1) if line.strip())


def _planned(position: int, line: str) -> PlannedRepayment:
    try:
        if not (found := PLANNED_LINE.fullmatch(line)):
            raise forms.ValidationError(_("Write a date and an amount, such as 31. 3. 2027; 250 000."))
        return PlannedRepayment(_due(found), NumberField().clean(found["amount"]))
    except (forms.ValidationError, RefusedField) as error:
        cause = error.messages[0] if isinstance(error, forms.ValidationError) else error.message
        message = _("Line %(number)s: %(cause)s") % {"number": position, "cause": cause}
        raise forms.ValidationError(message) from None


def _due(found: re.Match[str]) -> date:
    try:
        if found["iso"]:
            return date.fromisoformat(found["iso"])
        return date(int(found["year"]), int(found["month"]), int(found["day"]))
    except ValueError:
        raise forms.ValidationError(_("There is no such date.")) from None


class TermsForm(RecordForm):
    """Its record is the application's request with the loan, the date and the exchange rate replaced."""

    ESSENTIAL = ("product", "amount", "rate", "months", "purpose")

    product = choice_of(LoanProduct, _("Product"))
    amount = NumberField(label=_("Amount or limit (CZK)"))
    rate = PercentField(label=_("Interest rate (% a year)"))
    months = WholeNumberField(label=_("Term (months)"))
    purpose = forms.CharField(label=_("Purpose"), max_length=2000, widget=forms.Textarea({"rows": 2}))
    repayment = choice_of(Repayment, _("Repayment"), required=False)
    frequency = choice_of(Frequency, _("Payments"), required=False)
    grace_months = WholeNumberField(
        label=_("Grace period (months)"), required=False, help_text=_("Interest only; it is part of the term.")
    )
    growth = PercentField(label=_("Growth of payments (% a year)"), required=False)
    upfront_fee = NumberField(label=_("Arrangement fee (CZK)"), required=False)
    periodic_fee = NumberField(label=_("Fee with each payment (CZK)"), required=False)
    on = DayField(label=_("Application date"), required=False, help_text=_("Today, if left empty."))
    start = DayField(label=_("Drawdown date"), required=False, help_text=_("The application date, if left empty."))
    exchange_rate = RateField(
        label=_("Exchange rate (CZK)"), required=False, help_text=_("Only for statements in another currency.")
    )
    planned = PlanField(
        label=_("Repayments of principal"),
        required=False,
        max_length=30_000,
        help_text=_("A date and an amount on each line, such as 31. 3. 2027; 250 000. You can paste two columns."),
    )

    def __init__(self, data: QueryDict | None, application: Application | None = None) -> None:
        self.stored = application.request if application else None
        initial = None
        if application and self.stored:
            loan = {name: value for name, value in values_of(self.stored.loan).items() if value or name == "rate"}
            initial = values_of(self.stored) | loan | {"purpose": application.purpose}
        super().__init__(data, initial=initial)

    def essential_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.ESSENTIAL]

    def folded_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in self.ESSENTIAL]

    def is_unfolded(self) -> bool:
        return self.stored is not None or any(field.errors for field in self.folded_fields())

    def clean_planned(self) -> tuple[PlannedRepayment, ...]:
        chosen = (self.cleaned_data.get("product"), self.cleaned_data.get("repayment"))
        return parse_plan(self.cleaned_data["planned"]) if chosen == (LoanProduct.TERM_LOAN, Repayment.MANUAL) else ()

    def build(self, values: dict[str, Any]) -> LoanRequest:
        del values["purpose"]
        on, exchange_rate = values.pop("on", timezone.localdate()), values.pop("exchange_rate", None)
        require_date("on", on)
        loan = Loan(**{"start": on, **values})
        request = replace(self.stored, loan=loan, on=on) if self.stored else LoanRequest(loan, on)
        return replace(request, exchange_rate=exchange_rate)
