"""An undecided application with all that it rests on today."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from analysis.lending import Appraisal, InsolvencyStatus, appraise
from analysis.stored import amended
from analysis.summary import CompanyAnalysis
from analysis.text import day
from creditapp.applications.models import Application, State
from creditapp.assessments.current import company_analysis
from creditapp.filings.unconfirmed import OpenPoint, unconfirmed
from creditapp.policy.models import PolicyVersion
from creditapp.policy.versions import current_version
from creditapp.registers.status import insolvency_status
from creditapp.ui.refusals import Refused

MOST_NAMED = 10
NO_STATEMENTS = gettext_lazy("The company has no statements yet; upload or type them first.")
NOT_AS_SEEN = gettext_lazy(
    "The application, its figures or the policy changed while you were reading; look at it again."
)
UNCONFIRMED = gettext_lazy("Some figures in the statements are unverified; confirm or correct them first.")


@dataclass(frozen=True)
class Dossier:
    application: Application
    revision: int
    analysis: CompanyAnalysis
    policy: PolicyVersion
    appraisal: Appraisal
    open_points: list[OpenPoint]

    @property
    def grade(self) -> str:
        """The risk grade of the period that the appraisal uses; empty where there is none."""
        for period, risk in zip(self.analysis.statements.periods, self.analysis.risk, strict=True):
            if period.end == self.appraisal.period_end:
                return risk.grade or ""
        return ""

    def caveats(self) -> Iterator[str]:
        """What an approver must know and the policy's rules cannot see."""
        applied_on = self.appraisal.request.on
        if (timezone.localdate() - applied_on).days > self.policy.approval_valid_days:
            old = _("The application is dated %(day)s, and the age of the statements was judged as on that day.")
            yield old % {"day": day(applied_on)}
        newest = self.analysis.statements.periods[-1].end
        if newest != self.appraisal.period_end:
            newer = _(
                "The company has newer statements, at %(day)s. The grade, the cover and the rules leave them out, "
                "because they are later than the application date."
            )
            yield newer % {"day": day(newest)}
        if self.analysis.basis.adjustments:
            yield _("The figures include the analyst's adjustments to the filed statements.")
        if others := self._other_exposure():
            unseen = _(
                "The company has other submitted or newly approved applications (%(references)s). They count "
                "in the cover only if they are entered among the existing loans."
            )
            yield unseen % {"references": ", ".join(other.reference for other in others)}

    def _other_exposure(self) -> list[Application]:
        """Loans that the latest balance sheet cannot show yet."""
        not_in_books = Q(signed_on=None) | Q(signed_on__gt=self.appraisal.period_end or date.min)
        approved = Q(not_in_books, state=State.DECIDED, decision__valid_until__isnull=False)
        others = self.application.company.applications.exclude(pk=self.application.pk)
        return list(others.filter(approved | Q(state=State.SUBMITTED)).order_by("pk")[:MOST_NAMED])


def dossier_of(
    application: Application, *, policy: PolicyVersion | None = None, insolvency: InsolvencyStatus | None = None
) -> Dossier | None:
    """None while the company has no statements. The policy and the insolvency status are today's unless given."""
    company = application.company
    # Read before the analysis: a change in between then shows as a newer revision, never as an older one.
    company.refresh_from_db()
    revision, analysis = company.revision, company_analysis(company)
    if analysis is None:
        return None
    policy = policy or current_version()
    request = amended(application.request, insolvency=insolvency or insolvency_status(company))
    appraisal = appraise(analysis, request, policy.policy)
    return Dossier(application, revision, analysis, policy, appraisal, unconfirmed(company, analysis.statements))


def require_dossier(application: Application) -> Dossier:
    if dossier := dossier_of(application):
        return dossier
    raise Refused(NO_STATEMENTS)


def confirmed_dossier(application: Application) -> Dossier:
    dossier = require_dossier(application)
    if dossier.open_points:
        raise Refused(UNCONFIRMED)
    return dossier
