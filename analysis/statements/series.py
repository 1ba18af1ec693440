"""Sorts what the filings say into the company's closed years, its interims and the group's periods."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date

from analysis.statements.company import CompanyStatements, PeriodFigures, Query
from analysis.statements.filing import Filing, Finding, Period, PeriodKind, Scope, Severity
from analysis.statements.versions import FiledPeriod, merge
from analysis.statements.wording import amount
from analysis.text import Text, counted, day

KIND_QUERY = "period_kind"

TAKEN_AS = {
    PeriodKind.ANNUAL: Text(
        "{name}: the period to {end} was taken for a closed accounting period of {months}, but it may be an interim. "
        "Confirm it, or change the kind in the file's details.",
        "{name}: období do {end} je považováno za uzavřené účetní období (délka: {months}), může však být mezitímní. "
        "Potvrďte to, nebo změňte druh období v podrobnostech souboru.",
    ),
    PeriodKind.INTERIM: Text(
        "{name}: the period to {end} was taken for an interim of {months}, but it may be a closed accounting period. "
        "Confirm it, or change the kind in the file's details.",
        "{name}: období do {end} je považováno za mezitímní (délka: {months}), může však jít o uzavřené účetní období. "
        "Potvrďte to, nebo změňte druh období v podrobnostech souboru.",
    ),
}
SUPERSEDED = Text(
    "{name}: its unclosed figures give way to the closed statements at {end}.",
    "{name}: jeho neuzavřené údaje ustupují účetní závěrce k {end}.",
)
OTHER_OPENING = Text(
    "{name} compares with total assets of {interim} at {end}, but the closed statements show {closed}. "
    "The closed statements are used.",
    "{name} uvádí ve srovnávacím období k {end} aktiva celkem {interim}, ale účetní závěrka {closed}. "
    "Použita je účetní závěrka.",
)
UNAUDITED = Text(
    "The figures to {end} are interim and unaudited. Grades, models, peers and growth rest on closed years.",
    "Údaje k {end} jsou mezitímní a neauditované. "
    "Známky, modely, odvětvové srovnání i růst vycházejí z uzavřených let.",
)
NO_CLOSED_YEAR = Text(
    "There are no closed statements of the company's own; ask the borrower for its last annual statements.",
    "Chybí vlastní účetní závěrka společnosti; vyžádejte si od klienta poslední roční výkazy.",
)


def months_text(months: int) -> Text:
    return counted(months, ("month", "months"), ("měsíc", "měsíce", "měsíců"))


def kind_query(index: int, filing: Filing, period: Period) -> Query:
    kind, months = period.kind or PeriodKind.ANNUAL, period.months or 12
    message = TAKEN_AS[kind].format(name=filing.name, end=day(period.end or date.min), months=months_text(months))
    return Query(f"{KIND_QUERY}:{filing.scope}:{period.end}:{kind}:{months}", message, (index,))


def in_series(every: Sequence[FiledPeriod], choices: Mapping[str, int]) -> CompanyStatements:
    """Nothing from an interim filing enters a closed year."""
    closed = {(filed.scope, filed.end): filed for filed in every if not filed.is_unaudited}
    displaced = [filed for filed in every if filed.is_unaudited and (filed.scope, filed.end) in closed]
    kept = [filed for filed in every if not filed.is_unaudited or (filed.scope, filed.end) not in closed]
    own = [filed for filed in kept if filed.scope is Scope.OWN]
    annual = [filed for filed in own if filed.kind is PeriodKind.ANNUAL]
    periods = _merged((filed for filed in annual if not filed.is_unaudited), choices)
    interims = _merged((filed for filed in own if filed.kind is PeriodKind.INTERIM), choices)
    findings = [finding for filed in displaced for finding in _displaced(filed, closed[filed.scope, filed.end])]
    if interims and (not periods or interims[-1].end > periods[-1].end):
        findings.append(Finding(Severity.INFO, UNAUDITED.format(end=day(interims[-1].end)), "interim"))
    if kept and not periods:
        findings.append(Finding(Severity.WARNING, NO_CLOSED_YEAR, "no_closed_year"))
    return CompanyStatements(
        periods,
        findings=tuple(findings),
        interims=interims,
        comparative_years=_merged((filed for filed in annual if filed.is_unaudited), choices),
        group=_merged((filed for filed in kept if filed.scope is Scope.CONSOLIDATED), choices),
    )


def _merged(filed_periods: Iterable[FiledPeriod], choices: Mapping[str, int]) -> tuple[PeriodFigures, ...]:
    """A quarter and a half-year may end on one day; the longer comes last."""
    grouped = defaultdict(list)
    for filed in filed_periods:
        grouped[filed.end, (filed.months or 12) if filed.kind is PeriodKind.INTERIM else 0].append(filed)
    return tuple(merge(grouped[key], choices) for key in sorted(grouped))


def _displaced(filed: FiledPeriod, closed: FiledPeriod) -> Iterator[Finding]:
    if not filed.comparative:
        yield Finding(Severity.INFO, SUPERSEDED.format(name=filed.name, end=day(filed.end)), "superseded")
    elif "total_assets" in filed.figures and "total_assets" in closed.figures:
        ours, theirs = filed.figures["total_assets"].value, closed.figures["total_assets"].value
        if filed.currency == closed.currency and abs(ours - theirs) > max(filed.rounding, closed.rounding):
            amounts = {"interim": amount(ours), "closed": amount(theirs)}
            message = OTHER_OPENING.format(name=filed.name, end=day(filed.end), **amounts)
            yield Finding(Severity.WARNING, message, "other_opening")
