"""The whole appraisal of one application, as a record that can be frozen."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from analysis.lending.accounts import CROWN, Accounts
from analysis.lending.capacity import Capacity, capacity_of
from analysis.lending.cases import ProjectedCase, cases_of, proven_projection
from analysis.lending.cautions import cover_cautions
from analysis.lending.checks import Case
from analysis.lending.collateral import CollateralCover, collateral_cover
from analysis.lending.conditions import notes_condition, structural_conditions
from analysis.lending.covenants import Covenant
from analysis.lending.cover import Cover, cover_of
from analysis.lending.existing import Reconciliation
from analysis.lending.insolvency.signs import WarningSign, warning_signs
from analysis.lending.lines import LineSizing, line_sizing
from analysis.lending.policy import Policy, Recommendation
from analysis.lending.position import DebtPosition, position_of
from analysis.lending.projection import (
    MaturityTest,
    Projection,
    maturity_test,
    project,
    projection_notes,
    projection_warnings,
)
from analysis.lending.proposals import proposed_covenants
from analysis.lending.request import LoanRequest
from analysis.lending.rules import RuleResult, RuleState, apply_policy, recommendation_of
from analysis.lending.schedules import Schedule, schedule_of
from analysis.lending.service import months_of_loans, span_of, twelve_month_sums
from analysis.lending.stresses import BreakEven, StressResult, break_even, run_stress, stresses_for
from analysis.lending.units import crowns
from analysis.text import Text, counted, day, number

_ABOUT_COVER = ("cover_minimum", "cover_target", "statement_age", "statement_errors", "own_statements")
# These ask for papers, and say nothing against the borrower.
_FORMALITIES = ("register_check", "loans_listed", "unchecked_figures", "borrowing_base")


@dataclass(frozen=True, slots=True)
class Appraisal:
    request: LoanRequest
    policy: Policy
    period_end: date | None
    recommendation: Recommendation
    rules: tuple[RuleResult, ...]
    conditions: tuple[Text, ...]
    covenants: tuple[Covenant, ...]
    # Of the first facility; `schedules` has them all.
    schedule: Schedule
    cover: Cover
    reconciliation: Reconciliation
    collateral: CollateralCover
    projection: Projection
    stresses: tuple[StressResult, ...]
    break_even: BreakEven
    capacity: Capacity
    maturity: MaturityTest | None
    warning_signs: tuple[WarningSign, ...]
    notes: tuple[Text, ...]
    # Those of the notes that speak against the loan.
    cautions: tuple[Text, ...]
    # Net total debt with the request, and its ratio to sustainable EBITDA where both are positive.
    net_debt: Decimal | None = None
    leverage: float | None = None
    line: LineSizing | None = None
    further_schedules: tuple[Schedule, ...] = ()
    cases: tuple[ProjectedCase, ...] = ()

    @property
    def schedules(self) -> tuple[Schedule, ...]:
        """One for each of the request's facilities."""
        return (self.schedule, *self.further_schedules)

    @property
    def own_peak_service(self) -> Decimal:
        """Of the facilities alone, in their heaviest twelve months. The cover's may hold a grace period."""
        span = span_of(self.request.facilities)
        return max(twelve_month_sums(months_of_loans(self.request.facilities, span), span))

    @property
    def reservations(self) -> tuple[Text, ...]:
        """What speaks against the loan and fires no rule, so that whoever decides must be told."""
        ruled = {rule.key for rule in self.fired}
        signs = (sign.message for sign in self.warning_signs if not {sign.key, "warning_signs"} & ruled)
        return (*self.cautions, *signs)

    @property
    def cover_is_sure(self) -> bool:
        """False where the rules do not take the cover at face value, however high it is."""
        return not any(rule.key in _ABOUT_COVER for rule in self.fired)

    @property
    def fired(self) -> tuple[RuleResult, ...]:
        """The rules that were breached or could not be tested: the worst first, and breaches before unknowns."""
        counting = (rule for rule in self.rules if rule.counts)
        return tuple(sorted(counting, key=lambda rule: (-rule.outcome.severity, rule.state is RuleState.UNKNOWN)))


