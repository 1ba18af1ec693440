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
from analysis.lending.units import ONE_DAY, UNKNOWN, LendingUnit, add_months, months_between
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
class Reading:
    """`breached` is None where it cannot be told; `detail` then says why."""

    breached: bool | None
    figure: Text = UNKNOWN
    detail: Text | None = None


Check = Callable[[Case, Decimal], Reading]


def _at_least(value: float | None, limit: Decimal, unit: LendingUnit, detail: Text | None = None) -> Reading:
    return Reading(None if value is None else value < float(limit), unit.show_against(value, limit), detail)


def _at_most(value: float | None, limit: Decimal, unit: LendingUnit, detail: Text | None = None) -> Reading:
    return Reading(None if value is None else value > float(limit), unit.show_against(value, limit), detail)


def _stage(*stages: Stage) -> Check:
    def check(case: Case, _limit: Decimal) -> Reading:
        status = case.request.insolvency
        if status.stage is Stage.NONE and status.checked_on is None:
            # The rule on the register check carries the consequence of not having looked.
            return Reading(None, NOT_CHECKED)
        return Reading(status.stage in stages, status.wording)

    return check


def _risk_grade(grade: str) -> Check:
    """This grade or a worse one, so that a strict rule on D cannot let E through."""

    def check(case: Case, _limit: Decimal) -> Reading:
        given = case.latest.risk_grade if case.latest else None
        return Reading(given >= grade, Text.same(given)) if given else Reading(None)

    return check


def _cover(case: Case, limit: Decimal) -> Reading:
    cover = case.cover
    reading = _at_least(cover.value, limit, LendingUnit.TIMES, cover.reason)
    if cover.at_most is not None and cover.at_most < float(limit):
        if cover.value is not None:
            return reading
        figure = Text("at most {n}", "nejvýše {n}").format(
            n=LendingUnit.TIMES.show_against(max(cover.at_most, 0), limit)
        )
        return Reading(True, figure)
    if reading.breached:
        figure = Text("{low} to {high}", "{low} až {high}")
        return Reading(
            None, figure.format(low=reading.figure, high=LendingUnit.TIMES.show(cover.at_most)), _ENTER_LOANS
        )
    if cover.value is not None and cover.value * float(case.position.share_of_year) < float(limit):
        return Reading(None, reading.figure, SHORT_PERIOD)
    return reading


def _negative_equity(case: Case, _limit: Decimal) -> Reading:
    if case.latest is None or case.latest.amounts.equity is None:
        return Reading(None)
    equity = case.latest.amounts.equity
    figure = Text("{currency}\u00a0{n}", "{n}\u00a0{symbol}")
    currency = case.latest.currency
    return Reading(equity < 0, figure.format(n=number(equity), currency=currency, symbol=currency.replace("CZK", "Kč")))


def _statement_age(case: Case, limit: Decimal) -> Reading:
    if case.latest is None:
        return Reading(None, detail=case.cover.reason)
    # Counted from the next day, so that statements at 30 June are 18 months old on 31 December, not on the 30th.
    age = months_between(case.latest.end + ONE_DAY, case.request.on + ONE_DAY)
    return _at_most(float(age), limit, LendingUnit.MONTHS)


def _statement_errors(case: Case, _limit: Decimal) -> Reading:
    if case.latest is None:
        return Reading(None)
    if case.latest.has_errors:
        return Reading(True, Text("sums do not agree", "součty nesouhlasí"))
    if case.latest.open_questions:
        return Reading(None, Text("open questions", "otevřené otázky"), joined(case.latest.open_questions, " "))
    if case.latest.unverified:
        detail = Text("Check against the source: {figures}.", "Ověřte podle předlohy: {figures}.")
        figure = Text("unverified figures", "neověřené údaje")
        return Reading(None, figure, detail.format(figures=joined(case.latest.unverified, "; ")))
    return Reading(False, NONE)


def _stressed_cover(case: Case, limit: Decimal) -> Reading:
    known = [(stress.cover, stress) for stress in case.stresses if stress.cover is not None]
    reason = next((stress.reason for stress in case.stresses if stress.cover is None), None)
    if not known:
        return Reading(None, detail=reason)
    cover, worst = min(known, key=lambda pair: pair[0])
    reading = _at_least(
        cover, limit, LendingUnit.TIMES, Text("Stress: {name}.", "Scénář „{name}“.").format(name=worst.name)
    )
    return reading if reading.breached or reason is None else Reading(None, detail=reason)


def _leverage(case: Case, limit: Decimal) -> Reading:
    net_debt, ebitda = case.position.net_debt, case.position.ebitda
    if net_debt is None or ebitda is None:
        return Reading(None, detail=case.position.unknown or _ENTER_LOANS)
    if net_debt <= 0:
        return Reading(False, Text("more cash than debt", "více peněz než dluhů"))
    if ebitda <= 0:
        return Reading(True, Text("debt without positive EBITDA", "dluh bez kladné EBITDA"))
    return _at_most(float(net_debt / ebitda), limit, LendingUnit.TIMES)


def _equity_ratio(case: Case, limit: Decimal) -> Reading:
    return _at_least(case.latest.equity_ratio if case.latest else None, limit, LendingUnit.SHARE)


def _quartile_grade(case: Case, limit: Decimal) -> Reading:
    grade = case.latest.quartile_grade if case.latest else None
    detail = Text("The company has not been graded against an industry.", "Společnost nebyla srovnána s odvětvím.")
    return _at_most(grade, limit, LendingUnit.GRADE, detail if grade is None else None)


def _history(case: Case, limit: Decimal) -> Reading:
    # A new company's first statement has an empty comparative column.
    months = sum(period.months for period in case.periods if period.amounts.total_assets)
    return _at_least(months / 12, limit, LendingUnit.YEARS)


def _recent_reorganisation(case: Case, limit: Decimal) -> Reading:
    status, on = case.request.insolvency, case.request.on
    if status.stage not in (Stage.REORGANISED, Stage.ENDED):
        reading = _stage()(case, limit)
        return reading if reading.breached is None else Reading(False, Text("none completed", "žádná neskončila"))
    if status.since is None:
        return Reading(None, status.wording, _ESTABLISH_OUTCOME)
    recent = on < add_months(status.since, round(limit * 12))
    if recent and status.stage is Stage.ENDED:
        return Reading(None, status.wording, _ESTABLISH_OUTCOME)
    years = max(float(months_between(status.since, on)) / 12, 0)
    return Reading(recent, LendingUnit.YEARS.show_against(years, limit))


def _register_check(case: Case, limit: Decimal) -> Reading:
    checked_on = case.request.insolvency.checked_on
    if checked_on is None:
        return Reading(True, NOT_CHECKED)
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
