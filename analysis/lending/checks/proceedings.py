"""Rules on insolvency proceedings, past and present."""

from decimal import Decimal

from analysis.lending.checks.case import NOT_CHECKED, Case, Check, CheckResult, at_most, not_checked
from analysis.lending.insolvency.stages import Stage
from analysis.lending.units import LendingUnit, add_months, fractional_months
from analysis.text import Text


def _stage(*stages: Stage) -> Check:
    def check(case: Case, _limit: Decimal) -> CheckResult:
        status = case.request.insolvency
        if status.stage is Stage.NONE and status.checked_on is None:
            # The rule on the register check carries the consequence of not having looked.
            return not_checked()
        return CheckResult(status.stage in stages, status.wording)

    return check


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
        return CheckResult(True, NOT_CHECKED, finding=_NEVER_CHECKED)
    return at_most(max((case.request.on - checked_on).days, 0), limit, LendingUnit.DAYS)


_NEVER_CHECKED = Text(
    "The insolvency register has not been checked.", "Lustrace v insolvenčním rejstříku nebyla provedena."
)
_ESTABLISH_OUTCOME = Text(
    "It is not known when and how the proceedings ended.", "Není známo, kdy a jak insolvenční řízení skončilo."
)

CHECKS: dict[str, Check] = {
    "bankruptcy": _stage(Stage.BANKRUPTCY, Stage.LIQUIDATION),
    "insolvent": _stage(Stage.INSOLVENT),
    "reorganisation": _stage(Stage.REORGANISATION),
    "petition": _stage(Stage.PETITION),
    "recent_reorganisation": _recent_reorganisation,
    "register_check": _register_check,
}