def appraise_accounts(accounts: Sequence[Accounts], request: LoanRequest, policy: Policy) -> Appraisal:
    """`accounts` run oldest first. Periods that end after the application date are left out."""
    periods = [period for period in accounts if period.end <= request.on]
    latest = periods[-1] if periods else None
    position, schedules = position_of(latest, request), tuple(map(schedule_of, request.facilities))
    cover, stresses = cover_of(position), stresses_for(position, policy.stresses)
    results = tuple(run_stress(position, stress) for stress in stresses)
    projection, line = project(position, request.assumptions), line_sizing(position, policy.haircuts)
    proven, combined = proven_projection(position), next(stress for stress in stresses if stress.key == "combined")
    case = Case(request, policy, periods, position, cover, results, projection, line, warning_signs(periods), proven)
    rules = apply_policy(policy, case)
    collateral = collateral_cover(request.collateral, position.requested, policy.haircuts)
    cautions = tuple(cover_cautions(latest, request, position))
    unruled = projection_warnings(projection, {rule.key for rule in rules if rule.counts})
    return Appraisal(
        request=request,
        policy=policy,
        period_end=latest.end if latest else None,
        recommendation=recommendation_of(rules),
        rules=rules,
        conditions=_conditions(rules, case, collateral),
        covenants=proposed_covenants(position, cover, policy),
        schedule=schedules[0],
        cover=cover,
        reconciliation=position.reconciliation,
        collateral=collateral,
        projection=projection,
        stresses=results,
        break_even=break_even(position),
        capacity=capacity_of(case, stresses, rules),
        maturity=maturity_test(position, projection),
        warning_signs=tuple(case.signs),
        notes=(
            *(_period_notes(latest, accounts[-1], request) if latest else ()),
            *debt_notes(position),
            *projection_notes(position, projection),
            *cautions,
            *projection_warnings(projection),
        ),
        cautions=(*cautions, *unruled),
        net_debt=position.net_debt,
        leverage=position.leverage,
        line=line if position.requested_lines else None,
        further_schedules=schedules[1:],
        cases=cases_of(position, request.plan, projection, proven, combined, policy.stresses),
    )


def _conditions(rules: Sequence[RuleResult], case: Case, collateral: CollateralCover) -> tuple[Text, ...]:
    """The weightiest first: those of the rules that decide, then the structure of the deal, and papers last."""
    breached = [rule for rule in rules if rule.state is RuleState.FIRED and rule.key not in _FORMALITIES]
    deciding = (rule.condition for rule in breached if rule.outcome is recommendation_of(tuple(breached)))
    structure = structural_conditions(case, collateral, weak=bool(breached))
    others = (rule.condition for rule in sorted(rules, key=lambda rule: rule.key in _FORMALITIES))
    unchecked = notes_condition(rule.key for rule in rules if rule.state is RuleState.NOT_CHECKED)
    return tuple(dict.fromkeys(filter(None, [*deciding, *structure, *others, *unchecked])))


def _period_notes(used: Accounts, newest: Accounts, request: LoanRequest) -> list[Text]:
    notes = []
    if used is not newest:
        notes.append(_LATER_IGNORED.format(end=day(used.end)))
    if used.months != 12:
        length = counted(used.months, ("month", "months"), ("měsíc", "měsíce", "měsíců"))
        notes.append(_ANNUALISED.format(length=length))
    if used.currency != CROWN and (rate := used.rate(request.exchange_rate)):
        notes.append(_CONVERTED.format(currency=used.currency, rate=number(rate, 3)))
    if used.approximate:
        notes.append(_APPROXIMATE)
    return notes


def debt_notes(position: DebtPosition) -> list[Text]:
    if position.unknown:
        return [position.unknown]
    notes = [] if position.reconciliation.agrees else [position.reconciliation.message]
    if position.ebitda is not None and position.ebitda < 0:
        notes.append(NOTHING_COVERED)
    if position.commitments.leases_in_costs:
        notes.append(_LEASES.format(amount=crowns(position.commitments.leases_in_costs)))
    return [*notes, *position.commitments.notes]


_LATER_IGNORED = Text(
    "Statements for periods that end after the application date are left out; those at {end} are used.",
    "Výkazy za období končící po dni žádosti nejsou použity; vychází se z výkazů k {end}.",
)
_ANNUALISED = Text(
    "The latest period lasts {length}; its earnings and interest are scaled to a year.",
    "Poslední období trvá {length}; jeho výsledky a úroky jsou přepočteny na rok.",
)
_CONVERTED = Text(
    "The statements are in {currency} and are converted at CZK {rate}. The exchange rate is not stressed.",
    "Výkazy jsou v měně {currency} a jsou přepočteny kurzem {rate} Kč. Kurzové riziko není zátěžově testováno.",
)
_APPROXIMATE = Text(
    "EBITDA is approximate: the income statement does not show depreciation on its own.",
    "EBITDA je přibližná: výkaz zisku a ztráty neuvádí odpisy samostatně.",
)
NOTHING_COVERED = Text(
    "Sustainable EBITDA is negative, so nothing is covered; a negative cover that is nearer zero is no better.",
    "Udržitelná EBITDA je záporná, dluhová služba proto není kryta vůbec; záporné krytí bližší nule není lepší.",
)
_LEASES = Text(
    "Lease payments of {amount} are added back to EBITDA, because they count as debt service.",
    "K EBITDA jsou zpět přičteny leasingové splátky {amount}, protože jsou součástí dluhové služby.",
)
