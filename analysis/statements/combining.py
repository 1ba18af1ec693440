"""A company's filings as series of periods."""

import hashlib
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from analysis.statements.bridge import bridged
from analysis.statements.checklists import checklist
from analysis.statements.company import CompanyStatements, Query
from analysis.statements.continuity import (
    disagreements_between_files,
    period_findings,
    thousandfold_jumps,
    unbalanced_without_totals,
)
from analysis.statements.dating import dated_filings
from analysis.statements.filing import THOUSANDS, Filing, FilingColumn, Finding, Period, PeriodKind, Scope, Severity
from analysis.statements.periods import period_length
from analysis.statements.proof import MISTYPED, Proof, prove
from analysis.statements.series import in_series, kind_query
from analysis.statements.sums import SumRule
from analysis.statements.trial_balances import account_queries
from analysis.statements.versions import PARTS, FiledPeriod
from analysis.statements.worksheet import ROUNDING
from analysis.text import RefusedInput, Text, joined

NO_DATE = Text(
    "The statements do not say when their period ends; add the date to the file, or upload it on the web page.",
    "Z výkazů není zřejmé, kdy končí účetní období; doplňte do souboru datum, nebo jej nahrajte na webové stránce.",
)
UNDATED = Text(
    "A period has no date, so its figures are left out.",
    "U jednoho období chybí datum, proto jsou jeho údaje vynechány.",
)
NO_UNIT = Text(
    "No unit is stated; the statutory thousands are assumed.",
    "Jednotky nejsou uvedeny; předpokládají se tisíce, jak stanoví vyhláška.",
)
OTHER_COMPANY = Text(
    "Its IČO is {other}, not {ico}, so it is left out; check that it belongs to this company.",
    "Uvádí IČO {other}, nikoli {ico}, a proto je vynechán; ověřte, že patří k této společnosti.",
)
CONSOLIDATED = Text(
    "Consolidated statements describe the group. They stand beside the company's own, and never in their place.",
    "Konsolidované výkazy popisují skupinu. Stojí vedle výkazů společnosti a nikdy je nenahrazují.",
)
OLD_LAYOUT = Text(
    "Converted from the layout used before 2016: short-term payables include bank loans, own output is among costs, "
    "and extraordinary items are in the financial result.",
    "Převedeno z výkazů platných před rokem 2016: krátkodobé závazky zahrnují bankovní úvěry, změna stavu zásob "
    "a aktivace jsou v nákladech a mimořádné položky ve finančním výsledku.",
)


def combine(
    filings: Sequence[Filing], choices: Mapping[str, int] | None = None, answered: Collection[str] = ()
) -> CompanyStatements:
    """`choices` maps a restatement's key to the filing to use; `answered` holds the keys of settled queries."""
    if filings and not any(period.end for filing in filings for period in filing.periods):
        raise RefusedInput(NO_DATE)
    ico = next(iter(Counter(filing.ico for filing in filings if filing.ico).most_common(1)), (None,))[0]
    own = [filing for filing in filings if filing.ico in (None, ico)]
    accounts: list[FiledPeriod] = []
    findings: list[Finding] = []
    asked: list[Query] = []
    proved: dict[int, tuple[Filing, Proof]] = {}
    datings = iter(dated_filings(own))
    for index, filing in enumerate(filings):
        if filing.ico not in (None, ico):
            message = OTHER_COMPANY.format(other=filing.ico, ico=ico)
            findings.append(_about(filing, Finding(Severity.ERROR, message, "other_company")))
            continue
        dating = next(datings)
        dated = replace(filing, periods=dating.periods)
        proof = prove(dated)
        proved[index] = dated, proof
        accounts += _filed_periods(index, dated, proof)
        found = [_about(filing, each) for each in (*filing.findings, *_assumptions(dated), *proof.findings)]
        findings += found
        asked += _typing_errors(index, found)
        asked += [kind_query(index, dated, dated.periods[position]) for position in dating.guessed]
    series = in_series(accounts, choices or {})
    periods = series.every_period
    in_use = {origin.filing for period in periods for origins in period.sources.values() for origin in origins}
    for index in sorted(in_use):
        asked += account_queries(index, filings[index]) if filings[index].is_trial_balance else ()
    asked += [*thousandfold_jumps(accounts), *(q for period in periods for q in disagreements_between_files(period))]
    mistyped = {index for query in asked if query.code == MISTYPED for index in query.filings}
    asked += [q for period in periods for q in unbalanced_without_totals(period) if mistyped.isdisjoint(q.filings)]
    queries = {query.key: query for query in asked if query.key not in answered}
    findings += [Finding(Severity.WARNING, query.message, query.code) for query in queries.values()]
    newest_first = sorted(own, key=lambda filing: (filing.scope is Scope.OWN, _last_day(filing)), reverse=True)
    return replace(
        series,
        name=next((filing.company_name for filing in newest_first if filing.company_name), None),
        ico=ico,
        nace=next((filing.nace for filing in newest_first if filing.nace), None),
        findings=tuple(dict.fromkeys([*findings, *series.findings, *period_findings(series)])),
        queries=tuple(queries.values()),
        checklists={index: checklist(index, dated, proof, periods) for index, (dated, proof) in proved.items()},
    )


