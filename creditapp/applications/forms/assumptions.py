"""What the projection assumes, in all years and in single ones, and the client's plan."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from analysis.lending import Assumptions, ClientPlan, LoanRequest, YearAssumptions
from analysis.lending.service import span_of
from analysis.lending.units import add_months
from creditapp.applications.forms.pasted_plan import as_pasted, read_plan
from creditapp.ui.forms import NumberField
from creditapp.ui.record_forms import PercentField, RecordForm, values_of
from creditapp.ui.refusals import refusal_shown_on

FROM_STATEMENTS = _("From the statements, if left empty.")
THOUSANDS = Decimal(1000)


class YearForm(RecordForm):
    """Its record is None where the year is as all others."""

    sales_growth = PercentField(label=_("Growth of sales (%)"), required=False)
    margin_change = PercentField(label=_("Margin against today's (points)"), required=False)
    added_ebitda = NumberField(label=_("Further EBITDA (CZK)"), required=False)
    investment = NumberField(label=_("Own investment (CZK)"), required=False)
    payout_share = PercentField(label=_("Profit paid out (%)"), required=False)

    def __init__(self, data: QueryDict | None, number: int, end: date, stored: YearAssumptions | None) -> None:
        super().__init__(data, prefix=f"year{number}", initial=values_of(stored) if stored else None)
        self.number, self.end = number, end
        for field in self.fields.values():
            field.widget.attrs["aria-label"] = f"{field.label}, {number}"

    def build(self, values: dict[str, Any]) -> YearAssumptions | None:
        return YearAssumptions(self.number, **values) if values else None


class PlanForm(forms.Form):
    """`plan` is None where nothing is pasted."""

    prefix = "plan"
    table = forms.CharField(
        label=_("The client's plan"),
        required=False,
        # A table's empty corner is a leading tab.
        strip=False,
        max_length=50_000,
        widget=forms.Textarea({"rows": 7, "wrap": "off"}),
        help_text=_("Copy it from Excel with its row of years. Sales, EBITDA and investment are read."),
    )
    unit = forms.TypedChoiceField(
        label=_("Unit"),
        choices=[("1000", _("CZK thousand")), ("1000000", _("CZK million")), ("1", _("CZK"))],
        coerce=Decimal,
        required=False,
    )
    includes_financed = forms.BooleanField(
        label=_("Its investment includes what the term loans pay for"), required=False, initial=True
    )
    plan: ClientPlan | None = None
    left_out: tuple[str, ...] = ()

    def __init__(self, data: QueryDict | None, stored: ClientPlan | None) -> None:
        super().__init__(data)
        if stored:
            self.initial = {"table": as_pasted(stored, THOUSANDS), "includes_financed": stored.includes_financed}

    def clean(self) -> None:
        if self.errors or not self.cleaned_data["table"].strip():
            return
        try:
            pasted = read_plan(self.cleaned_data["table"], self.cleaned_data["unit"] or THOUSANDS)
        except forms.ValidationError as error:
            self.add_error("table", error)
            return
        with refusal_shown_on(self, "table"):
            self.plan, self.left_out = ClientPlan(pasted.years, self.cleaned_data["includes_financed"]), pasted.left_out


class AssumptionsForm(RecordForm):
    sales_growth = PercentField(label=_("Growth of sales (% a year)"), required=False)
    margin_change = PercentField(label=_("Change of the EBITDA margin (points)"), required=False)
    working_capital_share = PercentField(
        label=_("Working capital to sales (%)"), required=False, help_text=FROM_STATEMENTS
    )
    yearly_investment = NumberField(
        label=_("Investment (CZK a year)"), required=False, help_text=_("As much as depreciation, if left empty.")
    )
    tax_rate = PercentField(label=_("Income tax (%)"))
    payout_share = PercentField(label=_("Profit paid out (%)"), required=False)
    variable_cost_share = PercentField(
        label=_("Variable costs to sales (%)"), required=False, help_text=FROM_STATEMENTS
    )
    subsidies = NumberField(
        label=_("Subsidies (CZK a year)"), required=False, help_text=_("From the company's inputs, if left empty.")
    )

    def __init__(self, data: QueryDict | None, request: LoanRequest) -> None:
        assumed, span = request.assumptions, span_of(request.facilities)
        super().__init__(data, initial=values_of(assumed) | {"subsidies": request.subsidies})
        self.stored, self.plan_form = request, PlanForm(data, request.plan)
        count = max([span.horizon // 12, *(year.number for year in assumed.by_year)])
        self.years = [
            YearForm(data, number, add_months(span.start, 12 * number), assumed.of_year(number))
            for number in range(1, count + 1)
        ]

    def is_valid(self) -> bool:
        return super().is_valid() and self.record is not None

    def build(self, values: dict[str, Any]) -> LoanRequest | None:
        subsidies, is_valid = (
            values.pop("subsidies", None),
            all(one.is_valid() for one in (*self.years, self.plan_form)),
        )
        assumed = Assumptions(**values, by_year=tuple(form.record for form in self.years if form.record))
        if not is_valid:
            return None
        return replace(self.stored, assumptions=assumed, subsidies=subsidies, plan=self.plan_form.plan)
