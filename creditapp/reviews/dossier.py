"""A loan under review, with what is known today and what was known at its last decision."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from analysis.lending import Covenant
from analysis.lending.units import ZERO
from analysis.stored import Json, load
from analysis.summary import Basis, CompanyAnalysis
from creditapp.accounts.models import User
from creditapp.applications.contributors import suppliers_of
from creditapp.applications.dossier import UNCONFIRMED
from creditapp.assessments.current import company_analysis
from creditapp.audit.kinds import ENTRIES_OF, Kind
from creditapp.audit.trail import company_events
from creditapp.companies.models import Company
from creditapp.exposure.totals import Exposure, exposure_with_guarantors
from creditapp.filings.unconfirmed import unconfirmed
from creditapp.monitoring.models import WatchedLoan
from creditapp.notes.current import notes_caveats
from creditapp.policy.models import PolicyVersion
from creditapp.policy.versions import current_version
from creditapp.registers.status import not_checked_lately
from creditapp.reviews.models import Review, decisions_on
from creditapp.reviews.rulings import Ruling


@dataclass(frozen=True)
class LastDecision:
    """`row` is the period of `analysis` that it rested on; None where the bank holds none."""

    on: date
    grade: str | None
    analysis: CompanyAnalysis | None
    row: int | None

    @property
    def period_end(self) -> date | None:
        return self.analysis.statements.periods[self.row].end if self.analysis and self.row is not None else None


class ReviewDossier:
    def __init__(self, loan_id: int) -> None:
        self.loan = WatchedLoan.objects.select_related("company").get(pk=loan_id)
        self.company: Company = self.loan.company
        self.review: Review | None = self.loan.reviews.exclude(state=Review.State.DECIDED).first()
        self.policy: PolicyVersion = current_version()
        self.today = timezone.localdate()

    @property
    def is_reviewable(self) -> bool:
        return self.loan.is_signed and not self.loan.ended_at and self.loan.review_on is not None

    @property
    def version(self) -> int:
        """Goes up with every step of every review of the loan."""
        return sum(self.loan.reviews.values_list("version", flat=True))

    @cached_property
    def analysis(self) -> CompanyAnalysis | None:
        return company_analysis(self.company)

    @property
    def grade(self) -> str | None:
        return self.analysis.risk[-1].grade if self.analysis else None

    @cached_property
    def committed(self) -> list[Decimal]:
        return [facility.committed(self.today) for facility in self.loan.facilities]

    @property
    def covenants(self) -> tuple[Covenant, ...]:
        return self.loan.baseline.covenants_at(date.max)

    @cached_property
    def exposure(self) -> Exposure:
        return exposure_with_guarantors(self.company)

    def exposure_after(self, ruling: Ruling) -> Exposure:
        """What an approved loan is to refinance, or arrears hold up, is not released by a reduction."""
        own = [one for one in self.exposure.positions if one.reference == self.loan.reference]
        after, released = ruling.amounts_after(self.committed), ZERO
        for position in own:
            if position.committed == self.committed[position.index]:
                released += min(position.committed - after[position.index], position.amount)
        return replace(self.exposure, released=released)

    @cached_property
    def last(self) -> LastDecision:
        if review := decisions_on(self.loan).first():
            then = _analysis_of(review.basis_data) if review.basis_data else None
            row = len(then.statements.periods) - 1 if then else None
            return LastDecision(timezone.localdate(review.decided_at), review.grade or None, then, row)
        baseline = self.loan.baseline
        on, then = baseline.request.on, self.analysis
        for application in self.company.applications.filter(decision__isnull=False):
            if application.reference == self.loan.reference:
                decision = application.decision
                on, then = timezone.localdate(decision.decided_at), _analysis_of(decision.analysis_data["basis"])
        # A registered facility's statements may have come only after its registration.
        ends = [period.end for period in then.statements.periods] if then else []
        row = max((row for row, end in enumerate(ends) if end <= (baseline.period_end or on)), default=None)
        return LastDecision(on, baseline.grade, then, row)

    def contributors(self) -> QuerySet[User]:
        preparers = self.review.preparers.values("pk") if self.review else []
        return suppliers_of(self.company) | User.objects.filter(pk__in=preparers)

    def why_not_renewable(self) -> str | None:
        if self.analysis is None:
            return _("The bank holds no closed statements of the company, so the loan cannot be renewed.")
        return str(UNCONFIRMED) if unconfirmed(self.company, self.analysis.statements) else None

    def caveats(self) -> Iterator[str]:
        if obstacle := self.why_not_renewable():
            yield obstacle
        if self.analysis and self.last.period_end and self.analysis.statements.periods[-1].end <= self.last.period_end:
            yield _("No newer closed statements have come since the last decision.")
        if (due := self.loan.statements_due) and due < self.today:
            yield _("Newer statements are overdue.")
        if self.analysis and (self.analysis.basis.adjustments or self.analysis.basis.overrules):
            yield _("The figures include the analyst's adjustments to the filed statements.")
        if not_checked_lately(Company.objects.filter(pk=self.company.pk)).exists():
            yield _("The insolvency register has not been checked lately.")
        inputs = company_events(self.company.pk).filter(ENTRIES_OF[Kind.INPUT])
        if self.review and inputs.filter(at__gt=self.review.submitted_at).exists():
            yield _("The company's inputs changed after the analyst made the proposal.")
        yield from notes_caveats(self.company)


def _analysis_of(basis: Json) -> CompanyAnalysis:
    return CompanyAnalysis(load(Basis, basis))
