from collections.abc import Sequence
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from analysis.indicators import QUANTITIES, Quantity
from analysis.peers.measures import COMPARABLE
from analysis.peers.ranking import RankingMethod
from analysis.scoring import zones
from analysis.scoring.scorecard import GRADE_TONES
from creditapp.accounts.permissions import UserRequest
from creditapp.companies.access import companies_for
from creditapp.companies.models import Company
from creditapp.portfolio.side_by_side import LEADING_MODELS, MOST_COMPANIES, SideBySide, SideBySideForm
from creditapp.scorecards.current import current_scorecard
from creditapp.ui.figures import figure_text

AMOUNTS = ("sales", "ebitda", "net_profit", "total_assets", "equity", "liabilities")
MOST_FOUND = 8


def compare(request: UserRequest) -> HttpResponse:
    form = SideBySideForm(request.GET)
    form.fields["company"].queryset = companies_for(request.user)  # type: ignore[attr-defined]
    form.is_valid()
    companies: list[Company] = form.cleaned_data.get("company", [])
    shown = SideBySide(companies, form.cleaned_data.get("year"), form.cleaned_data.get("indicators", ()))
    ids = [company.pk for company in companies]
    words = request.GET.get("q", "").replace("\x00", "")[:255]
    found = companies_for(request.user).matching(words).exclude(pk__in=ids)[:MOST_FOUND] if words.strip() else []
    context = {
        "errors": [error for errors in form.errors.values() for error in errors],
        "shown": shown,
        "chosen": [(company, [other for other in ids if other != company.pk]) for company in companies],
        "has_room": len(companies) < MOST_COMPANIES,
        "words": words,
        "kept": [(name, value) for name in ("year", "indicators") for value in request.GET.getlist(name)],
        "found": [(company, [*ids, company.pk]) for company in found],
        "choices": SideBySideForm(initial={"indicators": shown.indicators}),
    }
    if len(shown.columns) > 1:
        context |= _figures(shown) | _ranking(shown)
    return render(request, "portfolio/compare.html", context)


def _figures(shown: SideBySide) -> dict[str, Any]:
    scorecard = current_scorecard()
    workings = [reverse("company_pages:explain", args=[each.company.pk, "KEY", each.end]) for each in shown.columns]

    def row(quantity: Quantity, zones: Sequence[object] = ()) -> tuple[Quantity, list[dict[str, object]]]:
        cells = zip(shown.results(quantity), workings, zones or [None] * len(workings), strict=True)
        return quantity, [
            {"result": result, "text": figure_text(quantity, result), "url": url.replace("KEY", quantity.key)}
            | {"zone": zone}
            for result, url, zone in cells
        ]

    rows = [column.row for column in shown.columns]
    models = [row(model.score, zones(shown.evaluation, model)[rows].tolist()) for model in LEADING_MODELS]
    return {
        "grades": [(grade, GRADE_TONES.get(grade)) for grade in shown.grades(scorecard)],
        "tested_on": scorecard.evidence.words,
        "groups": [
            (_("Amounts, in thousands"), [row(QUANTITIES[key]) for key in AMOUNTS]),
            (_("Indicators that count"), [row(COMPARABLE[key]) for key in shown.indicators]),
            (_("Models"), models),
        ],
    }


def _ranking(shown: SideBySide) -> dict[str, Any]:
    ranking = shown.ranking
    places = ranking.mean_places
    overall = [column.company for column, place in zip(shown.columns, places, strict=False) if place == min(places)]
    return {
        "ranking": ranking,
        "methods": [
            (method, list(zip(order.places, order.totals, strict=True))) for method, order in ranking.orders.items()
        ],
        "leaders": overall,
        "methods_agree": len({order.places for order in ranking.orders.values()}) == 1,
        "ranked": len(shown.indicators) - len(ranking.left_out),
        "left_out": [(COMPARABLE[key].name, why) for key, why in ranking.left_out.items()],
        "share_withheld": bool(ranking.orders) and RankingMethod.SHARE not in ranking.orders,
    }
