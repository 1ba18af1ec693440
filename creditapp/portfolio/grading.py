"""Grading companies by their imported years, many at once."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from django.db.models import F, Q
from django.utils import timezone

from analysis.peers.plausibility import contradictions
from creditapp.companies.changes import figures_changed
from creditapp.companies.models import Company
from creditapp.portfolio import standings
from creditapp.portfolio.imported import usable_years, year_end
from creditapp.portfolio.models import FigureHistory, Standing


def grade(years: Mapping[int, Mapping[int, dict[str, float]]]) -> None:
    """Of companies that have nothing but these figures, by company and year."""
    histories = {company: [_period(year, given[year]) for year in sorted(given)] for company, given in years.items()}
    standings.store_imported(histories)


def regrade(company_ids: Collection[int]) -> None:
    """After their imported years changed. Those that may have statements or adjustments are analysed one by one."""
    companies = Company.objects.filter(pk__in=company_ids)
    analysed = companies.filter(Q(standing__is_analysed=True) | Q(documents__isnull=False)).distinct()
    one_by_one = {company.pk: figures_changed(company) for company in analysed}
    in_bulk = [pk for pk in company_ids if pk not in one_by_one]
    Company.objects.filter(pk__in=in_bulk).update(revision=F("revision") + 1, is_provisional=False)
    years: dict[int, dict[int, dict[str, float]]] = defaultdict(dict)
    imported = usable_years(timezone.localdate().year).filter(company__in=in_bulk)
    for company, year, figures in imported.values_list("company", "year", "figures"):
        years[company][year] = figures
    for model in (Standing, FigureHistory):
        model.objects.filter(pk__in=[pk for pk in in_bulk if pk not in years]).delete()
    grade(years)


def _period(year: int, figures: dict[str, float]) -> standings.Period:
    period: standings.Period = {**figures, "end": year_end(year).isoformat(), "currency": "CZK"}
    if unverified := {key for fault in contradictions(figures) for key in fault.keys}:
        period["doubtful"] = sorted(unverified)
    return period
