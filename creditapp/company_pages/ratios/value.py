from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from analysis.indicators import Reason, Unit, eva
from analysis.indicators.attribution import PRODUCT_METHODS, AttributionMethod
from analysis.indicators.inputs import RISK_FREE_RATE, confirmed_until
from analysis.indicators.pyramids import PYRAMIDS, Branch, Pyramid, by_every_method, decompose
from analysis.summary import CompanyAnalysis
from analysis.text import NO_BREAK_SPACE, Text, number
from creditapp.accounts.permissions import UserRequest
from creditapp.companies.models import Company
from creditapp.company_pages.ratios.forms import PyramidForm
from creditapp.company_pages.ratios.rows import ShownFigures
from creditapp.company_pages.tabs import analysis_tab


@dataclass(frozen=True, slots=True)
class Box:
    """A branch as it is drawn."""

    branch: Branch
    change: str
    effect: str
    is_main_cause: bool
    fallback_method: AttributionMethod | None  # the method that was used because the chosen one could not be
    children: list["Box"]


@dataclass(frozen=True, slots=True)
class Tree:
    pyramid: Pyramid
    reason: Reason | None = None
    top: Box | None = None
    main_cause: tuple[Text, str] | None = None
    by_method: tuple[tuple[int, Text, list[str]], ...] = ()
    crosses_zero: bool = False


@analysis_tab("value", "company_pages/ratios/value.html")
def value(request: UserRequest, company: Company, analysis: CompanyAnalysis) -> dict[str, Any]:
    shown = ShownFigures.asked_for(request, analysis)
    evaluation, entered = shown.evaluation, analysis.basis.inputs
    form = PyramidForm(request.GET, shown.periods) if len(shown.periods) > 1 else None
    categories = eva.value_categories(evaluation)
    latest = entered.get(shown.periods[-1].end, {})
    is_built_up = eva.COST_OF_EQUITY.key not in latest and evaluation.result(eva.COST_OF_EQUITY).value is not None
    return {
        **shown.context,
        "form": form,
        "trees": [_tree(shown, pyramid, form) for pyramid in PYRAMIDS] if form else [],
        "compared": [shown.headers[row] for row in form.rows] if form else [],
        "methods": PRODUCT_METHODS,
        "all_methods": list(AttributionMethod),
        "categories": categories,
        "all_categories": list(eva.ValueCategory),
        "category": categories[-1],
        "eva": evaluation.result(eva.EVA),
        "build_up": eva.BUILD_UP,
        "outcome": eva.OUTCOME,
        "chart": shown.chart(_("Return on equity against its cost"), ("roe", "cost_of_equity", "risk_free_rate")),
        "rate_is_unconfirmed": is_built_up and evaluation.result(RISK_FREE_RATE).approximate,
        "confirmed_until": confirmed_until(RISK_FREE_RATE.key),
        "cost_is_entered": any(eva.COST_OF_EQUITY.key in values for values in entered.values()),
    }


def _tree(shown: ShownFigures, pyramid: Pyramid, form: PyramidForm) -> Tree:
    top = decompose(shown.evaluation, pyramid, *form.rows, form.chosen_method)
    nodes = by_every_method(shown.evaluation, pyramid, *form.rows)
    if isinstance(top, Reason) or isinstance(nodes, Reason):
        return Tree(pyramid, top if isinstance(top, Reason) else None)
    cause = top.main_cause
    factors = [child for _, branch in top.walk() if branch.link == "×" for child in branch.children]
    return Tree(
        pyramid,
        top=_box(top, cause, form.chosen_method),
        main_cause=(cause.quantity.name, _points(cause.effect)) if cause else None,
        by_method=tuple(
            (depth, branch.quantity.name, [_points(effect) for effect in effects.values()])
            for depth, branch, effects in nodes
        ),
        crosses_zero=any(min(factor.move) < 0 for factor in factors),
    )


def _box(branch: Branch, main_cause: Branch | None, chosen: AttributionMethod) -> Box:
    unit, change = branch.quantity.unit, branch.move.change
    return Box(
        branch,
        _points(change) if unit is Unit.PERCENT else str(unit.show(change, signed=True)),
        _points(branch.effect),
        branch is main_cause,
        branch.method if branch.method not in (chosen, AttributionMethod.PROPORTIONAL) else None,
        [_box(child, main_cause, chosen) for child in branch.children],
    )


def _points(fraction: float) -> str:
    return (_("%(n)s pp") % {"n": number(100 * fraction, 2, signed=True)}).replace(" ", NO_BREAK_SPACE)
