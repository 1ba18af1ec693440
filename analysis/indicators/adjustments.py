"""An analyst's corrections to the filed figures. Each is a double entry, so the balance sheet stays balanced."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

import numpy as np

from analysis.indicators.declarations import evaluate
from analysis.statements import CATALOGUE, CompanyStatements, PeriodFigures
from analysis.text import RefusedInput, Text, number


@dataclass(frozen=True, slots=True)
class AdjustmentKind:
    """The amount leaves `source`, and enters each of `entries` with its sign. Totals follow."""

    key: str
    name: Text
    effect: Text
    source: str
    entries: Mapping[str, int]
    draws_on: tuple[str, ...] = ()  # lines inside `source` to empty first; the rest follow from the largest down
    spares: str | None = None  # a line inside `source` that it never touches


# The money of a one-off was really earned or spent, so equity stays: the amount only leaves the period's result.
_OUT_OF_THE_RESULT = {"current_year_result": -1, "other_prior_years_result": 1}
_KINDS = (
    AdjustmentKind(
        "one_off_gain",
        Text("One-off gain in other operating income", "Jednorázový výnos v ostatních provozních výnosech"),
        Text(
            "Lowers other operating income and profit; equity and tax stay. An amount equal to the gain on fixed "
            "assets sold is taken for that gain, and any other comes from sundry income first.",
            "Snižuje ostatní provozní výnosy a zisk; vlastní kapitál a daň se nemění. Částka rovná zisku z prodeje "
            "dlouhodobého majetku se považuje za tento zisk, jiná se odečte nejprve z jiných provozních výnosů.",
        ),
        "other_operating_income",
        _OUT_OF_THE_RESULT,
        ("sundry_operating_income",),
    ),
    AdjustmentKind(
        "one_off_asset_gain",
        Text("One-off gain on fixed assets sold", "Jednorázový zisk z prodeje dlouhodobého majetku"),
        Text(
            "Lowers sales of fixed assets and profit. Operating EBITDA and cash flow never held it, and stay.",
            "Snižuje tržby z prodaného dlouhodobého majetku a zisk. Provozní EBITDA a cash flow se nemění.",
        ),
        "fixed_asset_sales",
        _OUT_OF_THE_RESULT,
    ),
    AdjustmentKind(
        "one_off_material_gain",
        Text("One-off gain on material sold", "Jednorázový zisk z prodeje materiálu"),
        Text("Lowers sales of material and profit.", "Snižuje tržby z prodaného materiálu a zisk."),
        "material_sales",
        _OUT_OF_THE_RESULT,
    ),
    AdjustmentKind(
        "one_off_sundry_gain",
        Text("One-off gain in sundry operating income", "Jednorázový výnos v jiných provozních výnosech"),
        Text("Lowers sundry operating income and profit.", "Snižuje jiné provozní výnosy a zisk."),
        "sundry_operating_income",
        _OUT_OF_THE_RESULT,
    ),
    AdjustmentKind(
        "one_off_financial_gain",
        Text("One-off financial gain", "Jednorázový finanční výnos"),
        Text(
            "Lowers other financial income and profit. Operating EBITDA never held it, and stays.",
            "Snižuje ostatní finanční výnosy a zisk. Provozní EBITDA se nemění.",
        ),
        "other_financial_income",
        _OUT_OF_THE_RESULT,
    ),
    AdjustmentKind(
        "one_off_loss",
        Text("One-off loss", "Jednorázový náklad"),
        Text(
            "Lowers other operating expenses and raises profit; equity and tax stay.",
            "Snižuje ostatní provozní náklady a zvyšuje zisk; vlastní kapitál a daň se nemění.",
        ),
        "other_operating_expenses",
        {"current_year_result": 1, "other_prior_years_result": -1},
    ),
    AdjustmentKind(
        "dead_stock",
        Text("Dead stock", "Neprodejné zásoby"),
        Text("Lowers inventories and equity.", "Snižuje zásoby a vlastní kapitál."),
        "inventories",
        {"other_prior_years_result": -1},
    ),
    AdjustmentKind(
        "bad_receivables",
        Text("Uncollectable receivables", "Nedobytné pohledávky"),
        Text("Lowers short-term receivables and equity.", "Snižuje krátkodobé pohledávky a vlastní kapitál."),
        "short_term_receivables",
        {"other_prior_years_result": -1},
        ("short_term_trade_receivables",),
    ),
    AdjustmentKind(
        "overvalued_fixed_assets",
        Text("Overvalued fixed assets", "Nadhodnocená stálá aktiva"),
        Text("Lowers fixed assets and equity.", "Snižuje stálá aktiva a vlastní kapitál."),
        "fixed_assets",
        {"other_prior_years_result": -1},
    ),
    AdjustmentKind(
        "subordinated_long_term_loan",
        Text("Owner's subordinated loan, long-term", "Podřízená půjčka vlastníka, dlouhodobá"),
        Text("Moves long-term liabilities into equity.", "Přesouvá dlouhodobé závazky do vlastního kapitálu."),
        "long_term_liabilities",
        {"other_capital_funds": 1},
        (
            "long_term_shareholder_payables",
            "long_term_group_payables",
            "long_term_associate_payables",
            "long_term_sundry_payables",
        ),
        spares="long_term_bank_loans",
    ),
    AdjustmentKind(
        "subordinated_short_term_loan",
        Text("Owner's subordinated loan, short-term", "Podřízená půjčka vlastníka, krátkodobá"),
        Text("Moves short-term liabilities into equity.", "Přesouvá krátkodobé závazky do vlastního kapitálu."),
        "short_term_liabilities",
        {"other_capital_funds": 1},
        (
            "short_term_shareholder_payables",
            "short_term_group_payables",
            "short_term_associate_payables",
            "short_term_financial_assistance",
            "short_term_sundry_payables",
        ),
        spares="short_term_bank_loans",
    ),
)
ADJUSTMENT_KINDS: Mapping[str, AdjustmentKind] = {kind.key: kind for kind in _KINDS}

_NO_SUCH_KIND = Text(
    "“{kind}” is not a kind of adjustment; choose from: {kinds}.", "„{kind}“ není druh úpravy; vyberte z: {kinds}."
)
_NO_REASON = Text("Give the reason for the adjustment.", "Uveďte důvod úpravy.")
_NOT_POSITIVE = Text("The amount of an adjustment must be above zero.", "Částka úpravy musí být větší než nula.")
_NOT_SHOWN = Text(
    "The statements of this period do not show the line “{line}”, so it cannot be adjusted.",
    "Výkazy za toto období neuvádějí položku „{line}“, proto ji nelze upravit.",
)
_TOO_MUCH = Text(
    "The line “{line}” holds only {held}; enter no more than that.",
    "Položka „{line}“ činí jen {held}; zadejte nejvýše tuto částku.",
)
_OWED_TO_BANKS = Text(
    "Apart from bank loans, the line “{line}” holds only {held}; enter no more than that.",
    "Bez bankovních úvěrů činí položka „{line}“ jen {held}; zadejte nejvýše tuto částku.",
)
_NO_PERIOD = Text("There are no statements for this period.", "Za toto období nejsou k dispozici výkazy.")

Figures = dict[str, Decimal | None]


@dataclass(frozen=True, slots=True)
class Adjustment:
    end: date  # of the period that it changes
    kind: str  # a key of ADJUSTMENT_KINDS
    amount: Decimal  # in thousands
    reason: str

    def to_json(self) -> dict[str, object]:
        return {"end": self.end.isoformat(), "kind": self.kind, "amount": float(self.amount), "reason": self.reason}


def adjusted(statements: CompanyStatements, adjustments: Iterable[Adjustment]) -> CompanyStatements:
    """The statements after every adjustment that fits them; `adjustment_errors` names the others."""
    return _apply_all(statements, adjustments)[0]


def adjustment_errors(statements: CompanyStatements, adjustments: Iterable[Adjustment]) -> list[Text | None]:
    """For each adjustment in turn, why it cannot be applied, or None if it can."""
    return _apply_all(statements, adjustments)[1]


def check_adjustment(statements: CompanyStatements, earlier: Iterable[Adjustment], new: Adjustment) -> None:
    """Refuses one that has no reason, or does not fit what the earlier ones have left."""
    if new.kind not in ADJUSTMENT_KINDS:
        raise RefusedInput(_NO_SUCH_KIND.format(kind=new.kind, kinds=", ".join(ADJUSTMENT_KINDS)))
    if not new.reason.strip():
        raise RefusedInput(_NO_REASON)
    if problem := adjustment_errors(statements, [*earlier, new])[-1]:
        raise RefusedInput(problem)


def _apply_all(
    statements: CompanyStatements, adjustments: Iterable[Adjustment]
) -> tuple[CompanyStatements, list[Text | None]]:
    periods = {period.end: period for period in statements.periods}
    problems: list[Text | None] = []
    for adjustment in adjustments:
        try:
            periods[adjustment.end] = _apply(periods.get(adjustment.end), adjustment)
            problems.append(None)
        except RefusedInput as refusal:
            problems.append(refusal.message)
    return replace(statements, periods=tuple(periods.values())), problems


def _apply(period: PeriodFigures | None, adjustment: Adjustment) -> PeriodFigures:
    if period is None:
        raise RefusedInput(_NO_PERIOD)
    kind, amount, figures = _kind_of(adjustment, period), adjustment.amount, dict(period.figures)
    held, label = figures.get(kind.source), CATALOGUE[kind.source].label
    if amount <= 0:
        raise RefusedInput(_NOT_POSITIVE)
    if held is None:
        raise RefusedInput(_NOT_SHOWN.format(line=label))
    if amount > held:
        raise RefusedInput(_TOO_MUCH.format(line=label, held=number(held)))
    if kind.spares and amount > (free := held - (figures.get(kind.spares) or 0)):
        raise RefusedInput(_OWED_TO_BANKS.format(line=label, held=number(free)))
    _book(figures, kind, amount)
    return replace(period, figures=figures | _given_terms_after(period.figures, kind, amount))


def _kind_of(adjustment: Adjustment, period: PeriodFigures) -> AdjustmentKind:
    """Taken from any other line, the gain on sold assets would leave the cash flow and operating EBITDA twice."""
    price, book_value = period.figures.get("fixed_asset_sales"), period.figures.get("fixed_assets_sold")
    is_that_gain = price is not None and adjustment.amount == price - (book_value or 0)
    return ADJUSTMENT_KINDS[
        "one_off_asset_gain" if adjustment.kind == "one_off_gain" and is_that_gain else adjustment.kind
    ]


def _book(figures: Figures, kind: AdjustmentKind, amount: Decimal) -> None:
    take_from_line(figures, kind.source, amount, kind.draws_on, kind.spares)
    for key, sign in kind.entries.items():
        post_to_line(figures, key, sign * amount)


def _given_terms_after(figures: Mapping[str, Decimal | None], kind: AdjustmentKind, amount: Decimal) -> Figures:
    """An imported table gives terms such as EBITDA without their lines, so each moves as its formula would."""
    given = {key: value for key, value in figures.items() if value is not None and key not in CATALOGUE}
    if not given:
        return {}
    # Any figures will do that are large enough for the amount to be taken from one line.
    before: Figures = dict.fromkeys(CATALOGUE, amount * 2)
    after = dict(before)
    _book(after, kind, amount)
    evaluation = evaluate({key: np.array([before.get(key), after[key]], dtype=np.float64) for key in after})
    moves = {key: np.diff(evaluation.values(key))[0] for key in given if key in evaluation.quantities}
    return {key: given[key] + amount * round(move / float(amount)) for key, move in moves.items() if not np.isnan(move)}


def take_from_line(
    figures: Figures, key: str, amount: Decimal, first: tuple[str, ...] = (), spared: str | None = None
) -> None:
    """Takes the amount from the known lines inside a line, so that they still add up to it."""
    parts = sorted((part for part, _ in CATALOGUE[key].terms), key=lambda part: -(figures.get(part) or 0))
    for part in (*first, *parts):
        taken = min(amount, figures.get(part) or Decimal(0))
        if taken > 0 and part != spared:
            take_from_line(figures, part, taken)
            amount -= taken
    post_to_line(figures, key, -amount)


def post_to_line(figures: Figures, key: str, amount: Decimal) -> None:
    """Adds to a line and to every total above it. An unknown line stays unknown."""
    if not amount:
        return
    if (value := figures.get(key)) is not None:
        figures[key] = value + amount
    for total in CATALOGUE.values():
        for part, sign in total.terms:
            if part == key:
                post_to_line(figures, total.key, sign * amount)
