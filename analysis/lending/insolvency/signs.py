"""Early warnings in the statements. None of them is a finding of insolvency under § 3."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from analysis.lending.accounts import Accounts, Amounts
from analysis.lending.units import LendingUnit, add_months
from analysis.text import Text, joined, percent

SHARP_FALL = Decimal("0.2")
LIQUIDITY_GAP = Decimal("0.1")
MUCH_OF_EBITDA = Decimal("0.25")


@dataclass(frozen=True, slots=True)
class WarningSign:
    key: str
    message: Text


@dataclass(frozen=True, slots=True)
class _Sign:
    """`needs` names amounts of the latest period, `needs_twice` those of the period before it too."""

    name: Text
    check: Callable[[Accounts, Amounts], Text | None]
    needs: tuple[str, ...]
    needs_twice: tuple[str, ...] = ()

    def can_test(self, now: Amounts, before: Amounts) -> bool:
        figures = [getattr(now, name) for name in self.needs + self.needs_twice]
        return None not in (*figures, *(getattr(before, name) for name in self.needs_twice))


def warning_signs(periods: Sequence[Accounts]) -> tuple[WarningSign, ...]:
    """The signs in the last of the periods, which run oldest first. An unknown figure shows no sign."""
    if not periods:
        return ()
    found = ((key, sign.check(periods[-1], _before(periods))) for key, sign in _SIGNS.items())
    return tuple(WarningSign(key, message) for key, message in found if message)


def untested_signs(periods: Sequence[Accounts]) -> tuple[Text, ...]:
    """What the statements say too little about, so that no sign is not mistaken for a good sign."""
    now = periods[-1].amounts if periods else Amounts()
    return tuple(sign.name for sign in _SIGNS.values() if not sign.can_test(now, _before(periods)))


def _before(periods: Sequence[Accounts]) -> Amounts:
    return periods[-2].amounts if len(periods) > 1 and _comparable(periods[-2], periods[-1]) else Amounts()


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
    ).format(ratio=LendingUnit.TIMES.show_against(now.current_ratio, Decimal(1)))


def _repeated_loss(now: Accounts, before: Amounts) -> Text | None:
    if not (_negative(now.amounts.net_profit) and _negative(before.net_profit)):
        return None
    return Text(
        "The company made a loss in both of the last two periods.",
        "Společnost byla v obou posledních obdobích ve ztrátě.",
    )


def _negative_ebitda(now: Accounts, _before: Amounts) -> Text | None:
    if not _negative(now.amounts.operating_ebitda):
        return None
    return Text(
        "Operating EBITDA is negative: the business loses money even before interest and depreciation.",
        "Provozní EBITDA je záporná: provoz je ztrátový již před úroky a odpisy.",
    )


def _incidental_earnings(now: Accounts, _before: Amounts) -> Text | None:
    ebitda, incidental = now.amounts.ebitda, now.amounts.incidental_income
    if ebitda is None or incidental is None or ebitda <= 0 or incidental < ebitda * MUCH_OF_EBITDA:
        return None
    return Text(
        "{share} of the filed EBITDA comes from sold assets, subsidies, or sundry or financial income, "
        "which may not recur.",
        "{share} vykázané EBITDA pochází z prodeje majetku, dotací, jiných či finančních výnosů, "
        "které se nemusí opakovat.",
    ).format(share=percent(min(incidental / ebitda, Decimal(1)), 0))


def _interest_uncovered(now: Accounts, _before: Amounts) -> Text | None:
    if now.interest_cover is None or now.interest_cover >= 1:
        return None
    return Text(
        "EBIT does not cover interest (interest cover {cover}).", "EBIT nepokrývá úroky (úrokové krytí {cover})."
    ).format(cover=LendingUnit.TIMES.show_against(now.interest_cover, Decimal(1)))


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


_SIGNS = {
    "negative_equity": _Sign(Text("negative equity", "záporný vlastní kapitál"), _negative_equity, ("equity",)),
    "capital_eroded": _Sign(
        Text("loss of registered capital", "ztráta základního kapitálu"), _capital_eroded, ("equity", "share_capital")
    ),
    "overdue_payables": _Sign(
        Text("overdue payables", "závazky po splatnosti"), _overdue, ("overdue_payables", "cash")
    ),
    "illiquid": _Sign(Text("liquidity", "likvidita"), _illiquid, ("short_term_liabilities",)),
    "repeated_loss": _Sign(Text("repeated loss", "opakovaná ztráta"), _repeated_loss, (), ("net_profit",)),
    "negative_ebitda": _Sign(Text("negative EBITDA", "záporná EBITDA"), _negative_ebitda, ("operating_ebitda",)),
    "incidental_earnings": _Sign(
        Text("one-off income", "jednorázové výnosy"), _incidental_earnings, ("ebitda", "incidental_income")
    ),
    "interest_uncovered": _Sign(Text("interest cover", "úrokové krytí"), _interest_uncovered, ("interest_expense",)),
    "cash_drain": _Sign(Text("operating cash flow", "provozní peněžní tok"), _cash_drain, (), ("operating_cash_flow",)),
    "sales_fell": _Sign(Text("fall in sales", "pokles tržeb"), _sales_fell, (), ("sales",)),
    "equity_withdrawn": _Sign(
        Text("withdrawal of equity", "odčerpání vlastního kapitálu"), _equity_withdrawn, (), ("equity", "net_profit")
    ),
    "models_in_distress": _Sign(
        Text("bankruptcy models", "bankrotní modely"), _models_in_distress, ("total_assets", "sales", "ebitda")
    ),
}
