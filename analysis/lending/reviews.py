"""A granted loan against later statements: covenants, grade and warning signs, period by period."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from math import ceil

from analysis.lending.accounts import Accounts
from analysis.lending.appraisal import Appraisal
from analysis.lending.covenants import Covenant, CovenantTest, check_covenant
from analysis.lending.insolvency.signs import WarningSign, warning_signs
from analysis.lending.loans import Loan
from analysis.lending.request import LoanRequest
from analysis.lending.units import months_after_period
from analysis.stored import amended

USUAL_REPORTING_MONTHS = 18


@dataclass(frozen=True, slots=True)
class CovenantReset:
    """The covenants that a review put in place of the earlier ones, for the periods that end `after` a day."""

    after: date
    covenants: tuple[Covenant, ...]


@dataclass(frozen=True, slots=True)
class ReducedFacilities:
    """What a review left of the facilities `on` a day, as if they had been granted so."""

    on: date
    facilities: tuple[Loan, ...]


@dataclass(frozen=True, slots=True)
class Baseline:
    """What was known and agreed at approval. `reporting_months` is the age at which statements are overdue."""

    request: LoanRequest
    covenants: tuple[Covenant, ...]
    period_end: date | None
    grade: str | None
    signs: tuple[str, ...]
    reporting_months: int
    resets: tuple[CovenantReset, ...] = ()
    reductions: tuple[ReducedFacilities, ...] = ()

    def request_at(self, period_end: date) -> LoanRequest:
        left = next((one.facilities for one in reversed(self.reductions) if period_end >= one.on), None)
        return amended(self.request, loan=left[0], further_facilities=left[1:]) if left else self.request

    def covenants_at(self, period_end: date) -> tuple[Covenant, ...]:
        return next((one.covenants for one in reversed(self.resets) if period_end > one.after), self.covenants)

    def next_statements_due(self, latest_end: date) -> date:
        return months_after_period(latest_end, self.reporting_months)


@dataclass(frozen=True, slots=True)
class PeriodReview:
    """`worsened_from` is the better grade that the company had before this period."""

    period_end: date
    tests: tuple[CovenantTest, ...]
    grade: str | None
    worsened_from: str | None
    new_signs: tuple[WarningSign, ...]


def baseline_of(appraisal: Appraisal, covenants: Sequence[Covenant], grade: str | None) -> Baseline:
    months = ceil(appraisal.policy.limit("statement_age") or USUAL_REPORTING_MONTHS)
    signs = tuple(sign.key for sign in appraisal.warning_signs)
    return Baseline(appraisal.request, tuple(covenants), appraisal.period_end, grade, signs, months)


def review_periods(periods: Sequence[Accounts], baseline: Baseline) -> tuple[PeriodReview, ...]:
    """Covenants bind only later periods. The approval's own is reviewed for what corrections have changed."""
    reviews = []
    grade, known, approved_on = baseline.grade, set(baseline.signs), baseline.period_end or baseline.request.on
    for count, period in enumerate(periods, 1):
        if period.end < approved_on:
            continue
        covenants = baseline.covenants_at(period.end) if period.end > approved_on else ()
        tests = tuple(check_covenant(covenant, period, baseline.request_at(period.end)) for covenant in covenants)
        signs = warning_signs(periods[:count])
        # Grades run from A to E, so a later letter is a worse one.
        worsened_from = grade if grade and period.risk_grade and period.risk_grade > grade else None
        new_signs = tuple(sign for sign in signs if sign.key not in known)
        reviews.append(PeriodReview(period.end, tests, period.risk_grade, worsened_from, new_signs))
        grade, known = period.risk_grade or grade, {sign.key for sign in signs}
    return tuple(reviews)
