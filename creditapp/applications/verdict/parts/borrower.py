"""The borrower as its statements show it: figures, models and peers."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from django.utils.translation import gettext as _

from analysis.indicators import ADJUSTMENT_KINDS, adjustment_errors
from analysis.peers.comparison import PeerPosition
from analysis.scoring import MODELS, Family, Score, Sector
from analysis.statements import Severity
from analysis.summary import CompanyAnalysis
from analysis.summary.latest import LatestFigures
from analysis.text import day
from creditapp.applications.dossier import Dossier
from creditapp.applications.verdict.blocks import (
    Block,
    ProseBlock,
    TableBlock,
    TableColumn,
    TonedText,
    numeric,
    row,
    sentences,
)
from creditapp.applications.verdict.parts.figures import UNKNOWN, amount
from creditapp.assessments.key_figures import KEY_FIGURES, KEY_RATIOS
from creditapp.ui.figures import amount_unit, figure_text, period_label

MOST_PERIODS = 5
OUTLINE_PERIODS = 3
OUTLINE = (
    *("sales", "operating_ebitda", "sustainable_ebitda", "net_profit"),
    *("total_assets", "tangible_net_worth", "total_debt", "equity_ratio"),
)


def outline(dossier: Dossier) -> TableBlock:
    """The borrower in a few lines."""
    analysis = dossier.analysis
    table = _by_period(analysis, _("Key figures"), amounts_in(analysis), OUTLINE, OUTLINE_PERIODS)
    return replace(table, columns=[table.columns[0], *(replace(column, share=0) for column in table.columns[1:])])


def figures(analysis: CompanyAnalysis) -> list[Block]:
    tables = [
        _by_period(analysis, _("Key figures"), amounts_in(analysis), KEY_FIGURES),
        _by_period(analysis, _("Key ratios"), "", KEY_RATIOS),
    ]
    return [table for table in tables if table.rows]


def _by_period(
    analysis: CompanyAnalysis, heading: str, unit: str, keys: Sequence[str], count: int = MOST_PERIODS
) -> TableBlock:
    evaluation, shown = analysis.evaluation, _rows_shown(analysis)[-count:]

    def cell(key: str, at: int) -> str:
        result = evaluation.result(key, at)
        is_unverified = result.unverified and result.value is not None
        return f"{'? ' if is_unverified else ''}{figure_text(evaluation.quantities[key], result)}"

    known = [key for key in keys if any(evaluation.result(key, at).value is not None for at in shown)]
    names = {"net_profit": _("Net profit or loss")}
    rows = [row(names.get(key, evaluation.quantities[key].name), *(cell(key, at) for at in shown)) for key in known]
    marks = {
        UNKNOWN: _("– means unknown or undefined, not zero."),
        "≈": _("≈ marks an approximation."),
        "?": _("? marks a figure that is not confirmed."),
    }
    written = "".join(phrase.text for one in rows for phrase in one.cells[1:])
    note = sentences(meaning for mark, meaning in marks.items() if mark in written)
    return TableBlock(heading, [TableColumn(unit, share=9), *period_columns(analysis)[-count:]], rows, note)


def amounts_in(analysis: CompanyAnalysis) -> str:
    currencies = {period.currency for period in analysis.statements.periods[-MOST_PERIODS:]}
    return str(amount_unit(" / ".join(sorted(currencies))))


def _rows_shown(analysis: CompanyAnalysis) -> range:
    return range(len(analysis.statements.periods))[-MOST_PERIODS:]


def period_columns(analysis: CompanyAnalysis) -> list[TableColumn]:
    periods = analysis.statements.periods[-MOST_PERIODS:]
    is_mixed = len({period.currency for period in periods}) > 1
    headings = (sentences([period_label(period), is_mixed and period.currency]) for period in periods)
    return [TableColumn(heading, numeric=True, share=3) for heading in headings]


def risk(dossier: Dossier) -> ProseBlock:
    grade, headline = dossier.analysis.risk[-1 if dossier.row is None else dossier.row], dossier.risk().headline
    flagged = headline and headline.flags and _("That is the statistical grade alone, without the red flags.")
    reasons = [TonedText(str(each.words), "bad") for each in grade.weaknesses]
    reasons += [TonedText(str(each.words), "good") for each in grade.strengths]
    note = sentences([_("More points mean more risk."), grade.tested_on]) if grade.grade else ""
    return ProseBlock(_("Statistical grade"), [sentences([grade.summary, flagged])], reasons, note)


def models(analysis: CompanyAnalysis) -> Block:
    heading, rows, reasons = _("Leading models"), [], []
    for model in analysis.models.leading:
        scores = [analysis.models[model.key][at] for at in _rows_shown(analysis)]
        latest = scores[-1]
        if any(score.band for score in scores):
            rows.append(row(model.name, *map(scored, scores), latest.zone.label if latest.zone else UNKNOWN))
        if latest.result.reason:
            reasons.append(f"{model.name}: {latest.result.reason.text}")
    if not rows:
        return ProseBlock(heading, [_("The statements do not give the figures that the models need.")])
    columns = [TableColumn(_("Model"), share=8), *period_columns(analysis), TableColumn(_("Latest zone"))]
    return TableBlock(heading, columns, rows, sentences(reasons))


def other_models(analysis: CompanyAnalysis) -> list[Block]:
    """Those that can be computed, for the latest period, two to a row. Models for farms say nothing of others."""
    leading = analysis.models.leading
    is_farm = analysis.models.sector is Sector.AGRICULTURE
    suited = (model for model in MODELS.values() if is_farm or model.family is not Family.FARM)
    scores = [analysis.models[model.key][-1] for model in suited if model not in leading]
    cells = [(_marked_name(score, analysis), scored(score)) for score in scores if score.zone]
    half = (len(cells) + 1) // 2
    rows = [row(*left, *right) for left, right in zip_longest(cells[:half], cells[half:], fillvalue=("", ""))]
    columns = [TableColumn(_("Model"), share=1), *numeric(period_columns(analysis)[-1].heading)] * 2
    note = _("They enter no rule. A circle marks the healthy zone, a diamond the grey one and a triangle distress.")
    return [TableBlock(_("Other models"), columns, rows, note)] if rows else []


def _marked_name(score: Score, analysis: CompanyAnalysis) -> str:
    name = str(score.model.name)
    return f"{name} ({_('Unconfirmed').lower()})" if analysis.models.unconfirmed(score.model.key) else name


def scored(score: Score) -> TonedText:
    return TonedText(str(figure_text(score.model.score, score.result)), score.zone.tone if score.zone else "")


def peers(analysis: CompanyAnalysis) -> list[Block]:
    comparison = analysis.peers[-1]
    if comparison is None:
        return [ProseBlock("", [_("The company was not compared: its activity is unknown or no benchmark covers it.")])]
    match = comparison.match
    latest = LatestFigures(analysis.models)
    is_flattered = latest.has_unearned_profit and latest["net_profit"] > 0
    flattered = is_flattered and _("The returns are as filed, and operations did not earn them.")
    conclusion = ProseBlock(
        "", [sentences([comparison.summary, flattered]), sentences([f"{match.description}.", match.caveat])]
    )
    if match.group.has_quartiles:
        headings = (_("Lower quartile"), _("Median"), _("Upper quartile"), _("Grade (1 is best)"))
        rows = [row(*_own(place), *_quartiles(place), _graded(place)) for place in comparison.counted]
        columns = numeric(*headings)
    else:
        rows = [row(*_own(place), *_against_average(place)) for place in comparison.plus_minus]
        columns = numeric(_("Industry average"), _("Result"))
    source = f"{_('Source')}: {match.benchmark.source}."
    note = sentences([source, _("The company's ratios are computed here as the source computes its own.")])
    table = TableBlock("", [TableColumn(_("Indicator"), share=1), *numeric(_("Company")), *columns], rows, note)
    return [conclusion, table] if rows else [conclusion]


def _own(place: PeerPosition) -> tuple[object, object]:
    return place.indicator.name, figure_text(place.indicator, place.result)


def _quartiles(place: PeerPosition) -> list[object]:
    return [place.indicator.unit.show(value) for value in place.peers.quartiles or ()] or [UNKNOWN] * 3


def _graded(place: PeerPosition) -> TonedText:
    return TonedText(str(place.grade), place.tone) if place.grade else TonedText(UNKNOWN)


def _against_average(place: PeerPosition) -> tuple[object, TonedText]:
    average = UNKNOWN if place.peers.average is None else place.indicator.unit.show(place.peers.average)
    return average, TonedText(_("Better"), "good") if place.sign == 1 else TonedText(_("Not better"), "watch")


def findings(analysis: CompanyAnalysis) -> list[Block]:
    noted = [one for one in analysis.statements.findings if one.severity is not Severity.INFO]
    items = [TonedText(str(one.message), "bad" if one.severity is Severity.ERROR else "watch") for one in noted]
    return [ProseBlock(_("Findings in the statements"), items=items)] if items else []


def adjustments(analysis: CompanyAnalysis) -> list[Block]:
    """Those that were applied."""
    made = analysis.basis.adjustments
    rows = [
        row(ADJUSTMENT_KINDS[one.kind].name, day(one.end), amount(one.amount), one.reason)
        for one, misfit in zip(made, adjustment_errors(analysis.statements, made), strict=True)
        if misfit is None
    ]
    columns = [
        TableColumn(_("Adjustment"), share=2),
        *numeric(_("Period"), _("Thousands")),
        TableColumn(_("Reason"), share=3),
    ]
    return [TableBlock(_("The analyst's adjustments"), columns, rows)] if rows else []
