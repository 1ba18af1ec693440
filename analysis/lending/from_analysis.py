"""A company's analysis as the accounts that lending works on, and the questions that are asked of it."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from analysis.indicators import (
    Evaluation,
    Expression,
    Result,
    annualised,
    evaluate,
    first_known,
    frame_of,
    lender,
    line,
    maximum,
    previous,
    terms,
)
from analysis.indicators.inputs import DOUBTFUL_RECEIVABLES, EMPLOYEES, EXCHANGE_RATE, OVERDUE_PAYABLES, SUBSIDIES
from analysis.lending.accounts import Accounts, Amounts, LaterInterim
from analysis.lending.appraisal import Appraisal, appraise_accounts
from analysis.lending.commitments import MATERIAL_SHARE
from analysis.lending.existing import Debts, ExistingDebt
from analysis.lending.policy import DEFAULT_POLICY, Policy
from analysis.lending.request import LoanRequest
from analysis.lending.reviews import Baseline, PeriodReview, review_periods
from analysis.lending.today import DebtToday, debt_today_of
from analysis.lending.units import add_months, to_haler
from analysis.notes import FactKey
from analysis.scoring import ScoreZone
from analysis.statements import (
    CATALOGUE,
    THOUSANDS,
    CompanyStatements,
    PeriodFigures,
    PeriodKind,
    Scope,
    Severity,
    Statement,
)
from analysis.statements.trailing import trailing_year
from analysis.statements.worksheet import ROUNDING
from analysis.summary import CompanyAnalysis
from analysis.text import Text

# Subsidies have a stress of their own, and sales of material are ordinary income.
_SUBSIDIES = first_known(SUBSIDIES, 0)
_GAIN_ON_ASSETS = maximum(lender.GAIN_ON_FIXED_ASSETS, 0)
_SUNDRY_RESULT = annualised(line("sundry_operating_income") - line("sundry_operating_expenses") - _SUBSIDIES)
# An abridged form shows only the totals, where other expenses must not hide a gain on assets.
_OTHER_RESULT = annualised(line("other_operating_income") - line("other_operating_expenses") - _SUBSIDIES)
_INCIDENTAL = first_known(maximum(_SUNDRY_RESULT, 0) + _GAIN_ON_ASSETS, maximum(_OTHER_RESULT, _GAIN_ON_ASSETS))
_LENDERS = (
    *(lender.OPERATING_EBITDA, lender.SUSTAINABLE_EBITDA, lender.CAPITALISED_DEVELOPMENT, lender.BORROWINGS),
    *(lender.LEASE_DEBT, lender.SUBORDINATED_DEBT, lender.TOTAL_DEBT, lender.EXCESS_TILL_CASH, lender.AVAILABLE_CASH),
    *(lender.TANGIBLE_NET_WORTH, lender.WORKING_CAPITAL_NEED),
)
_STATED = {
    "overdue_payables": FactKey.OVERDUE_PAYABLES,
    "overdue_receivables": FactKey.OVERDUE_RECEIVABLES,
    "principal_due": FactKey.LOANS_DUE_IN_YEAR,
    "credit_limits": FactKey.CREDIT_LIMITS,
}
_AMOUNTS: dict[str, Expression] = {
    "sales": terms.SALES,
    # What is bought in follows sales; wages and everything else stay.
    "variable_costs": terms.SALES - terms.VALUE_ADDED,
    "subsidies": SUBSIDIES,
    "ebitda": terms.EBITDA,
    "depreciation": terms.DEPRECIATION,
    "interest_expense": terms.INTEREST_EXPENSE,
    # Without what the group pays, which hedges nothing.
    "interest_income": line("other_interest_income"),
    "net_profit": terms.NET_PROFIT,
    "operating_cash_flow": terms.OPERATING_CASH_FLOW,
    "total_assets": terms.TOTAL_ASSETS,
    "fixed_assets": terms.FIXED_ASSETS,
    "inventories": terms.INVENTORIES,
    "receivables": terms.RECEIVABLES,
    "cash": terms.CASH,
    "equity": terms.EQUITY,
    "share_capital": line("share_capital"),
    "liabilities": terms.LIABILITIES,
    "long_term_liabilities": terms.LONG_TERM_LIABILITIES,
    "short_term_liabilities": terms.SHORT_TERM_LIABILITIES,
    "financial_debt": terms.FINANCIAL_DEBT,
    "long_term_debt": terms.LONG_TERM_FINANCIAL_DEBT,
    "overdue_payables": OVERDUE_PAYABLES,
    "overdue_receivables": DOUBTFUL_RECEIVABLES,
    "incidental_income": _INCIDENTAL + lender.NON_OPERATING_RESULT,
    "earlier_long_term_debt": previous(terms.LONG_TERM_FINANCIAL_DEBT),
    "trade_receivables": lender.CUSTOMER_CREDIT,
    "trade_payables": first_known(terms.TRADE_PAYABLES, line("payables")),
    "sundry_income": first_known(line("sundry_operating_income"), line("other_operating_income")),
    "mean_ebitda": lender.MEAN_EBITDA,
    "other_debt": lender.OWED_TO_OWNERS + lender.OTHER_LOANS,
    **{formula.key: formula for formula in _LENDERS},
}
_YEARLY_AMOUNTS = {name: annualised(expression) for name, expression in _AMOUNTS.items()}
_MUST_AGREE = (("total_assets", "total_equity_and_liabilities"), ("current_year_result", "net_profit"))
# Totals that must add up, with the sign of an error that would favour the borrower.
_OVERSTATING_SIGNS = {
    **dict.fromkeys(("operating_result", "financial_result", "profit_before_tax"), 1),
    **dict.fromkeys(("total_equity_and_liabilities", "liabilities", "payables"), -1),
}
# Net turnover meant all revenues in periods that began before this day, and sales in later ones.
TURNOVER_NARROWED = date(2024, 1, 1)


def appraise(analysis: CompanyAnalysis, request: LoanRequest, policy: Policy = DEFAULT_POLICY) -> Appraisal:
    return appraise_accounts(accounts_of(_as_on(analysis, request.on)), request, policy)


def debt_today(
    analysis: CompanyAnalysis,
    on: date,
    policy: Policy = DEFAULT_POLICY,
    existing: tuple[ExistingDebt, ...] | None = None,
    principal_due: Decimal | None = None,
    other_facilities: tuple[ExistingDebt, ...] = (),
    exchange_rate: Decimal | None = None,
    own_principal: Decimal = Decimal(0),
) -> DebtToday:
    """Whether the latest earnings repay what is owed already. The debts are as in a `LoanRequest`."""
    latest = _accounts(analysis, len(analysis.statements.periods) - 1)
    return debt_today_of(
        latest, Debts(existing, principal_due, other_facilities, own_principal), on, policy, exchange_rate
    )


def _as_on(analysis: CompanyAnalysis, on: date) -> CompanyAnalysis:
    """Without the interims, and the reports that came with them, of periods that had not ended by then."""
    statements, basis = analysis.statements, analysis.basis
    interims = tuple(period for period in statements.interims if period.end <= on)
    facts = tuple(fact for fact in basis.facts if fact.end is None or fact.end <= on)
    if (interims, facts) == (statements.interims, basis.facts):
        return analysis
    return CompanyAnalysis(replace(basis, statements=replace(statements, interims=interims), facts=facts))


def review_loan(analysis: CompanyAnalysis, baseline: Baseline) -> tuple[PeriodReview, ...]:
    return review_periods(accounts_of(analysis), baseline)


def accounts_of(analysis: CompanyAnalysis) -> list[Accounts]:
    """Oldest first, after the analyst's adjustments."""
    return [_accounts(analysis, row) for row in range(len(analysis.statements.periods))]


