"""A company's analysis as the accounts that lending works on, and the questions that are asked of it."""

from datetime import date
from decimal import Decimal

from analysis.indicators import Evaluation, Expression, Result, annualised, first_known, line, maximum, terms
from analysis.indicators.inputs import EMPLOYEES, EXCHANGE_RATE, LEASE_LIABILITIES, OVERDUE_PAYABLES, SUBSIDIES
from analysis.lending.accounts import Accounts, Amounts
from analysis.lending.appraisal import Appraisal, appraise_accounts
from analysis.lending.commitments import MATERIAL_SHARE
from analysis.lending.policy import DEFAULT_POLICY, Policy
from analysis.lending.request import LoanRequest
from analysis.lending.reviews import Baseline, Review, review_periods
from analysis.lending.units import add_months, to_haler
from analysis.scoring import ScoreZone
from analysis.statements import CATALOGUE, THOUSANDS, PeriodFigures, Severity, Statement
from analysis.statements.worksheet import ROUNDING
from analysis.summary import CompanyAnalysis
from analysis.text import Text

# Subsidies have a stress of their own. Other expenses must not hide a gain on assets, so the larger of the two counts.
_OTHER_INCOME = line("other_operating_income") - line("other_operating_expenses") - first_known(SUBSIDIES, 0)
_GAIN_ON_ASSETS = first_known(line("fixed_asset_sales") - line("fixed_assets_sold"), 0)
_AMOUNTS: dict[str, Expression] = {
    "sales": terms.SALES,
    # What is bought in follows sales; wages and everything else stay.
    "variable_costs": terms.SALES - terms.VALUE_ADDED,
    "subsidies": SUBSIDIES,
    "ebitda": terms.EBITDA,
    "depreciation": terms.DEPRECIATION,
    "interest_expense": terms.INTEREST_EXPENSE,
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
    "lease_liabilities": LEASE_LIABILITIES,
    "other_long_term_debt": (
        terms.LONG_TERM_LIABILITIES - terms.LONG_TERM_FINANCIAL_DEBT - line("deferred_tax_liability")
    ),
    "incidental_income": maximum(_OTHER_INCOME, _GAIN_ON_ASSETS) + terms.EBIT - terms.OPERATING_RESULT,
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
    return appraise_accounts(accounts_of(analysis), request, policy)


def review_loan(analysis: CompanyAnalysis, baseline: Baseline) -> tuple[Review, ...]:
    return review_periods(accounts_of(analysis), baseline)


def accounts_of(analysis: CompanyAnalysis) -> list[Accounts]:
    """Oldest first, after the analyst's adjustments."""
    return [_accounts(analysis, row) for row in range(len(analysis.statements.periods))]


def _accounts(analysis: CompanyAnalysis, row: int) -> Accounts:
    period, evaluation, peers = analysis.statements.periods[row], analysis.evaluation, analysis.peers[row]
    results = {name: evaluation.result(expression, row) for name, expression in _YEARLY_AMOUNTS.items()}
    amounts = {name: _in_units(result) for name, result in results.items()}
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
        distress=tuple(one.model.name for one in analysis.models.leading_scores(row) if one.zone is ScoreZone.DISTRESS),
        approximate=results["ebitda"].approximate,
        unit_assumed=any(finding.code == "unit_assumed" for finding in analysis.statements.findings),
        imported=not period.sources and any(finding.code == "imported" for finding in analysis.statements.findings),
        has_errors=_contradicts_itself(period)
        or _has_overstated_total(period, evaluation.result(terms.EBITDA, row).value),
        unverified=tuple(entry.label for key, entry in CATALOGUE.items() if key in period.unverified),
        open_questions=_open_questions(analysis, period),
    )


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
