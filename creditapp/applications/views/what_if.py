from collections.abc import Iterable
from typing import Any

from django.http import HttpResponse
from django.utils.translation import gettext as _

from analysis.lending import WhatIfResult, what_if
from analysis.lending.rescoring import FigureChange, ScoreChange
from creditapp.accounts.permissions import UserRequest
from creditapp.applications.forms.what_if import WhatIfForm
from creditapp.applications.verdict.blocks import TableBlock, TableColumn, TonedText, numeric, row
from creditapp.applications.verdict.parts.borrower import scored
from creditapp.applications.verdict.parts.figures import UNKNOWN
from creditapp.applications.views.pages import application_for, page
from creditapp.assessments.current import company_analysis
from creditapp.ui.figures import amount_unit, figure_text
from creditapp.ui.refusals import refusal_shown_on


def show(request: UserRequest, application_id: int) -> HttpResponse:
    """Nothing is stored: the address holds the transactions, so it can be passed on."""
    application = application_for(request.user, application_id)
    analysis, stored = company_analysis(application.company), application.request
    form, shown = WhatIfForm(request.GET, stored), {}
    if analysis and form.is_valid():
        with refusal_shown_on(form):
            shown = _shown(what_if(analysis, form.record, on=stored.on, exchange_rate=stored.exchange_rate))
    return page(request, application, "what_if", form=form, analysis=analysis, **shown)


def _shown(result: WhatIfResult) -> dict[str, Any]:
    columns = [TableColumn(_("Model")), *numeric(_("Before"), _("After")), TableColumn(_("Zone"))]
    rows = [
        row(one.before.model.name, scored(one.before), scored(one.after), _move(one), strong=one.leading)
        for one in result.scores
    ]
    return {
        "result": result,
        "figures": [
            _changes(_("Balance sheet and profit"), str(amount_unit(result.currency)), result.amounts),
            _changes(_("Key ratios"), _("Indicator"), result.ratios),
        ],
        "scores": TableBlock(_("Models"), columns, rows, _("The models that lead for this company are in bold.")),
    }


def _changes(heading: str, caption: str, changes: Iterable[FigureChange]) -> TableBlock:
    rows = [
        row(one.quantity.name, figure_text(one.quantity, one.before), figure_text(one.quantity, one.after))
        for one in changes
        if one.before.value is not None or one.after.value is not None
    ]
    return TableBlock(heading, [TableColumn(caption), *numeric(_("Before"), _("After"))], rows)


def _move(change: ScoreChange) -> TonedText:
    before, after = (str(score.zone.label) if score.zone else UNKNOWN for score in (change.before, change.after))
    if before == after:
        return TonedText(after)
    return TonedText(f"{before} → {after}", "good" if change.zones_gained > 0 else "bad" if change.zones_gained else "")
