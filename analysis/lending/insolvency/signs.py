"""Early warnings in the statements. None of them is a finding of insolvency under § 3."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from analysis.lending.accounts import Accounts, Amounts
from analysis.lending.units import Unit, add_months
from analysis.text import Text, joined, percent

SHARP_FALL = Decimal("0.2")
LIQUIDITY_GAP = Decimal("0.1")


@dataclass(frozen=True, slots=True)
class WarningSign:
    key: str
    message: Text


def warning_signs(periods: Sequence[Accounts]) -> tuple[WarningSign, ...]:
    """The signs in the last of the periods, which run oldest first. An unknown figure shows no sign."""
    if not periods:
        return ()
    latest = periods[-1]
    before = periods[-2].amounts if len(periods) > 1 and _comparable(periods[-2], latest) else Amounts()
    found = ((key, check(latest, before)) for key, check in _CHECKS.items())
    return tuple(WarningSign(key, message) for key, message in found if message)


def _comparable(earlier: Accounts, later: Accounts) -> bool:
    return earlier.currency == later.currency and add_months(earlier.end, later.months + 1) > later.end


def _negative(amount: Decimal | None) -> bool:
    return amount is not None and amount < 0


def _negative_equity(now: Accounts, _before: Amounts) -> Text | None:
    if not _negative(now.amounts.equity):
        return None
    return Text(
        "Equity is negative. The company may be over-indebted, unless its assets are worth more than their book "
        "value or it can go on operating.",
        "Vlastní kapitál je záporný. Společnost může být předlužena, ledaže má její majetek vyšší než účetní hodnotu "
        "nebo může pokračovat v provozu.",
    )


def _capital_eroded(now: Accounts, _before: Amounts) -> Text | None:
    equity, capital = now.amounts.equity, now.amounts.share_capital
    if equity is None or capital is None or not 0 <= equity < capital / 2:
        return None
    return Text(
        "Equity has fallen below half of the registered capital.",
        "Vlastní kapitál klesl pod polovinu základního kapitálu.",
    )


def _overdue(now: Accounts, _before: Amounts) -> Text | None:
    overdue, cash = now.amounts.overdue_payables, now.amounts.cash
    if not overdue or cash is None or overdue - cash < overdue * LIQUIDITY_GAP:
        return None
    return Text(
        "Cash falls short of overdue payables by {gap}; only a gap under a tenth presumes ability to pay.",
        "Peněžní prostředky nekryjí {gap} závazků po splatnosti; schopnost platit se předpokládá jen při mezeře "
        "krytí pod jednu desetinu.",
    ).format(gap=percent(min((overdue - cash) / overdue, Decimal(1)), 0))


def _illiquid(now: Accounts, _before: Amounts) -> Text | None:
    if now.current_ratio is None or now.current_ratio >= 1:
        return None
    return Text(
        "Short-term liabilities exceed current assets (current ratio {ratio}).",
        "Krátkodobé závazky převyšují oběžná aktiva (běžná likvidita {ratio}).",
    ).format(ratio=Unit.TIMES.show_against(now.current_ratio, Decimal(1)))


def _repeated_loss(now: Accounts, before: Amounts) -> Text | None:
    if not (_negative(now.amounts.net_profit) and _negative(before.net_profit)):
        return None
    return Text(
        "The company made a loss in both of the last two periods.",
        "Společnost byla v obou posledních obdobích ve ztrátě.",
    )


def _negative_ebitda(now: Accounts, _before: Amounts) -> Text | None:
    if not _negative(now.amounts.ebitda):
        return None
    return Text(
        "EBITDA is negative: the company loses money even before interest and depreciation.",
        "EBITDA je záporná: společnost je ztrátová již před úroky a odpisy.",
    )


def _interest_uncovered(now: Accounts, _before: Amounts) -> Text | None:
    if now.interest_cover is None or now.interest_cover >= 1:
        return None
    return Text(
        "EBIT does not cover interest (interest cover {cover}).", "EBIT nepokrývá úroky (úrokové krytí {cover})."
    ).format(cover=Unit.TIMES.show_against(now.interest_cover, Decimal(1)))


def _cash_drain(now: Accounts, before: Amounts) -> Text | None:
    if not (_negative(now.amounts.operating_cash_flow) and _negative(before.operating_cash_flow)):
        return None
    return Text(
        "Operating cash flow was negative in both of the last two periods.",
        "Provozní peněžní tok byl v obou posledních obdobích záporný.",
    )


def _sales_fell(now: Accounts, before: Amounts) -> Text | None:
    fall = _sharp_fall(before.sales, now.amounts.sales)
    return fall and Text("Sales fell by {fall}.", "Tržby klesly o {fall}.").format(fall=fall)


def _equity_withdrawn(now: Accounts, before: Amounts) -> Text | None:
    if now.amounts.equity is None or now.amounts.net_profit is None:
        return None
    without_result = now.amounts.equity - now.amounts.net_profit * now.months / 12
    # Paying out last year's profit is ordinary; taking out more than that is not.
    if before.equity is None or before.net_profit is None:
        return None
    fall = _sharp_fall(before.equity - max(before.net_profit, Decimal(0)), without_result)
    return fall and Text(
        "Equity fell by {fall} beyond what the result and a payout of last year's profit explain.",
        "Vlastní kapitál klesl o {fall} nad rámec výsledku hospodaření a výplaty loňského zisku.",
    ).format(fall=fall)


def _sharp_fall(earlier: Decimal | None, later: Decimal | None) -> Text | None:
    if earlier is None or later is None or earlier <= 0 or later > earlier * (1 - SHARP_FALL):
        return None
    return percent(1 - later / earlier, 0)


def _models_in_distress(now: Accounts, _before: Amounts) -> Text | None:
    if len(now.distress) < 2:
        return None
    return Text(
        "Several leading models are in their distress zone: {models}.",
        "Několik hlavních modelů je v pásmu ohrožení: {models}.",
    ).format(models=joined(now.distress, "; "))


_CHECKS: dict[str, Callable[[Accounts, Amounts], Text | None]] = {
    "negative_equity": _negative_equity,
    "capital_eroded": _capital_eroded,
    "overdue_payables": _overdue,
    "illiquid": _illiquid,
    "repeated_loss": _repeated_loss,
    "negative_ebitda": _negative_ebitda,
    "interest_uncovered": _interest_uncovered,
    "cash_drain": _cash_drain,
    "sales_fell": _sales_fell,
    "equity_withdrawn": _equity_withdrawn,
    "models_in_distress": _models_in_distress,
}
