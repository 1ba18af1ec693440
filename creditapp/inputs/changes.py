"""Entering what statements lack, adjusting them, and setting the bank's parameters."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext_lazy as _

from analysis.indicators import ADJUSTMENT_KINDS, Adjustment, Unit
from analysis.indicators.adjustments import check_adjustment
from analysis.indicators.entries import ENTERABLE, check_against_statements, check_entries
from analysis.indicators.eva import BANK_PARAMETERS
from analysis.peers.nace import EDITIONS, activities, dotted
from analysis.statements import CompanyStatements
from analysis.text import Text, day, joined, number
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.changes import Change, as_percent
from creditapp.audit.trail import record
from creditapp.companies.changes import figures_changed, outdate_analyses
from creditapp.companies.models import Company, stored_company
from creditapp.filings.statements import company_statements
from creditapp.inputs.models import BankParameter, CompanyAdjustment, EnteredFigure
from creditapp.inputs.stored import company_adjustments, entered_figures
from creditapp.portfolio.imported import with_imported
from creditapp.ui.refusals import Refused

Entries = Mapping[str, Decimal | None]
"""Values by key, rates as fractions. None removes a value; a key that is left out stays as it is."""

FIRST_YEAR, LAST_YEAR = 1993, 2100

_NO_PERIOD = _("There are no statements at %(end)s.")
_NO_SUCH_YEAR = _("Enter a year from %(first)s to %(last)s.")
_NO_SUCH_INDUSTRY = _("CZ-NACE has no code %(code)s.")
_NOT_FOR_THE_BANK = _("“%(key)s” is not one of the bank's parameters.")
_ENTERED = Text("Changed inputs: {names}", "Změněny vstupy: {names}")
_ADJUSTED = Text("Adjusted the figures at {end}: {kind}, {amount}", "Upraveny údaje k {end}: {kind}, {amount}")
_UNADJUSTED = Text("Removed an adjustment at {end}: {kind}, {amount}", "Odebrána úprava k {end}: {kind}, {amount}")
_PARAMETERS_SET = Text(
    "Changed the cost-of-equity parameters for {year}", "Změněny parametry nákladů vlastního kapitálu pro rok {year}"
)


@transaction.atomic
def enter_figures(by: User, company: Company, entries: Mapping[date, Entries]) -> None:
    """Inputs and cost-of-equity parameters of the company's own, by the end of their period."""
    require(by, Ability.PREPARE)
    ends, stored = {period.end: period for period in _locked_statements(company).periods}, entered_figures(company)
    changes, shown = [], []
    for end, values in entries.items():
        if end not in ends:
            raise Refused(_NO_PERIOD % {"end": day(end)})
        for key, before, after in _checked_changes(stored.get(end, {}), values):
            company.entered_figures.filter(end=end, key=key).delete()
            if after is not None:
                check_against_statements(key, after, ends[end])
                EnteredFigure.objects.create(company=company, end=end, key=key, value=after)
            changes.append({"end": end.isoformat(), **_described(key, before, after)})
            shown.append(_change(key, before, after, day(end)))
    if changes:
        names = joined(dict.fromkeys(ENTERABLE[str(change["key"])].name for change in changes))
        summary = _ENTERED.format(names=names)
        record(by, "inputs.changed", summary, company_id=company.pk, details={"changes": changes}, changes=shown)
        figures_changed(company)


@transaction.atomic
def add_adjustment(by: User, company: Company, adjustment: Adjustment) -> CompanyAdjustment:
    require(by, Ability.PREPARE)
    check_adjustment(_locked_statements(company), company_adjustments(company), adjustment)
    stored = company.adjustments.create(
        end=adjustment.end, kind=adjustment.kind, amount=adjustment.amount, reason=adjustment.reason, author=by
    )
    _record_adjustment(by, company, "adjustment.added", _ADJUSTED, adjustment)
    return stored


@transaction.atomic
def remove_adjustment(by: User, stored: CompanyAdjustment) -> None:
    require(by, Ability.PREPARE)
    removed, _by_model = CompanyAdjustment.objects.filter(pk=stored.pk).delete()
    if removed:
        _record_adjustment(by, stored.company, "adjustment.removed", _UNADJUSTED, stored.adjustment)


def check_scope(year: int, nace: str) -> None:
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise Refused(_NO_SUCH_YEAR % {"first": FIRST_YEAR, "last": LAST_YEAR})
    if nace and not any(nace in activities(edition) for edition in EDITIONS):
        raise Refused(_NO_SUCH_INDUSTRY % {"code": dotted(nace)})


@transaction.atomic
def set_bank_parameters(by: User, year: int, nace: str, entries: Entries) -> None:
    """For one year, and for the companies whose CZ-NACE digits begin with `nace`."""
    require(by, Ability.ADMINISTER)
    check_scope(year, nace)
    for key in entries.keys() - {parameter.key for parameter in BANK_PARAMETERS}:
        raise Refused(_NOT_FOR_THE_BANK % {"key": key})
    stored = BankParameter.objects.filter(year=year, nace=nace)
    changes = _checked_changes(dict(stored.values_list("key", "value")), entries)
    for key, _before, after in changes:
        if after is None:
            stored.filter(key=key).delete()
        else:
            BankParameter.objects.update_or_create(year=year, nace=nace, key=key, defaults={"value": after})
    if changes:
        details = {"year": year, "nace": nace, "changes": [_described(*change) for change in changes]}
        scope = [Text.same(f"CZ-NACE {dotted(nace)}")] if nace else []
        shown = [_change(*change, *scope) for change in changes]
        record(by, "parameters.changed", _PARAMETERS_SET.format(year=year), details=details, changes=shown)
        _outdate_analyses(year, nace)


def _outdate_analyses(year: int, nace: str) -> None:
    """A company with no period that late keeps its analysis."""
    untouched = Company.objects.filter(standing__end__year__lt=year, assessment__revision=F("revision"))
    outdate_analyses(Company.objects.filter(nace__startswith=nace).exclude(pk__in=untouched))


def _locked_statements(company: Company) -> CompanyStatements:
    locked = stored_company(company.pk, locked=True)
    return with_imported(locked, company_statements(locked)) or CompanyStatements(())


def _checked_changes(
    stored: Mapping[str, Decimal], entries: Entries
) -> list[tuple[str, Decimal | None, Decimal | None]]:
    """The keys whose value would change, each with the old and the new one."""
    check_entries({key: value for key, value in {**stored, **entries}.items() if value is not None})
    return [(key, stored.get(key), value) for key, value in entries.items() if value != stored.get(key)]


def _change(key: str, before: Decimal | None, after: Decimal | None, *scope: Text) -> Change:
    quantity = ENTERABLE[key]
    values = (as_percent(each) if quantity.unit is Unit.PERCENT else each for each in (before, after))
    return Change([quantity.name, *scope], *values)


def _described(key: str, before: Decimal | None, after: Decimal | None) -> dict[str, str | None]:
    values = {"before": before, "after": after}
    return {"key": key, **{name: None if each is None else f"{each.normalize():f}" for name, each in values.items()}}


def _record_adjustment(by: User, company: Company, action: str, summary: Text, adjustment: Adjustment) -> None:
    kind = ADJUSTMENT_KINDS[adjustment.kind].name
    words = summary.format(end=day(adjustment.end), kind=kind, amount=number(adjustment.amount))
    record(by, action, words, company_id=company.pk, details=adjustment.to_json())
    figures_changed(company)
