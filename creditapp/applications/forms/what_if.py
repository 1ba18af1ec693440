from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from analysis.lending import LoanRequest, LoanUse, WhatIf
from creditapp.ui.forms import NumberField
from creditapp.ui.record_forms import PercentField, RecordForm, choice_of

GROUPS = (
    (_("New loan"), ("loan", "loan_rate", "loan_use", "loan_is_short_term")),
    (_("Capital and repayments"), ("capital_increase", "short_term_repaid", "long_term_repaid")),
    (_("Sale of assets"), ("assets_sold", "assets_price", "receivables_sold", "receivables_discount")),
)


class WhatIfForm(RecordForm):
    record_type = WhatIf
    loan = NumberField(label=_("Amount (CZK)"), required=False)
    loan_rate = PercentField(label=_("Interest rate (% a year)"), required=False)
    loan_use = choice_of(LoanUse, _("Use of the money"), required=False)
    loan_is_short_term = forms.BooleanField(label=_("Due within a year"), required=False)
    capital_increase = NumberField(label=_("Capital increase (CZK)"), required=False)
    short_term_repaid = NumberField(label=_("Short-term debt repaid (CZK)"), required=False)
    long_term_repaid = NumberField(label=_("Long-term debt repaid (CZK)"), required=False)
    assets_sold = NumberField(label=_("Fixed assets sold, book value (CZK)"), required=False)
    assets_price = NumberField(label=_("Their price (CZK)"), required=False)
    receivables_sold = NumberField(label=_("Receivables sold, book value (CZK)"), required=False)
    receivables_discount = PercentField(label=_("Their discount (%)"), required=False)

    def __init__(self, data: QueryDict, request: LoanRequest) -> None:
        """Until something is typed, it holds the debt that the application adds."""
        loan = request.loan
        applied_for = {
            "loan": NumberField().prepare_value(loan.amount - request.refinanced),
            "loan_rate": PercentField().prepare_value(loan.rate),
            "loan_use": LoanUse.INVENTORIES if loan.is_line else LoanUse.FIXED_ASSETS,
            "loan_is_short_term": loan.is_line or loan.months <= 12,
        }
        super().__init__(data or applied_for)

    def groups(self) -> list[tuple[str, list[forms.BoundField]]]:
        return [(str(heading), [self[name] for name in names]) for heading, names in GROUPS]
