"""Rules on the borrower and its statements, whatever it applies for."""

from decimal import Decimal

from analysis.lending.checks.case import NO, NONE, YES, Case, Check, CheckResult, at_least, at_most, not_checked, share
from analysis.lending.units import ONE_DAY, ZERO, LendingUnit, fractional_months
from analysis.text import Text, day, joined, number

MODELS_TO_AGREE = 2


def _risk_grade(grade: str) -> Check:
    """This grade or a worse one, so that a strict rule on D cannot let E through."""

    def check(case: Case, _limit: Decimal) -> CheckResult:
        given = case.latest.risk_grade if case.latest else None
        return CheckResult(given >= grade, Text.same(given)) if given else CheckResult(None)

    return check


def _negative_equity(case: Case, _limit: Decimal) -> CheckResult:
    latest = case.latest
    if latest is None or latest.amounts.equity is None:
        return CheckResult(None)
    if latest.amounts.equity >= 0 and latest.interim and latest.interim.has_negative_equity:
        return CheckResult(True, _NEGATIVE_AT.format(end=day(latest.interim.end)), finding=_EQUITY_IS)
    return CheckResult(latest.amounts.equity < 0, latest.money(latest.amounts.equity))


def _loss_without_equity(case: Case, _limit: Decimal) -> CheckResult:
    if case.latest is None:
        return CheckResult(None)
    equity, earned = case.latest.amounts.equity, case.latest.amounts.operating_ebitda
    if (equity is not None and equity >= 0) or (earned is not None and earned > 0):
        return CheckResult(False, NO)
    if equity is None or earned is None:
        return CheckResult(None)
    return CheckResult(True, _BOTH.format(equity=case.latest.money(equity), ebitda=case.latest.money(earned)))


def _models_in_distress(case: Case, limit: Decimal) -> CheckResult:
    if case.latest is None or not case.latest.has_models:
        # The smallest form feeds no model, and the rules on the grade stand in for them.
        return not_checked()
    distress = case.latest.distress
    finding = _DISTRESS.format(models=joined(distress, "; ")) if distress else None
    return CheckResult(len(distress) > limit, number(len(distress)), finding=finding)


def _quartile_grade(case: Case, limit: Decimal) -> CheckResult:
    if case.latest is None or case.latest.quartile_grade is None:
        return not_checked(
            Text("The company has not been graded against an industry.", "Společnost nebyla srovnána s odvětvím.")
        )
    checked = at_most(case.latest.quartile_grade, limit, LendingUnit.GRADE)
    return checked if case.latest.has_near_peers else not_checked(figure=_DISTANT.format(grade=checked.figure))


def _distress_and_peers(case: Case, limit: Decimal) -> CheckResult:
    """Svobodová (2013) refuses where the models and the comparison with the industry agree."""
    if case.latest and case.latest.has_models and len(case.latest.distress) < MODELS_TO_AGREE:
        return CheckResult(False, Text("fewer than two models in distress", "méně než dva modely v pásmu ohrožení"))
    models = _models_in_distress(case, ZERO)
    peers = _quartile_grade(case, limit)
    return CheckResult(peers.breached, peers.figure) if models.checked and peers.checked else not_checked()


def _till_cash(case: Case, limit: Decimal) -> CheckResult:
    if case.latest is None or (excess := case.latest.amounts.excess_till_cash) is None:
        # An abridged form hides the till, as the law allows.
        return not_checked()
    return at_most(share(excess, case.latest.amounts.total_assets), limit, LendingUnit.SHARE)


def _owner_debt(case: Case, limit: Decimal) -> CheckResult:
    part = share(case.position.commitments.owed_to_others, case.position.amounts.total_assets)
    return at_most(part, limit, LendingUnit.SHARE)


def _warning_signs(case: Case, _limit: Decimal) -> CheckResult:
    if not case.signs:
        return CheckResult(False, NONE)
    return CheckResult(True, YES, joined((sign.message for sign in case.signs), " "))


def _own_statements(case: Case, _limit: Decimal) -> CheckResult:
    if case.latest is None:
        return CheckResult(None)
    if case.latest.is_group:
        return CheckResult(True, Text("only the group's", "jen konsolidované"))
    if case.latest.is_interim:
        return CheckResult(True, Text("only an interim", "jen mezitímní"))
    return CheckResult(False, NO)


