"""An undecided application with all that it rests on today."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from analysis.lending import Appraisal, InsolvencyStatus, appraise, headline_risk
from analysis.statements import PeriodKind, Scope
from analysis.stored import amended
from analysis.summary import CompanyAnalysis
from analysis.text import Text, day
from creditapp.applications.models import Application
from creditapp.applications.other_debts import OtherDebts
from creditapp.applications.risk import AssessedRisk
from creditapp.assessments.current import analysis_to_appraise
from creditapp.assessments.headline import has_failed, has_open_breach
from creditapp.assessments.other_periods import why_no_analysis
from creditapp.exposure.totals import Exposure, exposure_with_guarantors
from creditapp.filings.statements import company_statements
from creditapp.filings.unconfirmed import OpenPoint, unconfirmed
from creditapp.notes.current import notes_caveats
from creditapp.policy.models import PolicyVersion
from creditapp.policy.versions import current_version
from creditapp.registers.status import insolvency_status
from creditapp.ui.refusals import Refused

NOT_AS_SEEN = gettext_lazy(
    "The application, its figures or the policy changed while you were reading; look at it again."
)
UNCONFIRMED = gettext_lazy("Some figures in the statements are unverified; confirm or correct them first.")
_OVERTAKEN_BY_FAILURE = Text(
    "{status}. The grade and the assessment rest on past statements and no longer describe the company.",
    "{status}. Rizikový stupeň i hodnocení vycházejí z minulých výkazů a stav společnosti už nevystihují.",
)


@dataclass(frozen=True)
class Dossier:
    application: Application
    revision: int
    analysis: CompanyAnalysis
    policy: PolicyVersion
    appraisal: Appraisal
    open_points: list[OpenPoint]
    other_debts: OtherDebts

    @cached_property
    def exposure(self) -> Exposure:
        return exposure_with_guarantors(self.application.company, self.application.reference, self.application.amount)

    @property
    def row(self) -> int | None:
        """Of the period that the appraisal uses."""
        ends = [period.end for period in self.analysis.statements.periods]
        return ends.index(self.appraisal.period_end) if self.appraisal.period_end in ends else None

    @property
    def grade(self) -> str:
        """The statistical grade of that period; empty where there is none."""
        return "" if self.row is None else self.analysis.risk[self.row].grade or ""

    @property
    def summary(self) -> Text:
        """The written assessment reads the statements alone, and could call a bankrupt company strong."""
        status = self.appraisal.request.insolvency
        if not has_failed(status):
            return self.analysis.narrative.summary
        return _OVERTAKEN_BY_FAILURE.format(status=status.wording)

    def risk(self, *, accepted: bool | None = None) -> AssessedRisk:
        """`accepted` is the approver's ruling on the proposed grade."""
        request, proposal = self.appraisal.request, self.application.proposed_grade
        flags = () if self.row is None else self.analysis.red_flags_at(self.row)
        grade = proposal.grade if proposal and accepted else self.grade
        headline = headline_risk(grade, flags, request.insolvency, open_breach=request.open_breach)
        return AssessedRisk(headline, self.grade or None, proposal, accepted if proposal else None)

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
        if (latest := self.analysis.statements.periods[-1]).scope is Scope.CONSOLIDATED:
            yield _("All figures are those of the group, which is not the borrower and does not answer for its debts.")
        elif latest.kind is PeriodKind.INTERIM:
            yield _("All figures come from an unclosed interim statement, scaled to a year whatever the season.")
        if self.analysis.basis.adjustments:
            yield _("The figures include the analyst's adjustments to the filed statements.")
        if self.analysis.basis.overrules:
            yield _("An analyst has overruled steps to the lender's figures.")
        yield from notes_caveats(self.application.company)
        yield from self.other_debts.caveats()


def dossier_of(
    application: Application, *, policy: PolicyVersion | None = None, insolvency: InsolvencyStatus | None = None
) -> Dossier | None:
    """None while the company has no statements. The policy and the insolvency status are today's unless given."""
    company = application.company
    # Read before the analysis: a change in between then shows as a newer revision, never as an older one.
    company.refresh_from_db()
    revision, analysis = company.revision, analysis_to_appraise(company)
    if analysis is None:
        return None
    policy = policy or current_version()
    other_debts, status = OtherDebts(application), insolvency or insolvency_status(company)
    request = amended(
        other_debts.added_to(application.request), insolvency=status, open_breach=has_open_breach(company)
    )
    appraisal = appraise(analysis, request, policy.policy)
    open_points = unconfirmed(company, analysis.statements)
    return Dossier(application, revision, analysis, policy, appraisal, open_points, other_debts)


def require_dossier(application: Application) -> Dossier:
    if dossier := dossier_of(application):
        return dossier
    raise Refused(why_no_analysis(company_statements(application.company)))


def confirmed_dossier(application: Application) -> Dossier:
    dossier = require_dossier(application)
    if dossier.open_points:
        raise Refused(UNCONFIRMED)
    return dossier
