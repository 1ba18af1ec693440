"""The sheets that judge the company: the summary, the scoring models and the place among its peers."""

from collections.abc import Sequence

from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.indicators import Unit
from analysis.lending import RiskLevel
from analysis.peers.comparison import PeerPosition
from analysis.scoring import MODELS, Family, Model
from analysis.summary import CompanyAnalysis
from analysis.text import day
from creditapp.assessments.headline import headline_of
from creditapp.companies.models import Company
from creditapp.company_pages.ratios.rows import ShownFigures
from creditapp.company_pages.workbook.figures import FIGURE, LABEL, UNIT
from creditapp.company_pages.workbook.sheet import (
    Book,
    ColouredCell,
    NumberCell,
    Sheet,
    SheetCell,
    numbers,
    plain,
    reasons,
)
from creditapp.filings.unconfirmed import unconfirmed
from creditapp.portfolio.imported import is_imported


def summary(book: Book, company: Company, analysis: CompanyAnalysis, shown: ShownFigures) -> None:
    sheet, narrative, risk = Sheet(book, _("Overview"), [100]), analysis.narrative, analysis.risk[-1]
    comparison, headline = analysis.peers[-1], headline_of(company, analysis)
    sheet.title(company.name)
    for fact in filter(
        None, (company.ico and f"{_('IČO')} {company.ico}", company.activity and company.activity.label, company.seat)
    ):
        sheet.paragraph(str(fact))
    dates = {"end": day(shown.periods[-1].end), "today": day(timezone.localdate())}
    if is_imported(shown.periods[-1]):
        sheet.paragraph(_("From an imported table, unchecked, at %(end)s; exported on %(today)s.") % dates)
    else:
        sheet.paragraph(_("From the statements at %(end)s, exported on %(today)s.") % dates)
    if shown.adjustments:
        sheet.paragraph(_("With the analyst's adjustments."))
    parts: dict[str, Sequence[object]] = {
        _("Not confirmed yet"): [point.message for point in unconfirmed(company)],
        f"{_('Red flags')}: {str(headline.level.label).lower()}": [flag.message for flag in headline.flags],
        _("Conclusion"): [
            headline.level is RiskLevel.FAILED
            and _("The grade and the assessment rest on past statements and no longer describe the company."),
            narrative.summary,
            risk.summary,
            risk.grade and risk.tested_on,
            comparison and comparison.summary,
        ],
        _("Strengths"): [remark.text for remark in narrative.strengths],
        _("Weaknesses"): [remark.text for remark in narrative.weaknesses],
        _("Recommendations"): [remark.text for remark in narrative.recommendations],
        _("Limits of the analysis"): [remark.text for remark in narrative.limits],
        _("Marks"): [
            _(
                "In the statements and ratios, black figures are formulas and blue ones values. "
                "Judgements, marks and the other sheets do not follow a change."
            ),
            _("≈ approximate or derived; ? rests on an unverified figure; – has no value."),
            shown.has_odd_periods and _("Flows of a period that is not twelve months long are scaled to a year."),
        ],
    }
    for title, sentences in parts.items():
        if sentences:
            sheet.title(title)
        for sentence in filter(None, sentences):
            sheet.paragraph(str(sentence))


def models(book: Book, analysis: CompanyAnalysis, shown: ShownFigures) -> None:
    count, leading = len(shown.periods), analysis.models.leading
    sheet = Sheet(book, _("Models"), [LABEL, *[FIGURE] * count, *[17] * count, 50, 90])
    zones = [f"{_('Zone')} {header}" for header in shown.headers]
    headers: list[SheetCell] = [_("Model"), *shown.headers, *zones, _("Why there is no value"), _("Caveat")]
    sheet.headers(headers, range(1, 1 + count), freeze=True)
    others = {
        str(family.value): [m for m in MODELS.values() if m.family is family and m not in leading] for family in Family
    }
    for title, members in {_("Leading models"): list(leading), **others}.items():
        if members:
            sheet.title(title)
        for model in members:
            sheet.row(_model_row(analysis, model))
    if argenti := analysis.argenti:
        sheet.title(_("Argenti's questionnaire"))
        sheet.row([_("Points"), plain(argenti.points, Unit.COUNT, 0), argenti.band.label if argenti.band else None])
    sheet.title(_("Risk grade"))
    points = (plain(each.score, Unit.POINTS, 1) for each in analysis.risk)
    sheet.row([_("Risk points"), *points, *(each.grade for each in analysis.risk)])
    sheet.row([analysis.risk[-1].tested_on])


def _model_row(analysis: CompanyAnalysis, model: Model) -> list[SheetCell]:
    scores = analysis.models[model.key]
    results = [score.result for score in scores]
    caveats = (model.edition, model.caveat, analysis.models.unconfirmed(model.key))
    return [
        *(model.name, *numbers(model.score, results)),
        *(score.zone and ColouredCell(score.zone.label, score.zone.tone) for score in scores),
        reasons(results),
        " ".join(str(each) for each in caveats if each),
    ]


def peers(book: Book, analysis: CompanyAnalysis, shown: ShownFigures) -> None:
    sheet = Sheet(book, _("Industry"), [LABEL, UNIT, *[FIGURE] * 7, 50])
    compared = [(header, each) for header, each in zip(shown.headers, analysis.peers, strict=True) if each]
    if not compared:
        sheet.row([_("No benchmark covers this company's activity, or its activity is not known.")])
    headers = [_("Company"), _("Lower quartile"), _("Median"), _("Upper quartile"), _("Industry average")]
    headers += [_("Grade (1 is best)"), _("Counts towards the mean")]
    for header, comparison in reversed(compared):
        match = comparison.match
        sheet.title(f"{header}: {match.description}")
        for words in (comparison.summary, match.caveat, f"{_('Source')}: {match.benchmark.source}"):
            if str(words):
                sheet.row([words])
        sheet.headers([_("Indicator"), _("Unit"), *headers, _("Why there is no value")], range(2, 8))
        for place in comparison.places:
            sheet.row(_place_row(shown, place))


def _place_row(shown: ShownFigures, place: PeerPosition) -> list[SheetCell]:
    unit, others = place.indicator.unit, place.peers
    # The median stands in a column of its own, so it does not serve as the average here.
    average = others.mean if others.ratio_of_sums is None else others.ratio_of_sums
    return [
        *(place.indicator.name, shown.unit_of(place.indicator), NumberCell(place.result, unit)),
        *(plain(each, unit) for each in (others.q1, others.median, others.q3, average)),
        plain(place.grade, Unit.COUNT, 0),
        _("yes") if place.counts and place.grade else None,
        reasons([place.result]),
    ]
