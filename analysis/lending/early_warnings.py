"""What the latest interim foretells of a granted loan. Covenants bind closed years, so none of this is a breach."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from analysis.lending.covenants import check_covenant
from analysis.lending.from_analysis import accounts_of
from analysis.lending.reviews import Baseline
from analysis.statements import CATALOGUE, CompanyStatements, PeriodFigures, Statement, TrailingYear
from analysis.summary import CompanyAnalysis
from analysis.text import Text, number, percent

_WOULD_FAIL = Text("{covenant} would not be met: {figure}.", "{covenant}: nebylo by splněno ({figure}).")
_LOSS = Text("The loss so far is {amount} thousand {currency}.", "Dosavadní ztráta činí {amount} tis. {currency}.")
_NEGATIVE_EQUITY = Text("Equity has turned negative.", "Vlastní kapitál klesl pod nulu.")
_SALES_FELL = Text(
    "Sales are {share} below those of the same months a year before.",
    "Tržby jsou o {share} nižší než ve stejných měsících předchozího roku.",
)
_STEEP_FALL = Decimal("0.2")


def early_warnings(analysis: CompanyAnalysis, trailing: TrailingYear, baseline: Baseline) -> list[Text]:
    accounts = accounts_of(_as_a_year(analysis, trailing))[-1]
    request = baseline.request_at(accounts.end)
    tests = [check_covenant(covenant, accounts, request) for covenant in baseline.covenants_at(accounts.end)]
    failing = [_WOULD_FAIL.format(covenant=t.covenant.wording, figure=t.figure) for t in tests if t.met is False]
    return [*failing, *_turns_for_the_worse(trailing)]


def _as_a_year(analysis: CompanyAnalysis, trailing: TrailingYear) -> CompanyAnalysis:
    """With the last year's inputs. Without a trailing year there are no earnings to test, only balances."""
    basis, interim = analysis.basis, trailing.interim
    flows = {key: None for key, line in CATALOGUE.items() if line.statement in (Statement.INCOME, Statement.CASH_FLOW)}
    period = trailing.period or replace(interim, figures={**interim.figures, **flows})
    inputs = {interim.end: basis.inputs.get(analysis.statements.periods[-1].end, {})}
    statements = CompanyStatements((period,))
    return CompanyAnalysis(replace(basis, statements=statements, inputs=inputs, adjustments=(), matches=()))


def _turns_for_the_worse(trailing: TrailingYear) -> Iterator[Text]:
    def figure(period: PeriodFigures | None, key: str) -> Decimal | None:
        return period.figures[key] if period else None

    interim = trailing.interim
    # A seasonal business loses money in the same months every year.
    profit, usual = figure(interim, "net_profit"), figure(trailing.same_months, "net_profit")
    if profit is not None and profit < min(usual or 0, 0):
        yield _LOSS.format(amount=number(-profit), currency=interim.currency)
    if (figure(interim, "equity") or 0) < 0 <= (figure(trailing.last_year, "equity") or 0):
        yield _NEGATIVE_EQUITY
    sales, before = figure(interim, "sales"), figure(trailing.same_months, "sales")
    if sales is not None and before and before > 0 and sales <= (1 - _STEEP_FALL) * before:
        yield _SALES_FELL.format(share=percent(1 - sales / before, 0))
