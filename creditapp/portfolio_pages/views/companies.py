from io import BytesIO

from django.http import FileResponse, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.indicators import QUANTITIES, Unit
from creditapp.accounts.permissions import UserRequest
from creditapp.monitoring.models import reviews_due
from creditapp.portfolio.standings import KEY_FIGURES
from creditapp.portfolio_pages.export import export_list
from creditapp.portfolio_pages.list_form import ListForm
from creditapp.portfolio_pages.picture import exposure_of, grade_moves
from creditapp.portfolio_pages.spread import spread_of
from creditapp.scorecards.current import current_scorecard

MOST_REVIEWS = 5


def company_list(request: UserRequest) -> HttpResponse:
    form = ListForm(request.GET)
    spread = spread_of(request.user, form.search)
    context = {
        "form": form,
        "is_narrowed": bool(form.chosen.keys() - {"sort"}),
        "spread": spread,
        "page": form.page(request, spread),
        "headings": _headings(form.chosen.get("sort", "name")),
        "evidence": current_scorecard().evidence,
    }
    return render(request, "portfolio/list.html", context)


def picture(request: UserRequest) -> HttpResponse:
    """Fetched by the list's opening page, so that searching and paging do not wait for it."""
    reviews = reviews_due(request.user)
    context = {
        "exposure": exposure_of(request.user),
        "moves": grade_moves(request.user),
        "reviews": reviews[:MOST_REVIEWS],
        "reviews_count": reviews.count(),
        "today": timezone.localdate(),
    }
    return render(request, "portfolio/picture.html", context)


def export(request: UserRequest) -> FileResponse:
    workbook = BytesIO(export_list(request.user, ListForm(request.GET)))
    return FileResponse(workbook, as_attachment=True, filename=f"portfolio-{timezone.localdate()}.xlsx")


def _headings(sort: str) -> list[dict[str, object]]:
    """A first click sorts names upwards and figures downwards; a second turns the order."""
    titles: dict[str, object] = {
        "name": _("Company"),
        "risk_score": _("Risk grade"),
        "grades_lost": _("Change of grade"),
        "end": _("Latest period"),
        **{key: QUANTITIES[key].name for key in KEY_FIGURES},
    }
    headings = []
    for key, title in titles.items():
        first, second = (key, f"-{key}") if key == "name" else (f"-{key}", key)
        headings.append(
            {
                "title": title,
                "is_number": key in (*KEY_FIGURES, "end"),
                "is_amount": key in KEY_FIGURES and QUANTITIES[key].unit is Unit.AMOUNT,
                "order": {key: "ascending", f"-{key}": "descending"}.get(sort),
                "next": second if sort == first else first,
            }
        )
    return headings
