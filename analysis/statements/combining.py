"""A company's filings as one series of periods."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal

from analysis.statements.bridge import bridged
from analysis.statements.checklists import checklist
from analysis.statements.company import CompanyStatements, Query
from analysis.statements.continuity import disagreements_between_files, period_findings, thousandfold_jumps
from analysis.statements.filing import THOUSANDS, Filing, FilingColumn, Finding, Severity
from analysis.statements.periods import dated_periods
from analysis.statements.proof import MISTYPED, Proof, prove
from analysis.statements.sums import SumRule
from analysis.statements.versions import FiledPeriod, merge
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
    for index, filing in enumerate(filings):
        if filing.ico not in (None, ico):
            message = OTHER_COMPANY.format(other=filing.ico, ico=ico)
            findings.append(_about(filing, Finding(Severity.ERROR, message, "other_company")))
            continue
        dated = replace(filing, periods=dated_periods(filing, own))
        proof = prove(dated)
        proved[index] = dated, proof
        accounts += _filed_periods(index, dated, proof)
        found = [_about(filing, each) for each in (*filing.findings, *_assumptions(dated), *proof.findings)]
        findings += found
        asked += _typing_errors(index, found)
    periods = [merge(same_end, choices or {}) for same_end in _by_end(accounts)]
    asked += [*thousandfold_jumps(accounts), *(q for period in periods for q in disagreements_between_files(period))]
    queries = {query.key: query for query in asked if query.key not in answered}
    findings += [Finding(Severity.WARNING, query.message, query.code) for query in queries.values()]
    newest_first = sorted(own, key=_last_day, reverse=True)
    return CompanyStatements(
        periods=tuple(periods),
        name=next((filing.company_name for filing in newest_first if filing.company_name), None),
        ico=ico,
        nace=next((filing.nace for filing in newest_first if filing.nace), None),
        findings=tuple(dict.fromkeys([*findings, *period_findings(periods)])),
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
    if filing.layout == "pre2016":
        yield Finding(Severity.INFO, OLD_LAYOUT, "bridged")


def _filed_periods(index: int, filing: Filing, proof: Proof) -> Iterator[FiledPeriod]:
    scale = Decimal(filing.unit or THOUSANDS) / THOUSANDS
    rounding = ROUNDING * max(scale, Decimal(1))
    for position, period in enumerate(filing.periods):
        if period.end is None or not (figures := bridged(filing, position, proof)):
            continue
        unverified = frozenset(key for key, f in figures.items() if any(ref in proof.unverified for ref, _ in f.cells))
        yield FiledPeriod(
            index,
            filing.name,
            period.end,
            period.months,
            period.comparative,
            filing.currency,
            rounding,
            figures,
            unverified,
            {
                check.line: check.difference * scale
                for check in proof.checks
                if check.broken and check.rule == SumRule.PARTS and check.column == FilingColumn(position)
            },
        )


def _by_end(accounts: Sequence[FiledPeriod]) -> list[list[FiledPeriod]]:
    grouped = defaultdict(list)
    for account in accounts:
        grouped[account.end].append(account)
    return [grouped[end] for end in sorted(grouped)]
