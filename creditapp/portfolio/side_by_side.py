"""A few companies in one year, beside each other and ranked."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from django import forms
from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from analysis.indicators import Direction, Quantity, Result, Unit, evaluate
from analysis.peers.comparison import peer_year
from analysis.peers.measures import COMPARABLE, SUMMARISED, USUALLY_GRADED
from analysis.peers.ranking import Ranking, rank
from analysis.scoring import MODELS, QUARTILE_RATIOS
from analysis.scoring.scorecard import Scorecard
from creditapp.companies.models import Company
from creditapp.portfolio.models import FigureHistory
from creditapp.portfolio.standings import Period, frame_of_histories

MOST_COMPANIES = 10
# Amounts would rank by size, and the cost of equity rests on parameters that only a full analysis has.
RANKABLE = tuple(
    key
    for key in SUMMARISED
    if COMPARABLE[key].direction is not Direction.NEUTRAL
    and COMPARABLE[key].unit not in (Unit.AMOUNT, Unit.AMOUNT_EACH)
    and key not in ("cost_of_equity", "spread")
)
USUALLY_RANKED = tuple(key for key in USUALLY_GRADED if key in RANKABLE)
LEADING_MODELS = tuple(MODELS[key] for key in ("in05", "altman_private", "index_bonity"))


class CompaniesField(forms.ModelMultipleChoiceField):  # type: ignore[type-arg]
    def clean(self, value: Any) -> Any:
        try:
            return super().clean(value)
        except OverflowError:  # SQLite, at an id too long for it
            raise forms.ValidationError(self.error_messages["invalid_list"], "invalid_list") from None


class SideBySideForm(forms.Form):
    company = CompaniesField(Company.objects.none(), required=False, widget=forms.MultipleHiddenInput)
    year = forms.IntegerField(label=_("Year"), required=False)
    indicators = forms.MultipleChoiceField(
        label=_("Indicators that count"),
        required=False,
        choices=lambda: [(key, str(COMPARABLE[key].name)) for key in RANKABLE],
        widget=forms.CheckboxSelectMultiple,
    )

    def clean_company(self) -> list[Company]:
        companies = list(self.cleaned_data["company"].select_related("standing"))
        if len(companies) > MOST_COMPANIES:
            message = _("At most %(most)s companies fit side by side. Choose fewer.")
            raise forms.ValidationError(message, "too_many", {"most": MOST_COMPANIES})
        return companies


@dataclass(frozen=True)
class CompanyYear:
    company: Company
    end: date
    months: int
    currency: str
    row: int


class SideBySide:
    """Without a year, the latest that the most companies have. Companies without figures for it are `absent`."""

    def __init__(self, companies: Sequence[Company], year: int | None = None, indicators: Sequence[str] = ()) -> None:
        stored = dict(FigureHistory.objects.filter(company__in=companies).values_list("pk", "periods"))
        self._histories: dict[int, list[Period]] = {each.pk: stored[each.pk] for each in companies if each.pk in stored}
        self.indicators = tuple(indicators) or USUALLY_RANKED
        by_year = _columns_by_year(companies, self._histories)
        self.years = sorted(by_year, reverse=True)
        self.year = year if year in by_year else max(self.years, key=lambda each: len(by_year[each]), default=None)
        columns = by_year[self.year] if self.year else {}
        self.columns = list(columns.values())
        self.absent = [company for company in companies if company.pk not in columns]
        if self.columns:
            self.evaluation = evaluate(frame_of_histories(self._histories), also=QUARTILE_RATIOS)

    def results(self, quantity: Quantity) -> list[Result]:
        return [self.evaluation.result(quantity, column.row) for column in self.columns]

    def grades(self, scorecard: Scorecard) -> list[str]:
        grades = scorecard.grades(scorecard.scores(self.evaluation))
        return [str(grades[column.row]) for column in self.columns]

    @cached_property
    def ranking(self) -> Ranking:
        rows = [column.row for column in self.columns]
        return rank({key: self.evaluation.values(COMPARABLE[key])[rows].tolist() for key in self.indicators})


def _columns_by_year(
    companies: Sequence[Company], histories: dict[int, list[Period]]
) -> dict[int, dict[int, CompanyYear]]:
    """Of two periods that go with one year, the later stands."""
    by_year: dict[int, dict[int, CompanyYear]] = {}
    periods = ((company, period) for company in companies for period in histories.get(company.pk, ()))
    for row, (company, period) in enumerate(periods):
        end = date.fromisoformat(period["end"])
        column = CompanyYear(company, end, int(period.get("months", 12)), period["currency"], row)
        by_year.setdefault(peer_year(end.year, end.month), {})[company.pk] = column
    return by_year
