"""What insolvency would mean for one company, from its statements and an analyst's assumptions."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from analysis.lending.accounts import Accounts
from analysis.lending.insolvency.positions import LenderPositions, lender_positions
from analysis.lending.insolvency.recovery import NO_BALANCE_SHEET, Recovery, RecoveryAssumptions, estimate_recovery
from analysis.lending.insolvency.reorganisation import DebtorFacts, Eligibility, may_reorganise
from analysis.lending.insolvency.signs import WarningSign, untested_signs, warning_signs
from analysis.lending.insolvency.stages import Stage
from analysis.lending.reviews import USUAL_REPORTING_MONTHS
from analysis.lending.units import months_after_period
from analysis.stored import amended
from analysis.text import RefusedInput, Text, day


@dataclass(frozen=True, slots=True)
class InsolvencyOutlook:
    """Signs and recovery are those of the `latest` statements. `turnover_note` says where the turnover came from."""

    latest: Accounts | None
    signs: tuple[WarningSign, ...]
    untested: tuple[Text, ...]
    eligibility: Eligibility
    turnover_note: Text | None
    positions: LenderPositions
    recovery: Recovery | None
    no_recovery: Text | None


def insolvency_outlook(
    periods: Sequence[Accounts], stage: Stage, on: date, debtor: DebtorFacts, assumed: RecoveryAssumptions
) -> InsolvencyOutlook:
    """`on` is the day of the petition, whose law decides on reorganisation."""
    last = next((period for period in reversed(periods) if period.end < on), None)
    is_current = last is not None and on <= months_after_period(last.end, USUAL_REPORTING_MONTHS)
    if last and is_current and last.employees is not None:
        debtor = amended(debtor, employees=last.employees)
    turnover, note = _turnover(last, is_current=is_current)
    eligibility = may_reorganise(on, stage, turnover, debtor)
    latest = periods[-1] if periods else None
    recovery, no_recovery = _recovery(latest, assumed)
    return InsolvencyOutlook(
        latest=latest,
        signs=warning_signs(periods),
        untested=untested_signs(periods),
        eligibility=eligibility,
        turnover_note=note if eligibility.routes else None,
        positions=lender_positions(stage, eligibility.eligible),
        recovery=recovery,
        no_recovery=no_recovery,
    )


def _turnover(last: Accounts | None, *, is_current: bool) -> tuple[Decimal | None, Text]:
    if last is None:
        return None, _NONE_BEFORE
    if not is_current:
        return None, _TOO_OLD.format(end=day(last.end))
    turnover = last.in_crowns(None).turnover
    return turnover, last.missing_rate(None) or (_NOT_SHOWN if turnover is None else _FROM).format(end=day(last.end))


def _recovery(latest: Accounts | None, assumed: RecoveryAssumptions) -> tuple[Recovery | None, Text | None]:
    try:
        return (estimate_recovery(latest.amounts, assumed), None) if latest else (None, NO_BALANCE_SHEET)
    except RefusedInput as refusal:
        return None, refusal.message


_NONE_BEFORE = Text("There are no statements from before that date.", "Výkazy z doby před tímto dnem chybějí.")
_TOO_OLD = Text(
    "The statements at {end} are too old to give the turnover of the last period.",
    "Výkazy k {end} jsou příliš staré, než aby dokládaly obrat za poslední účetní období.",
)
_NOT_SHOWN = Text("The statements at {end} do not show turnover.", "Výkazy k {end} obrat neuvádějí.")
_FROM = Text("Turnover is that of the period ended {end}.", "Obrat je za období končící {end}.")
