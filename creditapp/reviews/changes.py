"""What has changed since the last decision, as blocks for the page and the verdict."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.indicators import Unit
from analysis.lending import Covenant, review_loan
from analysis.notes import Fact, FactKey, ValueKind
from analysis.summary import CompanyAnalysis
from analysis.text import day, percent
from creditapp.applications.verdict.blocks import (
    KeyFigure,
    TableBlock,
    TableColumn,
    TableRow,
    TonedText,
    numeric,
    row,
    sentences,
)
from creditapp.applications.verdict.parts.figures import UNKNOWN, amount, share
from creditapp.assessments.debt_today import debt_today_of
from creditapp.assessments.headline import alarms_of, headline_of
from creditapp.debts.register import register_of
from creditapp.exposure.guarantors import figure_at
from creditapp.monitoring.models import Alert, WatchedLoan
from creditapp.reviews.dossier import ReviewDossier
from creditapp.reviews.rulings import Ruling
from creditapp.ui.figures import amount_unit, period_label

FIGURES = (
    *("sales", "operating_ebitda", "sustainable_ebitda", "net_profit", "tangible_net_worth", "total_debt"),
    *("available_cash", "total_leverage", "interest_cover", "equity_ratio", "current_ratio"),
)


def facilities(loan: WatchedLoan, committed: Sequence[Decimal], after: Sequence[Decimal] = ()) -> TableBlock:
    amounts = (_("Before (CZK)"), _("After (CZK)")) if after else (_("Today (CZK)"),)
    columns = [TableColumn(_("Facility"), share=1), *numeric(_("Rate"), _("Approved (CZK)"), *amounts)]
    rows = [
        row(one.loan.product.label, share(one.loan.rate), *map(amount, (one.loan.amount, *figures)))
        for one, *figures in zip(loan.facilities, committed, *([after] if after else []), strict=True)
    ]
    return TableBlock(_("Facilities under review"), columns, rows)


def new_covenants(ruling: Ruling, before: Sequence[Covenant] | None = None) -> list[TableBlock]:
    """Nothing where they stay. With those from `before`, what changes is marked."""
    if ruling.covenants is None:
        return []
    old, new = ({one.metric: one for one in covenants} for covenants in (before or (), ruling.covenants))

    def limit(covenant: Covenant | None) -> str:
        if covenant is None:
            return _("not agreed")
        bound = _("at most %(limit)s") if covenant.metric.is_ceiling else _("at least %(limit)s")
        return bound % {"limit": covenant.metric.unit.show(covenant.limit)}

    if before is None:
        headings, rows = [_("From now on")], [row(metric.label, limit(one)) for metric, one in new.items()]
    else:
        headings = [_("Until now"), _("From now on")]
        pairs = {metric: (old.get(metric), new.get(metric)) for metric in old | new}
        rows = [row(metric.label, limit(was), limit(now), strong=was != now) for metric, (was, now) in pairs.items()]
    note = _("They are tested on statements that the bank does not yet hold; earlier tests stand.")
    columns = [TableColumn(_("Covenant"), share=1), *numeric(*headings)]
    return [TableBlock(_("Change of covenants"), columns, rows or [row(_("All are lifted."), "")], note)]


def key_figures(dossier: ReviewDossier) -> list[KeyFigure]:
    before, now = dossier.last.grade, dossier.grade
    # Grades run from A to E, so a later letter is a worse one.
    tone = "" if not (before and now) or before == now else "bad" if now > before else "good"
    results = [met for *_cells, met in _covenant_tests(dossier)]
    breaches, untested = results.count(False), results.count(None)
    note = _("Tests: %(tests)s; without a result: %(untested)s") % {"tests": len(results), "untested": untested}
    breached = str(breaches) if len(results) > untested else UNKNOWN
    return [
        KeyFigure(_("Statistical grade"), now or UNKNOWN, _("before: %(what)s") % {"what": before or UNKNOWN}, tone),
        KeyFigure(_("Covenant breaches"), breached, note, "bad" if breaches else ""),
        KeyFigure(_("Open on the watch list"), str(dossier.company.alerts.open().count())),
        KeyFigure(_("Last decision"), str(day(dossier.last.on))),
    ]


def findings(dossier: ReviewDossier) -> list[TonedText]:
    """Whether today's earnings repay today's debts, and the red flags."""
    company, analysis = dossier.company, dossier.analysis
    if analysis is None:
        return [TonedText(str(alarm.message), "bad") for alarm in alarms_of(company)]
    register = register_of(company, analysis.statements.periods[-1].end)
    today = debt_today_of(analysis, register)
    flags = (TonedText(str(flag.message), "bad") for flag in headline_of(company, analysis).flags)
    estimate = not register.head.is_listed and _("The debts are not listed, so their service is an estimate.")
    return [TonedText(sentences([today.message, estimate]), today.tone), *flags]


def figures(dossier: ReviewDossier) -> TableBlock:
    heading, now, then, at = _("Figures then and now"), dossier.analysis, dossier.last.analysis, dossier.last.row
    if now is None:
        return TableBlock(heading, [], [])
    latest = len(now.statements.periods) - 1
    sides = [(then, at), (now, latest)] if then and at is not None else [(now, latest)]
    periods = [analysis.statements.periods[index] for analysis, index in sides]
    currencies = list(dict.fromkeys(period.currency for period in periods))
    is_comparable = len(sides) == 2 and len(currencies) == 1 and periods[0].months == periods[1].months

    def change(key: str) -> str:
        if not is_comparable or now.evaluation.quantities[key].unit is not Unit.AMOUNT:
            return ""
        old, new = (analysis.evaluation.result(key, index).value for analysis, index in sides)
        return str(percent(new / old - 1, 0, signed=True)) if old and old > 0 and new is not None and new >= 0 else ""

    rows = [
        row(now.evaluation.quantities[key].name, *(figure_at(each, key, index) for each, index in sides), change(key))
        for key in FIGURES
    ]
    names = (_("Then: %(period)s"), _("Now: %(period)s"))[-len(sides) :]
    headings = [name % {"period": period_label(period)} for name, period in zip(names, periods, strict=True)]
    columns = [TableColumn(str(amount_unit(" / ".join(currencies))), share=1), *numeric(*headings, _("Change"))]
    basis = _("Both columns use today's formulas.") if len(sides) == 2 else _("The bank holds no earlier statements.")
    is_unverified = any(cell.text.startswith("?") for each in rows for cell in each.cells)
    note = sentences([basis, is_unverified and _("? marks a figure that is not confirmed.")])
    return TableBlock(heading, columns, rows, note)


def since_last_decision(dossier: ReviewDossier) -> list[TableBlock]:
    """Beyond the figures. A table without rows has a conclusion that says why."""
    return [_covenants(dossier), _facts(dossier), _alerts(dossier)]


def _covenant_tests(dossier: ReviewDossier) -> list[tuple[str, str, str, bool | None]]:
    """Of every period since the last decision; where none has come, of the latest that was tested."""
    baseline, since = dossier.loan.baseline, dossier.last.period_end
    periods = review_loan(dossier.analysis, baseline) if dossier.analysis else ()
    periods = tuple(each for each in periods if since is None or each.period_end > since) or periods[-1:]
    tests = [test for period in reversed(periods) for test in period.tests]
    awaited = [each for each in dossier.covenants if each not in (test.covenant for test in tests)]
    return [
        *((str(test.covenant.wording), str(day(test.period_end)), str(test.figure), test.met) for test in tests),
        *((str(each.wording), UNKNOWN, _("Awaits statements"), None) for each in awaited),
    ]


def _covenants(dossier: ReviewDossier) -> TableBlock:
    results = {
        True: TonedText(_("Kept"), "good"),
        False: TonedText(_("Breached"), "bad"),
        None: TonedText(_("Not testable"), "watch"),
    }
    rows = [row(*cells, results[met]) for *cells, met in _covenant_tests(dossier)]
    shares = {_("Covenant"): 5, _("Statements at"): 2, _("Value"): 3, _("Result"): 2}
    note = _("Each is tested as at its statements' date, so a cover can differ from today's.")
    return replace(_table(_("Covenants"), shares, rows, _("No covenants were agreed.")), note=note if rows else "")


def _facts(dossier: ReviewDossier) -> TableBlock:
    now, then, at = dossier.analysis, dossier.last.analysis, dossier.last.row
    old: Mapping[FactKey, Fact] = then.stated(at) if then and at is not None else {}
    new: Mapping[FactKey, Fact] = now.stated() if now else {}
    rows = [
        row(key.label, _stated(old.get(key), then), _stated(new.get(key), now))
        for key in FactKey
        if (key in old) != (key in new) or (key in old and old[key].value != new[key].value)
    ]
    same = _("No fact has changed.") if new else _("No facts from the notes or the auditor's report were available.")
    return _table(_("Facts that changed"), {_("Fact"): 4, _("Then"): 3, _("Now"): 3}, rows, same)


def _stated(fact: Fact | None, analysis: CompanyAnalysis | None) -> TonedText:
    if fact is None or analysis is None:
        return TonedText(_("not stated"))
    periods = analysis.statements.periods
    currency = next((period for period in periods if period.end == fact.end), periods[-1]).currency
    unit = fact.key.kind is ValueKind.AMOUNT and f"({amount_unit(currency)})"
    return TonedText(sentences([fact.shown, unit]) if fact.shown else "?", "bad" if fact.is_adverse else "")


def _alerts(dossier: ReviewDossier) -> TableBlock:
    wanted = Q(raised_at__date__gte=dossier.last.on) | Q(closed_at=None, lapsed_at=None)
    rows = [
        row(day(timezone.localdate(alert.raised_at)), alert.message, _standing(alert))
        for alert in dossier.company.alerts.filter(wanted).most_severe_first().for_listing()
    ]
    return _table(_("Watch list"), {_("When"): 2, _("Finding"): 7, _("State"): 3}, rows, _("Nothing was listed."))


def _standing(alert: Alert) -> TonedText:
    state = _("Still listed") if alert.is_open else _("No longer listed")
    return TonedText(f"{state}: {str(alert.latest_response).lower()}" if alert.latest_response else state, alert.tone)


def _table(heading: str, shares: Mapping[str, int], rows: Sequence[TableRow], if_empty: str) -> TableBlock:
    columns = [TableColumn(name, share=width) for name, width in shares.items()]
    return TableBlock(heading, columns, rows, conclusion="" if rows else if_empty)