def _accounts(analysis: CompanyAnalysis, row: int) -> Accounts:
    period, evaluation, peers = analysis.statements.periods[row], analysis.evaluation, analysis.peers[row]
    results = {name: evaluation.result(expression, row) for name, expression in _YEARLY_AMOUNTS.items()}
    amounts = {name: _in_units(result) for name, result in results.items()}
    facts = analysis.stated(row)
    for name, key in _STATED.items():
        if (fact := facts.get(key)) and fact.amount is not None and fact.end in (None, period.end):
            # What an analyst entered stands; doubtful receivables are only a part of the overdue ones.
            entered, stated = amounts.get(name), to_haler(fact.amount * THOUSANDS)
            amounts[name] = (
                stated if entered is None else max(entered, stated) if key is FactKey.OVERDUE_RECEIVABLES else entered
            )
    scores = analysis.models.leading_scores(row)
    rate, employees = (evaluation.result(given, row).value for given in (EXCHANGE_RATE, EMPLOYEES))
    return Accounts(
        end=period.end,
        amounts=Amounts(**amounts, turnover=_turnover(evaluation, period, row)),
        months=period.months,
        currency=period.currency,
        exchange_rate=Decimal(str(rate)) if rate else None,
        employees=None if employees is None else int(employees),
        equity_ratio=evaluation.result("equity_ratio", row).value,
        current_ratio=evaluation.result("current_ratio", row).value,
        interest_cover=evaluation.result("interest_cover", row).value,
        risk_grade=analysis.risk[row].grade,
        quartile_grade=peers.mean_grade if peers else None,
        distress=tuple(one.model.name for one in scores if one.zone is ScoreZone.DISTRESS),
        approximate=results["ebitda"].approximate,
        unit_assumed=any(finding.code == "unit_assumed" for finding in analysis.statements.findings),
        imported=not period.sources and any(finding.code == "imported" for finding in analysis.statements.findings),
        has_errors=_contradicts_itself(period)
        or _has_overstated_total(period, evaluation.result(terms.EBITDA, row).value),
        unverified=tuple(entry.label for key, entry in CATALOGUE.items() if key in period.unverified),
        open_questions=_open_questions(analysis, period),
        has_models=bool(scores),
        has_near_peers=bool(peers and not peers.match.is_fallback),
        is_interim=period.kind is PeriodKind.INTERIM,
        is_group=period.scope is Scope.CONSOLIDATED,
        interim=_later_interim(analysis.statements) if period is analysis.statements.periods[-1] else None,
        facts=facts,
    )