def _interim_loss(case: Case, _limit: Decimal) -> CheckResult:
    """Where twelve months can be put together, they lower the sustainable EBITDA instead."""
    interim = case.latest.interim if case.latest else None
    if interim and interim.has_unmatched_loss:
        return CheckResult(True, YES, finding=_UNMATCHED.format(end=day(interim.end)))
    return CheckResult(False, NO)


def _unchecked_figures(case: Case, _limit: Decimal) -> CheckResult:
    if case.latest and case.latest.imported:
        return CheckResult(True, Text("from an imported table", "z importované tabulky"))
    if case.latest and case.latest.unit_assumed:
        return CheckResult(True, Text("the unit is assumed", "jednotky jsou odhadnuty"))
    return CheckResult(False, NO)


def _statement_age(case: Case, limit: Decimal) -> CheckResult:
    if case.latest is None:
        return CheckResult(None, detail=case.cover.reason)
    # Counted from the next day, so that statements at 30 June are 18 months old on 31 December, not on the 30th.
    age = fractional_months(case.latest.end + ONE_DAY, case.request.on + ONE_DAY)
    return at_most(float(age), limit, LendingUnit.MONTHS)


def _statement_errors(case: Case, _limit: Decimal) -> CheckResult:
    if case.latest is None:
        return CheckResult(None)
    if case.latest.has_errors:
        return CheckResult(True, Text("sums do not agree", "součty nesouhlasí"))
    if case.latest.open_questions:
        figure = Text("open questions", "otevřené otázky")
        return CheckResult(None, figure, joined(case.latest.open_questions, " "), finding=_STATEMENTS_HAVE)
    if case.latest.unverified:
        detail = Text("Check against the source: {figures}.", "Ověřte podle předlohy: {figures}.")
        figure = Text("unverified figures", "neověřené údaje")
        return CheckResult(
            None, figure, detail.format(figures=joined(case.latest.unverified, "; ")), finding=_STATEMENTS_HAVE
        )
    return CheckResult(False, NONE)


def _equity_ratio(case: Case, limit: Decimal) -> CheckResult:
    return at_least(case.latest.equity_ratio if case.latest else None, limit, LendingUnit.SHARE)


def _history(case: Case, limit: Decimal) -> CheckResult:
    # A new company's first statement has an empty comparative column.
    months = sum(period.months for period in case.periods if period.amounts.total_assets)
    return at_least(months / 12, limit, LendingUnit.YEARS)


_NEGATIVE_AT = Text("negative in the interim at {end}", "záporný v mezitímních výkazech k {end}")
_BOTH = Text("equity {equity}, operating EBITDA {ebitda}", "vlastní kapitál {equity}, provozní EBITDA {ebitda}")
_DISTANT = Text("{grade}, against distant peers", "{grade}, proti vzdálené skupině")
_EQUITY_IS = Text("Equity is {figure}.", "Vlastní kapitál je {figure}.")
_STATEMENTS_HAVE = Text("The statements have {figure}.", "Ve výkazech zůstávají {figure}.")
_DISTRESS = Text("Leading models signal distress: {models}.", "Ohrožení signalizují hlavní modely: {models}.")
_UNMATCHED = Text(
    "The interim at {end} shows an operating loss, and nothing shows whether that is only the season.",
    "Mezitímní výkazy k {end} ukazují provozní ztrátu a nelze zjistit, zda jde jen o sezónu.",
)

CHECKS: dict[str, Check] = {
    "loss_without_equity": _loss_without_equity,
    "distress_and_peers": _distress_and_peers,
    "models_in_distress": _models_in_distress,
    "negative_equity": _negative_equity,
    "risk_grade_e": _risk_grade("E"),
    "risk_grade_d": _risk_grade("D"),
    "till_cash": _till_cash,
    "owner_debt": _owner_debt,
    "statement_age": _statement_age,
    "statement_errors": _statement_errors,
    "own_statements": _own_statements,
    "interim_loss": _interim_loss,
    "unchecked_figures": _unchecked_figures,
    "equity_ratio": _equity_ratio,
    "quartile_grade": _quartile_grade,
    "warning_signs": _warning_signs,
    "history": _history,
}
