"""The facilities that are asked for."""

from dataclasses import replace
from datetime import date
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from analysis.lending import DayCount, Drawing, Frequency, Loan, LoanProduct, LoanRequest, PlannedRepayment, Repayment
from analysis.lending.loans import loan_on, require_date
from analysis.lending.request import MOST_FACILITIES, require_drawn_in_order
from creditapp.applications.forms.dated_amounts import DatedAmountsField, parse_lines
from creditapp.applications.models import Application
from creditapp.ui.forms import DayField, NumberField, RateField
from creditapp.ui.record_forms import PercentField, RecordForm, WholeNumberField, choice_of, values_of
from creditapp.ui.refusals import FieldRefused

DRAWN_TOO_EARLY = _("The drawdown cannot precede the application.")
NO_FACILITY = _("A request needs at least one facility. To give it up, withdraw the application.")
_ESSENTIAL = ("product", "amount", "rate", "months", "purpose", "remove")
_FLOATING = ("base_name", "base_rate", "margin")
_OF_THE_REQUEST = ("purpose", "on", "exchange_rate")


def require_drawn_after(applied_on: date, loan: Loan) -> None:
    if loan.start < applied_on:
        raise FieldRefused("start", DRAWN_TOO_EARLY)


def as_typed(loan: Loan) -> dict[str, Any]:
    """A floating rate is typed as its parts, and a nil only where it is a rate."""
    rate = {"rate": loan.rate} if loan.margin is None else {"base_rate": loan.base_rate, "margin": loan.margin}
    return {name: value for name, value in values_of(loan).items() if value and name != "rate"} | rate


def _is_typed(field: forms.BoundField) -> bool:
    """A list always sends something; its first choice is the default."""
    choices = getattr(field.field, "choices", None)
    return bool(field.data) and not (choices and field.data == choices[0][0])


class FacilityForm(RecordForm):
    product = choice_of(LoanProduct, _("Product"))
    amount = NumberField(label=_("Amount or limit (CZK)"))
    rate = PercentField(
        label=_("Interest rate (% a year)"), required=False, help_text=_("Leave it empty for a floating rate.")
    )
    months = WholeNumberField(label=_("Term (months)"))
    base_name = forms.CharField(
        label=_("Reference rate"), required=False, max_length=30, help_text=_("Such as 3M PRIBOR.")
    )
    base_rate = PercentField(label=_("Reference rate today (% a year)"), required=False)
    margin = PercentField(label=_("Margin over it (points)"), required=False)
    repayment = choice_of(Repayment, _("Repayment"), required=False)
    frequency = choice_of(Frequency, _("Payments"), required=False)
    day_count = choice_of(DayCount, _("Day count"), required=False)
    grace_months = WholeNumberField(
        label=_("Grace period (months)"), required=False, help_text=_("Interest only; it is part of the term.")
    )
    growth = PercentField(label=_("Growth of payments (% a year)"), required=False)
    upfront_fee = NumberField(label=_("Arrangement fee (CZK)"), required=False)
    periodic_fee = NumberField(label=_("Fee with each payment (CZK)"), required=False)
    start = DayField(label=_("Drawdown date"), required=False, help_text=_("The application date, if left empty."))
    first_payment = DayField(
        label=_("First payment on"), required=False, help_text=_("One period after the drawdown, if left empty.")
    )
    drawings = DatedAmountsField(_("Drawing in stages"))
    planned = DatedAmountsField(_("Repayments of principal"))
    remove = forms.BooleanField(label=_("Remove this facility"), required=False)

    def essential_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in _ESSENTIAL if name in self.fields]

    def floating_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in _FLOATING]

    def folded_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in (*_ESSENTIAL, *_FLOATING)]

    def is_floating(self) -> bool:
        return any(field.errors or field.value() for field in self.floating_fields())

    def is_unfolded(self) -> bool:
        """A page that comes back with an error shows all that was typed."""
        return bool(self.initial) or any(field.errors or _is_typed(field) for field in self.folded_fields())

    def clean_rate(self) -> Any:
        if self.cleaned_data["rate"] is None and not any(self[name].data for name in _FLOATING):
            raise forms.ValidationError(self.fields["rate"].error_messages["required"], "required")
        return self.cleaned_data["rate"]

    def clean_planned(self) -> tuple[PlannedRepayment, ...]:
        chosen = (self.cleaned_data.get("product"), self.cleaned_data.get("repayment"))
        is_manual = chosen == (LoanProduct.TERM_LOAN, Repayment.MANUAL)
        return parse_lines(self.cleaned_data["planned"], PlannedRepayment) if is_manual else ()

    def clean_drawings(self) -> tuple[Drawing, ...]:
        is_term_loan = self.cleaned_data.get("product") == LoanProduct.TERM_LOAN
        return parse_lines(self.cleaned_data["drawings"], Drawing) if is_term_loan else ()


