"""Testing granted loans against each new analysis."""

import hashlib
import json
from collections.abc import Iterator

from django.db import transaction

from analysis.lending import Baseline, CovenantTest, PeriodReview, review_loan
from analysis.stored import amended, dump
from analysis.summary import CompanyAnalysis
from analysis.text import Text, day
from creditapp.companies.models import Company
from creditapp.monitoring.alerts import Cause, align_alerts, locked_loans
from creditapp.monitoring.interims import interim_causes
from creditapp.monitoring.models import Alert, WatchedLoan
from creditapp.monitoring.reviewing import review_company
from creditapp.scorecards.current import current_scorecard

FROM_STATEMENTS = (Alert.Kind.BREACH, Alert.Kind.UNTESTED, Alert.Kind.GRADE, Alert.Kind.SIGN, Alert.Kind.INTERIM)


@transaction.atomic(savepoint=False)
def retest(company: Company, analysis: CompanyAnalysis | None) -> None:
    loans = locked_loans(company)
    if not loans:
        return
    causes: list[Cause] = []
    for loan in loans:
        reviews = review_loan(analysis, _baseline_by_todays_scorecard(loan, analysis)) if analysis else ()
        loan.covenant_tests = [dump(test) for test in reviews[-1].tests] if reviews else []
        loan.latest_period_end = reviews[-1].period_end if reviews else loan.baseline.period_end
        loan.save(update_fields=["covenant_tests", "latest_period_end"])
        causes += [cause for review in reviews for cause in _causes(loan, review)]
        causes += interim_causes(loan, analysis) if analysis else ()
    align_alerts(company, FROM_STATEMENTS, causes)
    review_company(company)


def _baseline_by_todays_scorecard(loan: WatchedLoan, analysis: CompanyAnalysis) -> Baseline:
    """Another scorecard is no news about the borrower. A worsening that was listed before it stays listed."""
    baseline, checksum = loan.baseline, scorecard_checksum()
    grades = {period.end: risk.grade for period, risk in zip(analysis.statements.periods, analysis.risk, strict=True)}
    if loan.scorecard_sha256 != checksum and baseline.period_end in grades:
        listed = loan.company.alerts.open().filter(kind=Alert.Kind.GRADE, key__startswith=f"{baseline.period_end}:")
        if not listed.exists():
            loan.starting_grade = grades[baseline.period_end] or ""
        loan.scorecard_sha256 = checksum
        loan.save(update_fields=["starting_grade", "scorecard_sha256"])
    return amended(baseline, grade=loan.starting_grade or baseline.grade)


def scorecard_checksum() -> str:
    return hashlib.sha256(json.dumps(current_scorecard().to_json(), sort_keys=True).encode()).hexdigest()


def _causes(loan: WatchedLoan, review: PeriodReview) -> Iterator[Cause]:
    end = review.period_end
    yield from (_covenant_cause(loan, test) for test in review.tests if not test.met)
    if review.worsened_from:
        message = _WORSENED.format(end=day(end), before=review.worsened_from, now=review.grade)
        yield Cause(Alert.Kind.GRADE, f"{end}:{review.worsened_from}", message)
    for sign in review.new_signs:
        yield Cause(Alert.Kind.SIGN, f"{end}:{sign.key}", _SIGN.format(end=day(end), sign=sign.message))


def _covenant_cause(loan: WatchedLoan, test: CovenantTest) -> Cause:
    kind = Alert.Kind.UNTESTED if test.met is None else Alert.Kind.BREACH
    message = _COVENANT.format(
        loan=loan.reference, covenant=test.covenant.wording, end=day(test.period_end), figure=test.figure
    )
    return Cause(kind, f"{loan.pk}:{test.period_end}:{test.covenant.metric}:{test.covenant.limit}", message)


_COVENANT = Text(
    "{covenant} was agreed in {loan}. At {end}: {figure}.", "{covenant} (sjednáno v {loan}). K {end}: {figure}."
)
_WORSENED = Text(
    "At {end} the risk grade worsened from {before} to {now}.",
    "K {end} se rizikový stupeň zhoršil z {before} na {now}.",
)
_SIGN = Text("At {end}: {sign}", "K {end}: {sign}")
