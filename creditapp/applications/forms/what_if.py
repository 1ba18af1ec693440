from decimal import Decimal

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from analysis.lending import Loan, LoanRequest, LoanUse, WhatIf
from analysis.lending.units import ZERO
from creditapp.ui.forms import NumberField
from creditapp.ui.record_forms import PercentField, RecordForm, choice_of

GROUPS = (
    (_("New loan"), ("loan", "loan_rate", "loan_use", "loan_is_short_term")),
    (_("New line, drawn for inventories"), ("line", "line_rate")),
    (_("Capital and repayments"), ("capital_increase", "short_term_repaid", "long_term_repaid")),
    (_("Sale of assets"), ("assets_sold", "assets_price", "receivables_sold", "receivables_discount")),
)


class WhatIfForm(RecordForm):
    record_type = WhatIf
    loan = NumberField(label=_("Amount (CZK)"), required=False)
    loan_rate = PercentField(label=_("Interest rate (% a year)"), required=False)
    loan_use = choice_of(LoanUse, _("Use of the money"), required=False)
    loan_is_short_term = forms.BooleanField(label=_("Due within a year"), required=False)
    line = NumberField(label=_("Drawn (CZK)"), required=False)
    line_rate = PercentField(label=_("Interest on the line (% a year)"), required=False)
    capital_increase = NumberField(label=_("Capital increase (CZK)"), required=False)
    short_term_repaid = NumberField(label=_("Short-term debt repaid (CZK)"), required=False)
    long_term_repaid = NumberField(label=_("Long-term debt repaid (CZK)"), required=False)
    assets_sold = NumberField(label=_("Fixed assets sold, book value (CZK)"), required=False)
    assets_price = NumberField(label=_("Their price (CZK)"), required=False)
    receivables_sold = NumberField(label=_("Receivables sold, book value (CZK)"), required=False)
    receivables_discount = PercentField(label=_("Their discount (%)"), required=False)

    def __init__(self, data: QueryDict, request: LoanRequest) -> None:
        """Until something is typed, it holds the debt that the application adds."""
        super().__init__(data or _applied_for(request))

    def groups(self) -> list[tuple[str, list[forms.BoundField]]]:
        return [(str(heading), [self[name] for name in names]) for heading, names in GROUPS]


def _applied_for(request: LoanRequest) -> dict[str, object]:
    """Term loans refinance first, and lines only what they leave."""
    loans = [one for one in request.facilities if not one.is_line]
    lines = [one for one in request.facilities if one.is_line]
    first = loans or lines
    drawn = max(_total(first) - request.refinanced, ZERO)
    typed: dict[str, object] = {
        "loan": NumberField().prepare_value(drawn),
        "loan_rate": _mean_rate(first),
        "loan_use": LoanUse.FIXED_ASSETS if loans else LoanUse.INVENTORIES,
        "loan_is_short_term": all(one.months <= 12 for one in loans),
    }
    if loans and lines:
        typed["line"] = NumberField().prepare_value(request.total - request.refinanced - drawn)
        typed["line_rate"] = _mean_rate(lines)
    return typed


def _total(loans: list[Loan]) -> Decimal:
    return sum((one.amount for one in loans), ZERO)


def _mean_rate(loans: list[Loan]) -> object:
    return PercentField().prepare_value(round(sum(one.amount * one.rate for one in loans) / _total(loans), 6))
