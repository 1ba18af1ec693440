"""The test behind each rule of the credit policy."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from analysis.lending.accounts import Accounts
from analysis.lending.cover import Cover
from analysis.lending.insolvency.stages import Stage
from analysis.lending.position import SHORT_PERIOD, DebtPosition
from analysis.lending.request import LoanRequest
from analysis.lending.stresses import StressResult
from analysis.lending.units import ONE_DAY, UNKNOWN, LendingUnit, add_months, fractional_months
from analysis.text import Text, joined, number

NOT_CHECKED = Text("not checked", "neověřeno")
NONE = Text("none", "žádné")


@dataclass(frozen=True, slots=True)
class Case:
    request: LoanRequest
    periods: Sequence[Accounts]
    position: DebtPosition
    cover: Cover
    stresses: Sequence[StressResult]

    @property
    def latest(self) -> Accounts | None:
        return self.periods[-1] if self.periods else None


@dataclass(frozen=True, slots=True)
class CheckResult:
    """`breached` is None where it cannot be told; `detail` then says why."""

    breached: bool | None
    figure: Text = UNKNOWN
    detail: Text | None = None


Check = Callable[[Case, Decimal], CheckResult]


def _at_least(value: float | None, limit: Decimal, unit: LendingUnit, detail: Text | None = None) -> CheckResult:
    return CheckResult(None if value is None else value < float(limit), unit.show_against(value, limit), detail)


def _at_most(value: float | None, limit: Decimal, unit: LendingUnit, detail: Text | None = None) -> CheckResult:
    return CheckResult(None if value is None else value > float(limit), unit.show_against(value, limit), detail)


def _stage(*stages: Stage) -> Check:
    def check(case: Case, _limit: Decimal) -> CheckResult:
        status = case.request.insolvency
        if status.stage is Stage.NONE and status.checked_on is None:
            # The rule on the register check carries the consequence of not having looked.
            return CheckResult(None, NOT_CHECKED)
        return CheckResult(status.stage in stages, status.wording)

    return check


def _risk_grade(grade: str) -> Check:
    """This grade or a worse one, so that a strict rule on D cannot let E through."""

    def check(case: Case, _limit: Decimal) -> CheckResult:
        given = case.latest.risk_grade if case.latest else None
        return CheckResult(given >= grade, Text.same(given)) if given else CheckResult(None)

    return check


def _cover(case: Case, limit: Decimal) -> CheckResult:
    cover = case.cover
    checked = _at_least(cover.value, limit, LendingUnit.TIMES, cover.reason)
    if cover.at_most is not None and cover.at_most < float(limit):
        if cover.value is not None:
            return checked
        figure = Text("at most {n}", "nejvýše {n}").format(
            n=LendingUnit.TIMES.show_against(max(cover.at_most, 0), limit)
        )
        return CheckResult(True, figure)
    if checked.breached:
        figure = Text("{low} to {high}", "{low} až {high}")
        return CheckResult(
            None, figure.format(low=checked.figure, high=LendingUnit.TIMES.show(cover.at_most)), _ENTER_LOANS
        )
    if cover.value is not None and cover.value * float(case.position.share_of_year) < float(limit):
        return CheckResult(None, checked.figure, SHORT_PERIOD)
    return checked


def _negative_equity(case: Case, _limit: Decimal) -> CheckResult:
    if case.latest is None or case.latest.amounts.equity is None:
        return CheckResult(None)
    equity = case.latest.amounts.equity
    figure = Text("{currency}\u00a0{n}", "{n}\u00a0{symbol}")
    currency = case.latest.currency
    return CheckResult(
        equity < 0, figure.format(n=number(equity), currency=currency, symbol=currency.replace("CZK", "Kč"))
    )


def _statement_age(case: Case, limit: Decimal) -> CheckResult:
    if case.latest is None:
        return CheckResult(None, detail=case.cover.reason)
    # Counted from the next day, so that statements at 30 June are 18 months old on 31 December, not on the 30th.
    age = fractional_months(case.latest.end + ONE_DAY, case.request.on + ONE_DAY)
    return _at_most(float(age), limit, LendingUnit.MONTHS)


def _statement_errors(case: Case, _limit: Decimal) -> CheckResult:
    if case.latest is None:
        return CheckResult(None)
    if case.latest.has_errors:
        return CheckResult(True, Text("sums do not agree", "součty nesouhlasí"))
    if case.latest.open_questions:
        return CheckResult(None, Text("open questions", "otevřené otázky"), joined(case.latest.open_questions, " "))
    if case.latest.unverified:
        detail = Text("Check against the source: {figures}.", "Ověřte podle předlohy: {figures}.")
        figure = Text("unverified figures", "neověřené údaje")
        return CheckResult(None, figure, detail.format(figures=joined(case.latest.unverified, "; ")))
    return CheckResult(False, NONE)


def _stressed_cover(case: Case, limit: Decimal) -> CheckResult:
    known = [(stress.cover, stress) for stress in case.stresses if stress.cover is not None]
    reason = next((stress.reason for stress in case.stresses if stress.cover is None), None)
    if not known:
        return CheckResult(None, detail=reason)
    cover, worst = min(known, key=lambda pair: pair[0])
    checked = _at_least(
        cover, limit, LendingUnit.TIMES, Text("Stress: {name}.", "Scénář „{name}“.").format(name=worst.name)
    )
    return checked if checked.breached or reason is None else CheckResult(None, detail=reason)


def _leverage(case: Case, limit: Decimal) -> CheckResult:
    net_debt, ebitda = case.position.net_debt, case.position.ebitda
    if net_debt is None or ebitda is None:
        return CheckResult(None, detail=case.position.unknown or _ENTER_LOANS)
    if net_debt <= 0:
        return CheckResult(False, Text("more cash than debt", "více peněz než dluhů"))
    if ebitda <= 0:
        return CheckResult(True, Text("debt without positive EBITDA", "dluh bez kladné EBITDA"))
    return _at_most(float(net_debt / ebitda), limit, LendingUnit.TIMES)


def _equity_ratio(case: Case, limit: Decimal) -> CheckResult:
    return _at_least(case.latest.equity_ratio if case.latest else None, limit, LendingUnit.SHARE)


def _quartile_grade(case: Case, limit: Decimal) -> CheckResult:
    grade = case.latest.quartile_grade if case.latest else None
    detail = Text("The company has not been graded against an industry.", "Společnost nebyla srovnána s odvětvím.")
    return _at_most(grade, limit, LendingUnit.GRADE, detail if grade is None else None)


def _history(case: Case, limit: Decimal) -> CheckResult:
    # A new company's first statement has an empty comparative column.
    months = sum(period.months for period in case.periods if period.amounts.total_assets)
    return _at_least(months / 12, limit, LendingUnit.YEARS)


def _recent_reorganisation(case: Case, limit: Decimal) -> CheckResult:
    status, on = case.request.insolvency, case.request.on
    if status.stage not in (Stage.REORGANISED, Stage.ENDED):
        checked = _stage()(case, limit)
        return checked if checked.breached is None else CheckResult(False, Text("none completed", "žádná neskončila"))
    if status.since is None:
        return CheckResult(None, status.wording, _ESTABLISH_OUTCOME)
    recent = on < add_months(status.since, round(limit * 12))
    if recent and status.stage is Stage.ENDED:
        return CheckResult(None, status.wording, _ESTABLISH_OUTCOME)
    years = max(float(fractional_months(status.since, on)) / 12, 0)
    return CheckResult(recent, LendingUnit.YEARS.show_against(years, limit))


def _register_check(case: Case, limit: Decimal) -> CheckResult:
    checked_on = case.request.insolvency.checked_on
    if checked_on is None:
        return CheckResult(True, NOT_CHECKED)
    return _at_most(max((case.request.on - checked_on).days, 0), limit, LendingUnit.DAYS)


_ENTER_LOANS = Text("Enter the existing loans to settle it.", "Pro upřesnění zadejte stávající úvěry.")
_ESTABLISH_OUTCOME = Text(
    "Establish when and how the proceedings ended.", "Zjistěte, kdy a jak insolvenční řízení skončilo."
)

CHECKS: dict[str, Check] = {
    "bankruptcy": _stage(Stage.BANKRUPTCY, Stage.LIQUIDATION),
    "insolvent": _stage(Stage.INSOLVENT),
    "cover_minimum": _cover,
    "reorganisation": _stage(Stage.REORGANISATION),
    "petition": _stage(Stage.PETITION),
    "negative_equity": _negative_equity,
    "risk_grade_e": _risk_grade("E"),
    "cover_target": _cover,
    "statement_age": _statement_age,
    "statement_errors": _statement_errors,
    "stressed_cover": _stressed_cover,
    "leverage": _leverage,
    "equity_ratio": _equity_ratio,
    "risk_grade_d": _risk_grade("D"),
    "quartile_grade": _quartile_grade,
    "history": _history,
    "recent_reorganisation": _recent_reorganisation,
    "register_check": _register_check,
}
