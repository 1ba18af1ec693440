from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from analysis.lending import Covenant, CovenantMetric, Frequency, LendingUnit, Loan, LoanProduct, Repayment
from analysis.lending.units import crowns
from creditapp.companies.models import Company
from creditapp.debts.register import register_of
from creditapp.reviews.dossier import ReviewDossier
from creditapp.reviews.registering import LONGEST_CONTRACT, Registration
from creditapp.reviews.rulings import LONGEST_REASONS, ReviewOutcome, Ruling, amount_field
from creditapp.ui.forms import DayField, NumberField
from creditapp.ui.record_forms import PercentField, RecordForm, WholeNumberField, choice_of
from creditapp.ui.refusals import refusal_shown_on

NEW_DEBT = "new"


class RulingForm(RecordForm):
    """The analyst's proposal, or the approver's decision."""

    outcome = choice_of(ReviewOutcome, _("Outcome"), widget=forms.RadioSelect)
    reasons = forms.CharField(label=_("Reasons"), max_length=LONGEST_REASONS, widget=forms.Textarea({"rows": 5}))
    next_review_on = DayField(
        label=_("Next review"),
        required=False,
        help_text=_("Empty is a year from today. For an exit, the day by which it is to be repaid."),
    )

    def __init__(self, data: QueryDict | None, dossier: ReviewDossier, start: Ruling | None = None) -> None:
        initial: dict[str, Any] = {}
        if start:
            initial = {"outcome": start.outcome, "reasons": start.reasons, "next_review_on": start.next_review_on}
            initial |= {amount_field(index): amount for index, amount in enumerate(start.reduced_to)}
        super().__init__(data, initial=initial)
        self.facility_count = len(dossier.committed)
        for index, (facility, now) in enumerate(zip(dossier.loan.facilities, dossier.committed, strict=True)):
            if now:
                self.fields[amount_field(index)] = NumberField(
                    label=_("%(product)s: reduce to (CZK)") % {"product": facility.loan.product.label},
                    required=False,
                    help_text=_("Today %(amount)s; empty leaves it.") % {"amount": crowns(now)},
                )

    def build(self, values: dict[str, Any]) -> Ruling:
        amounts = tuple(values.get(amount_field(index)) for index in range(self.facility_count))
        return Ruling(values["outcome"], values["reasons"], values.get("next_review_on"), amounts)


class RegistrationForm(RecordForm):
    TERMS = ("product", "amount", "rate", "start", "months", "repayment", "frequency", "grace_months")

    contract = forms.CharField(label=_("Contract number"), max_length=LONGEST_CONTRACT)
    product = choice_of(LoanProduct, _("Product"))
    amount = NumberField(
        label=_("Amount or limit (CZK)"),
        help_text=_("As granted. For an irregular schedule, give today's balance, today's date and the term left."),
    )
    rate = PercentField(label=_("Interest rate (% a year)"))
    start = DayField(label=_("Drawn on"))
    months = WholeNumberField(label=_("Term (months)"))
    repayment = forms.TypedChoiceField(
        label=_("Repayment"),
        choices=[each for each in Repayment.choices() if each[0] not in (Repayment.MANUAL, Repayment.PROGRESSIVE)],
        coerce=Repayment,
    )
    frequency = choice_of(Frequency, _("Payments"))
    grace_months = WholeNumberField(label=_("Grace period (months)"), required=False)
    decided_on = DayField(
        label=_("Approved or last reviewed on"),
        required=False,
        help_text=_("Empty is the day of drawing. Covenants are tested on the periods that end after it."),
    )
    review_on = DayField(label=_("Next review"), required=False, help_text=_("Empty is a year after that."))

    def __init__(self, data: QueryDict | None, company: Company) -> None:
        super().__init__(data)
        listed = [entry for entry in register_of(company, None).entries if not entry.reference]
        if listed:
            rows = [(str(entry.id), f"{entry.debt.lender}, {crowns(entry.debt.balance)}") for entry in listed]
            self.fields["debt"] = forms.ChoiceField(
                label=_("Its row in the register of debts"),
                choices=[("", "–"), (NEW_DEBT, _("It is not there yet; add it")), *rows],
                help_text=_("So that it does not count twice."),
            )
        for metric in CovenantMetric:
            kind = PercentField if metric.unit is LendingUnit.SHARE else NumberField
            bound = _("%(name)s, at most (%(unit)s)") if metric.is_ceiling else _("%(name)s, at least (%(unit)s)")
            self.fields[metric] = kind(label=bound % {"name": metric.label, "unit": metric.unit.label}, required=False)

    def term_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in list(CovenantMetric)]

    def covenant_fields(self) -> list[forms.BoundField]:
        return [self[metric] for metric in CovenantMetric]

    def build(self, values: dict[str, Any]) -> Registration:
        covenants = []
        for metric in CovenantMetric:
            if metric in values:
                with refusal_shown_on(self, metric):
                    covenants.append(Covenant(metric, values[metric]))
        loan = Loan(**{name: values[name] for name in self.TERMS if name in values})
        debt = None if values.get("debt", NEW_DEBT) == NEW_DEBT else int(values["debt"])
        dates = (values.get("decided_on"), values.get("review_on"))
        return Registration(values["contract"], loan, tuple(covenants), *dates, debt)
