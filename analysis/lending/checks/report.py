"""Rules on what the notes and the auditor state. They fire only on a stated fact."""

from decimal import Decimal

from analysis.lending.checks.case import Case, Check, CheckResult, at_most, not_checked, share
from analysis.lending.units import ZERO, LendingUnit
from analysis.notes import Answer, Fact, FactKey
from analysis.text import Text, day


def _stated(key: FactKey, *answers: Answer) -> Check:
    """Fires on one of these answers, or else on any adverse value."""

    def check(case: Case, _limit: Decimal) -> CheckResult:
        fact = case.latest.facts.get(key) if case.latest else None
        if case.latest is None or fact is None or fact.shown is None:
            return not_checked()
        # Bad news stands until a later report withdraws it; good news of an earlier year proves nothing.
        if not fact.is_adverse and fact.end and fact.end < case.latest.end:
            return not_checked()
        figure = Text(fact.shown.en.lower(), fact.shown.cs.lower())
        if fact.amount is not None:
            figure = case.latest.money(fact.amount * 1000)
        return CheckResult(fact.value in answers if answers else fact.is_adverse, figure, _source(fact))

    return check


def _source(fact: Fact) -> Text | None:
    if fact.end is None:
        return None
    return (_ON_PAGE if fact.page else _IN_REPORT).format(end=day(fact.end), page=fact.page)


def _overdue_payables(case: Case, limit: Decimal) -> CheckResult:
    """The latest that are known, against the payables of their own day. Only bad news outlives its year."""
    stating = [period for period in case.periods if period.amounts.overdue_payables is not None]
    if not stating:
        return not_checked()
    period, overdue = stating[-1], stating[-1].amounts.overdue_payables or ZERO
    detail = None if period is case.latest else _IN_REPORT.format(end=day(period.end))
    part = share(overdue, period.amounts.trade_payables) if overdue else 0
    if part is None:
        return CheckResult(True, period.money(overdue), detail, finding=_OVERDUE)
    checked = at_most(part, limit, LendingUnit.SHARE, detail)
    return checked if checked.breached or period is case.latest else not_checked()


_OVERDUE = Text("Payables of {figure} are overdue.", "Po splatnosti jsou závazky {figure}.")
_ON_PAGE = Text("See the report at {end}, page {page}.", "Viz zpráva k {end}, strana {page}.")
_IN_REPORT = Text("See the report at {end}.", "Viz zpráva k {end}.")

CHECKS: dict[str, Check] = {
    "audit_opinion": _stated(FactKey.AUDIT_OPINION, Answer.ADVERSE, Answer.DISCLAIMER),
    "going_concern": _stated(FactKey.GOING_CONCERN_DOUBT),
    "state_arrears": _stated(FactKey.OVERDUE_TO_STATE),
    "qualified_opinion": _stated(FactKey.AUDIT_OPINION, Answer.QUALIFIED),
    "pledges": _stated(FactKey.PLEDGES),
    "guarantees_given": _stated(FactKey.GUARANTEES_GIVEN),
    "overdue_payables": _overdue_payables,
}
