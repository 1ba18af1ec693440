from dataclasses import replace
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from analysis.lending import CovenantMetric, Frequency, Loan, LoanProduct, Repayment
from analysis.lending.units import crowns
from creditapp.applications.forms.decision import CovenantsForm
from creditapp.applications.forms.memo import covenant_field
from creditapp.applications.memo.drafts import ON_FILED_EBITDA
from creditapp.companies.models import Company
from creditapp.debts.register import register_of
from creditapp.reviews.dossier import ReviewDossier
from creditapp.reviews.memo import as_typed, last_memo, points_in
from creditapp.reviews.registering import IRREGULAR, LONGEST_CONTRACT, Registration
from creditapp.reviews.rulings import (
    LONGEST_MEMO_PART,
    LONGEST_REASONS,
    MEMO_PARTS,
    ReviewOutcome,
    Ruling,
    amount_field,
)
from creditapp.ui.forms import DayField, NumberField
from creditapp.ui.record_forms import PercentField, WholeNumberField, choice_of, values_of

NEW_DEBT = "new"


class RulingForm(CovenantsForm):
    """The approver's decision."""

    outcome = choice_of(ReviewOutcome, _("Outcome"), widget=forms.RadioSelect)
    reasons = forms.CharField(label=_("Reasons"), max_length=LONGEST_REASONS, widget=forms.Textarea({"rows": 5}))
    next_review_on = DayField(
        label=_("Next review"),
        required=False,
        help_text=_("Empty is a year from today. For an exit, the day by which it is to be repaid."),
    )

    def __init__(self, data: QueryDict | None, dossier: ReviewDossier, start: Ruling | None = None) -> None:
        covenants = dossier.covenants if start is None or start.covenants is None else start.covenants
        initial: dict[str, Any] = {covenant.metric.value: covenant.limit for covenant in covenants}
        if start:
            initial |= {"outcome": start.outcome, "reasons": start.reasons, "next_review_on": start.next_review_on}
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
        agreed = [covenant.metric for covenant in (*dossier.covenants, *covenants)]
        self.metrics = list(dict.fromkeys((*agreed, *(one for one in CovenantMetric if one not in ON_FILED_EBITDA))))
        self.fields |= {metric.value: covenant_field(metric) for metric in self.metrics}

    def term_fields(self) -> list[forms.BoundField]:
        amounts = (amount_field(index) for index in range(self.facility_count))
        return [self[name] for name in ("next_review_on", *amounts) if name in self.fields]

    def build(self, values: dict[str, Any]) -> Ruling:
        amounts = tuple(values.get(amount_field(index)) for index in range(self.facility_count))
        # Only an emptied field lifts a covenant, never a missing one.
        covenants = self.covenants_in(values) if all(metric.value in self.data for metric in self.metrics) else None
        return Ruling(values["outcome"], values["reasons"], values.get("next_review_on"), amounts, covenants)


class ProposalForm(RulingForm):
    """The analyst's proposal, with the memo."""

    def __init__(self, data: QueryDict | None, dossier: ReviewDossier) -> None:
        start = dossier.review.proposal if dossier.review else None
        super().__init__(data, dossier, start)
        memo = start.memo if start else last_memo(dossier.company)
        self.is_carried = any(point.written_on for point in memo)
        for part, words in as_typed(memo).items():
            widget = forms.Textarea({"rows": min(max(len(words) // 110 + words.count("\n") + 1, 2), 10)})
            self.fields[part.value] = forms.CharField(
                label=str(part.label), max_length=LONGEST_MEMO_PART, required=False, initial=words, widget=widget
            )

    def memo_fields(self) -> list[forms.BoundField]:
        return [self[part.value] for part in MEMO_PARTS]

    def build(self, values: dict[str, Any]) -> Ruling:
        return replace(super().build(values), memo=points_in({part: values[part.value] for part in MEMO_PARTS}))


class RegistrationForm(CovenantsForm):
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
        choices=[each for each in Repayment.choices() if each[0] not in IRREGULAR],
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

    def __init__(self, data: QueryDict | None, company: Company, stored: Registration | None = None) -> None:
        initial: dict[str, Any] = {}
        if stored:
            initial = values_of(stored.loan) | values_of(stored) | {"debt": str(stored.debt or NEW_DEBT)}
            initial |= {covenant.metric.value: covenant.limit for covenant in stored.covenants}
        super().__init__(data, initial=initial)
        entries = register_of(company, None).entries
        listed = [entry for entry in entries if not entry.reference or (stored and entry.id == stored.debt)]
        if listed:
            rows = [(str(entry.id), f"{entry.debt.lender}, {crowns(entry.debt.balance)}") for entry in listed]
            self.fields["debt"] = forms.ChoiceField(
                label=_("Its row in the register of debts"),
                choices=[("", "–"), (NEW_DEBT, _("It is not there yet; add it")), *rows],
                help_text=_("So that it does not count twice."),
            )
        self.metrics = list(CovenantMetric)
        self.fields |= {metric.value: covenant_field(metric) for metric in self.metrics}

    def term_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in self.metrics]

    def build(self, values: dict[str, Any]) -> Registration:
        covenants = self.covenants_in(values)
        loan = Loan(**{name: values[name] for name in self.TERMS if name in values})
        debt = None if values.get("debt", NEW_DEBT) == NEW_DEBT else int(values["debt"])
        dates = (values.get("decided_on"), values.get("review_on"))
        return Registration(values["contract"], loan, covenants, *dates, debt)
