"""The latest interim and the group beside the closed years, alike on pages and in the verdict."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from analysis.indicators import Result
from analysis.indicators.figures import evaluated_apart
from analysis.statements import CompanyStatements, PeriodFigures, PeriodKind, TrailingYear, trailing_year
from analysis.text import Text, day
from creditapp.ui.figures import UNDEFINED, amount_unit, figure_text, period_label

FLOWS: tuple[str, ...] = ("sales", "operating_ebitda", "net_profit")
BALANCES = ("total_assets", "equity", "financial_debt", "cash")
MOST_GROUP_YEARS = 2


@dataclass(frozen=True, slots=True)
class ShownFigure:
    text: Text
    is_unverified: bool = False


@dataclass(frozen=True, slots=True)
class PeriodTable:
    heading: str
    unit: Text
    columns: list[str]
    rows: list[tuple[Text, list[ShownFigure]]]
    note: str


def interim_beside_last_year(statements: CompanyStatements, interim: PeriodFigures | None = None) -> PeriodTable | None:
    """By default the latest one, if it is newer than the closed years."""
    trailing = trailing_year(statements, interim)
    if trailing is None:
        return None
    interim = trailing.interim
    last_year = trailing.last_year or next((each for each in statements.periods[::-1] if each.end < interim.end), None)
    columns = [(str(period_label(last_year)), last_year, FLOWS + BALANCES)] if last_year else []
    if trailing.same_months and trailing.same_months is not last_year:
        columns.append((str(period_label(trailing.same_months)), trailing.same_months, FLOWS))
    columns.append((str(period_label(interim)), interim, FLOWS + BALANCES))
    if trailing.period and trailing.period is not interim:
        columns.append((_("Trailing 12 months"), trailing.period, FLOWS))
    return _side_by_side(_("Interim figures, unaudited"), columns, _interim_note(trailing))


def _interim_note(trailing: TrailingYear) -> str:
    sentences = [_("They can lower the earnings that a loan is tested on, and never raise them.")]
    if trailing.interim.from_trial_balance:
        sentences.insert(0, _("The figures come from a trial balance, before the books were closed."))
    if trailing.reason:
        sentences.append(_("The trailing twelve months are unknown. %(reason)s") % {"reason": trailing.reason})
    return " ".join(sentences)


def group_beside_company(statements: CompanyStatements) -> PeriodTable | None:
    if not statements.group:
        return None
    closed = [period for period in statements.group if period.kind is PeriodKind.ANNUAL]
    later = [period for period in statements.group[-1:] if period not in closed]
    years = closed[-(MOST_GROUP_YEARS - len(later)) :]
    own = [period for period in statements.periods if period.end in {year.end for year in years}]
    own = own or list(statements.periods[-1:])
    columns = [(_("Company, %(period)s") % {"period": period_label(each)}, each, FLOWS + BALANCES) for each in own]
    columns += [(str(period_label(each)), each, FLOWS + BALANCES) for each in (*years, *later)]
    note = _("For information. The analysis and the loan rest on the company's own statements, not on the group's.")
    return _side_by_side(_("The company and its group"), columns, note)


def _side_by_side(
    heading: str, columns: Sequence[tuple[str, PeriodFigures, tuple[str, ...]]], note: str
) -> PeriodTable:
    currencies = sorted({period.currency for _label, period, _keys in columns})
    evaluations = [evaluated_apart(period).evaluation for _label, period, _keys in columns]
    rows = []
    for key in FLOWS + BALANCES:
        quantity = evaluations[0].quantities[key]
        results = [
            _as_earned(each.result(key, 0), column[1]) for each, column in zip(evaluations, columns, strict=True)
        ]
        figures = [
            ShownFigure(figure_text(quantity, result), result.unverified) if key in keys else ShownFigure(Text.same(""))
            for result, (_label, _period, keys) in zip(results, columns, strict=True)
        ]
        if any(figure.text.en not in ("", UNDEFINED.en) for figure in figures):
            rows.append((quantity.name, figures))
    labels = [f"{label} {period.currency}" if len(currencies) > 1 else label for label, period, _keys in columns]
    return PeriodTable(heading, amount_unit(" / ".join(currencies)), labels, rows, note)


def _as_earned(result: Result, period: PeriodFigures) -> Result:
    """A lender's figure is scaled to a year, and here stands beside the sales of its own months."""
    if result.value is None or not result.annualised:
        return result
    return replace(result, value=result.value * period.months / 12, annualised=False)


def why_no_analysis(statements: CompanyStatements) -> str:
    """For a company without a closed year of its own."""
    if not statements.every_period:
        return _("The company has no statements yet; upload or type them first.")
    if statements.interims and statements.group:
        held = _("There are only interim figures and the group's consolidated statements.")
    elif statements.interims:
        held = _("There are only interim figures, to %(end)s.") % {"end": day(statements.interims[-1].end)}
    else:
        held = _("There are only the group's consolidated statements.")
    needed = _("Ratios and grades rest on the company's own closed statements; add its last annual report.")
    return f"{held} {needed}"
