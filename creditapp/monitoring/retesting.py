"""Testing granted loans against each new analysis."""

from collections.abc import Iterator

from django.db import transaction

from analysis.lending import CovenantTest, Review, review_loan
from analysis.stored import dump
from analysis.summary import CompanyAnalysis
from analysis.text import Text, day
from creditapp.companies.models import Company
from creditapp.monitoring.alerts import Cause, align_alerts, locked_loans
from creditapp.monitoring.models import Alert, WatchedLoan
from creditapp.monitoring.reviewing import review_company

FROM_STATEMENTS = (Alert.Kind.BREACH, Alert.Kind.UNTESTED, Alert.Kind.GRADE, Alert.Kind.SIGN)


@transaction.atomic
def retest(company: Company, analysis: CompanyAnalysis | None) -> None:
    loans = locked_loans(company)
    if not loans:
        return
    causes: list[Cause] = []
    for loan in loans:
        reviews = review_loan(analysis, loan.baseline) if analysis else ()
        loan.covenant_tests = [dump(test) for test in reviews[-1].tests] if reviews else []
        loan.latest_period_end = reviews[-1].period_end if reviews else loan.baseline.period_end
        loan.save(update_fields=["covenant_tests", "latest_period_end"])
        causes += [cause for review in reviews for cause in _causes(loan, review)]
    align_alerts(company, FROM_STATEMENTS, causes)
    review_company(company)


def _causes(loan: WatchedLoan, review: Review) -> Iterator[Cause]:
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