class FurtherFacilityForm(FacilityForm):
    """Its record is None where it is left empty or is to be removed."""

    product = choice_of(LoanProduct, _("Product"), blank=True)
    start = DayField(label=_("Drawdown date"), required=False, help_text=_("As the first facility, if left empty."))
    # These two are known once the first facility has been read.
    first: Loan | None = None
    applied_on: date | None = None

    def __init__(self, data: QueryDict | None, number: int, stored: Loan | None) -> None:
        super().__init__(data, prefix=f"facility{number}", initial=as_typed(stored) if stored else None)
        self.number, self.stored = number, stored
        if stored is None:
            del self.fields["remove"]

    def is_filled(self) -> bool:
        """The choices that are never empty say nothing."""
        return any(field.data for field in self if field.name not in ("repayment", "frequency", "day_count"))

    def has_changed(self) -> bool:
        return (self.stored is not None or self.is_filled()) and not self.data.get(self.add_prefix("remove"))

    def full_clean(self) -> None:
        self.empty_permitted = True
        super().full_clean()

    def build(self, values: dict[str, Any]) -> Loan:
        values.pop("remove", None)
        loan = loan_on(values, self.first.start if self.first else self.applied_on or timezone.localdate())
        if self.applied_on:
            require_drawn_after(self.applied_on, loan)
        if self.first:
            require_drawn_in_order(self.first, loan)
        return loan


class TermsForm(FacilityForm):
    """Its record is the application's request with the facilities, the date and the exchange rate replaced."""

    purpose = forms.CharField(label=_("Purpose"), max_length=2000, widget=forms.Textarea({"rows": 2}))
    on = DayField(label=_("Application date"), required=False, help_text=_("Today, if left empty."))
    exchange_rate = RateField(
        label=_("Exchange rate (CZK)"), required=False, help_text=_("Only for statements in another currency.")
    )
    field_order = tuple(name for name in FacilityForm.base_fields if name not in ("drawings", "planned"))

    def __init__(self, data: QueryDict | None, application: Application | None = None) -> None:
        self.stored = application.request if application else None
        initial = None
        if application and self.stored:
            initial = values_of(self.stored) | as_typed(self.stored.loan) | {"purpose": application.purpose}
        super().__init__(data, initial=initial)
        self.order_fields([*self.field_order, *_OF_THE_REQUEST])
        if not (self.stored and self.stored.further_facilities):
            del self.fields["remove"]
        stored = [*(self.stored.further_facilities if self.stored else ()), None][: MOST_FACILITIES - 1]
        self.further = [
            FurtherFacilityForm(data if data and f"facility{number}-product" in data else None, number, loan)
            for number, loan in enumerate(stored, 2)
        ]

    def clean(self) -> None:
        """What is wrong with a facility that is being removed no longer matters."""
        if self.cleaned_data.get("remove"):
            for name in FacilityForm.base_fields:
                self.errors.pop(name, None)
        super().clean()

    def is_valid(self) -> bool:
        return super().is_valid() and self.record is not None

    def build(self, values: dict[str, Any]) -> LoanRequest | None:
        del values["purpose"]
        on, exchange_rate = values.pop("on", timezone.localdate()), values.pop("exchange_rate", None)
        require_date("on", on)
        facilities = [] if values.pop("remove", False) else [loan_on(values, on)]
        for form in self.further:
            form.first, form.applied_on = next(iter(facilities), None), on
            if facility := (form.record if form.is_valid() else None) if form.is_bound else form.stored:
                facilities.append(facility)
        if any(form.errors for form in self.further):
            return None
        if not facilities:
            raise FieldRefused("remove", NO_FACILITY)
        loan, *further = facilities
        terms: dict[str, Any] = {"on": on, "exchange_rate": exchange_rate, "further_facilities": tuple(further)}
        return replace(self.stored, loan=loan, **terms) if self.stored else LoanRequest(loan, **terms)