def _last_day(filing: Filing) -> date:
    return max((period.end for period in filing.periods if period.end), default=date.min)


def _about(filing: Filing, finding: Finding) -> Finding:
    named = Text.same("{name}: {message}").format(name=filing.name, message=finding.message)
    return replace(finding, message=named)


def _typing_errors(index: int, findings: Sequence[Finding]) -> Iterator[Query]:
    """A typed figure counts as confirmed, so only a query keeps a typo from a decision. One query covers a file."""
    if slips := [finding.message for finding in findings if finding.code == MISTYPED]:
        digest = hashlib.sha256(joined(slips).en.encode()).hexdigest()
        yield Query(f"{MISTYPED}:{digest}", slips[0], (index,))


def _assumptions(filing: Filing) -> Iterator[Finding]:
    if filing.unit is None:
        yield Finding(Severity.WARNING, NO_UNIT, "unit_assumed")
    if any(period.end is None for period in filing.periods):
        yield Finding(Severity.ERROR, UNDATED, "undated")
    if filing.scope is Scope.CONSOLIDATED and not any(each.code == "consolidated" for each in filing.findings):
        yield Finding(Severity.INFO, CONSOLIDATED, "consolidated")
    if filing.layout == "pre2016":
        yield Finding(Severity.INFO, OLD_LAYOUT, "bridged")


def _filed_periods(index: int, filing: Filing, proof: Proof) -> Iterator[FiledPeriod]:
    scale = Decimal(filing.unit or THOUSANDS) / THOUSANDS
    reported = [period for period in filing.periods if period.end and not period.comparative]
    first = min(reported, key=lambda period: period.end or date.min, default=Period(None))
    for position, period in enumerate(filing.periods):
        if period.end is None or not (figures := bridged(filing, position, proof)):
            continue
        unverified = frozenset(key for key, f in figures.items() if any(ref in proof.unverified for ref, _ in f.cells))
        filed = FiledPeriod(
            index,
            filing.name,
            period.end,
            period.months,
            period.comparative,
            filing.currency,
            ROUNDING * max(scale, Decimal(1)),
            figures,
            unverified,
            {
                check.line: check.difference * scale
                for check in proof.checks
                if check.broken and check.rule == SumRule.PARTS and check.column == FilingColumn(position)
            },
            period.kind or PeriodKind.ANNUAL,
            filing.scope,
            _start(period),
            is_unaudited=(first if period.comparative else period).kind is PeriodKind.INTERIM,
            from_trial_balance=filing.is_trial_balance,
        )
        if period.income_end is None:
            yield filed
            continue
        balances = {key: figures[key] for key in filed.known(PARTS["balance_sheet"])}
        flows = {key: figure for key, figure in figures.items() if key not in balances}
        yield replace(filed, figures=balances)
        yield replace(filed, figures=flows, end=period.income_end, months=first.months, kind=PeriodKind.INTERIM)


def _start(period: Period) -> date | None:
    """The stated one, unless a person has changed the last day or the length since."""
    if period.start and period.end and period_length(period.start, period.end) == period.months:
        return period.start
    return None