def _later_interim(statements: CompanyStatements) -> LaterInterim | None:
    trailing = trailing_year(statements)
    if trailing is None:
        return None
    evaluation = evaluate(frame_of(CompanyStatements((trailing.interim,))))
    equity, earned = (evaluation.result(figure).value or 0 for figure in (terms.EQUITY, lender.OPERATING_EBITDA))
    return LaterInterim(trailing.interim.end, equity < 0, earned < 0 and trailing.period is None)


def _in_units(result: Result) -> Decimal | None:
    return None if result.value is None else to_haler(Decimal(str(result.value)) * THOUSANDS)


def _turnover(evaluation: Evaluation, period: PeriodFigures, row: int) -> Decimal | None:
    printed = evaluation.result(line("net_turnover"), row)
    if printed.value:
        return _in_units(printed)
    is_narrow = period.end >= add_months(TURNOVER_NARROWED, period.months - 1)
    return _in_units(evaluation.result(terms.SALES if is_narrow else terms.REVENUES, row))


def _contradicts_itself(period: PeriodFigures) -> bool:
    pairs = ((period.figures.get(left), period.figures.get(right)) for left, right in _MUST_AGREE)
    return any(left is not None and right is not None and abs(left - right) > ROUNDING for left, right in pairs)


def _has_overstated_total(period: PeriodFigures, ebitda: float | None) -> bool:
    """A total is materially better than its own parts. Slips of a few thousands are common in sound filings."""
    for key, sign in _OVERSTATING_SIGNS.items():
        is_profit = CATALOGUE[key].statement is Statement.INCOME
        size = Decimal(str((ebitda if is_profit else None) or period.figures.get(key) or 0))
        if sign * period.broken_sums.get(key, 0) > abs(size) * MATERIAL_SHARE:
            return True
    return False


def _open_questions(analysis: CompanyAnalysis, period: PeriodFigures) -> tuple[Text, ...]:
    """A file that was left out, or an uncertain unit, may change any period."""
    statements = analysis.statements
    errors = [finding.message for finding in statements.findings if finding.severity is Severity.ERROR]
    undecided = any(restatement.material and not restatement.chosen for restatement in period.restatements)
    return (*errors, *(query.message for query in statements.queries), *([_FILES_DISAGREE] if undecided else []))


_FILES_DISAGREE = Text(
    "The files give different figures for this period.", "Soubory uvádějí za toto období rozdílné údaje."
)
