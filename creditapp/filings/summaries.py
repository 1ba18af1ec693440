"""Each filing of a company in one line: what it holds, and what of it waits for a person."""

from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from analysis.statements import CROWNS, LAYOUTS, MILLIONS, THOUSANDS, Filing, Layout, PeriodKind, Scope, Statement
from creditapp.filings.models import StoredFiling
from creditapp.filings.statements import FilingSet


@dataclass(frozen=True, slots=True)
class FilingSummary:
    stored: StoredFiling
    ends: list[date]  # without the comparatives
    statements: list[Statement]
    layout: Layout
    unit: str
    to_check: int
    broken_sums: int
    standing: str  # where it is not the company's own closed statements


def unit_name(filing: Filing) -> str:
    currency = pgettext("currency", "CZK") if filing.currency == "CZK" else filing.currency
    names = {CROWNS: "%(currency)s", THOUSANDS: _("%(currency)s thousand"), MILLIONS: _("%(currency)s million")}
    return names[filing.unit or THOUSANDS] % {"currency": currency}


def summary(filing_set: FilingSet, index: int) -> FilingSummary:
    filing, checklist = filing_set.filings[index], filing_set.statements.checklists[index]
    printed = {row.statement for row in filing.rows if row.line and row.has_amounts}
    return FilingSummary(
        filing_set.stored[index],
        filing_set.stored[index].period_ends,
        [statement for statement in Statement if statement in printed],
        LAYOUTS[filing.layout],
        unit_name(filing),
        len(checklist.cells) + len(checklist.rows),
        checklist.broken_sums,
        _standing(filing_set.dated(index)),
    )


def _standing(filing: Filing) -> str:
    if filing.is_trial_balance:
        return _("Trial balance, unaudited")
    marks = [filing.scope.label] if filing.scope is Scope.CONSOLIDATED else []
    if any(period.kind is PeriodKind.INTERIM and not period.comparative for period in filing.periods):
        marks.append(PeriodKind.INTERIM.label)
    return "; ".join(map(str, marks))


def summaries(filing_set: FilingSet) -> list[FilingSummary]:
    """The latest period first."""
    listed = [summary(filing_set, index) for index in range(len(filing_set.stored))]
    return sorted(listed, key=lambda each: max(each.ends, default=date.min), reverse=True)
