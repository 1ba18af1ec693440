"""What only shows when files and years are laid side by side."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import combinations, pairwise

from analysis.statements.company import CompanyStatements, PeriodFigures, Query
from analysis.statements.filing import Finding, Severity
from analysis.statements.lines import CATALOGUE, Statement
from analysis.statements.periods import LONGEST_PERIOD, calendar_months_apart
from analysis.statements.sums import SumRule
from analysis.statements.versions import FiledPeriod
from analysis.statements.wording import SENTENCES, amount
from analysis.statements.worksheet import ROUNDING
from analysis.text import Text, counted, day, joined

JUMP = 200  # a thousandfold error still shows in a company that shrank to a fifth
SIZES = ("total_assets", "sales")
SIDES = (("fixed_assets", "current_assets", "accrued_assets"), ("equity", "liabilities", "accrued_liabilities"))
UNSTATED_SHARE = Decimal("0.1")  # of the total, for accruals that a short table leaves out

THOUSANDFOLD = Text(
    "{line}: {small} at {small_end} in {small_file}, but {large} at {large_end} in {large_file}. "
    "Check whether one of them is in another unit.",
    "{line}: {small} k {small_end} v souboru {small_file}, ale {large} k {large_end} v souboru {large_file}. "
    "Ověřte, zda některý z údajů není v jiných jednotkách.",
)
DISAGREE = Text(
    "{sum} Check that the files belong together and have the right units.",
    "{sum} Ověřte, že soubory patří k sobě a mají správné jednotky.",
)
RESTATED = Text(
    "The files disagree about {end} ({statements}). {line}: {values}. The figures of {used} are used.",
    "Soubory se liší v údajích k {end} ({statements}). {line}: {values}. Použity jsou údaje ze souboru {used}.",
)
UNUSUAL_LENGTH = Text("The period to {end} lasts {months}.", "Období končící {end} trvá {months}.")
OVERLAP = Text(
    "The period to {end} overlaps the one to {before}; check their dates and lengths.",
    "Období končící {end} se překrývá s obdobím končícím {before}; ověřte jejich data a délku.",
)
ONLY_CASH_FLOW = Text(
    "For {end} there is only a cash flow statement; add the balance sheet and the income statement.",
    "K {end} je k dispozici jen přehled o peněžních tocích; doplňte rozvahu a výkaz zisku a ztráty.",
)
CURRENCIES = Text(
    "The statements are in different currencies ({currencies}), and amounts are not converted.",
    "Výkazy jsou v různých měnách ({currencies}) a částky nejsou přepočteny.",
)


def thousandfold_jumps(accounts: Sequence[FiledPeriod]) -> Iterator[Query]:
    asked = set()
    for left, right in combinations(sorted(accounts, key=lambda account: account.end), 2):
        if left.scope is not right.scope:  # A holding company can be a thousandth of its group.
            continue
        if left.currency != right.currency or calendar_months_apart(left.end, right.end) > 2 * LONGEST_PERIOD:
            continue
        line = next((key for key in SIZES if _size(left, key) and _size(right, key)), None)
        if line is None:
            continue
        small, large = sorted((left, right), key=lambda account: _size(account, line))
        files = frozenset((small.filing, large.filing))
        if _size(large, line) >= JUMP * _size(small, line) and files not in asked:
            asked.add(files)
            yield _jump(line, small, large)


def _size(account: FiledPeriod, key: str) -> Decimal:
    return abs(account.figures[key].value) if key in account.figures else Decimal(0)


def _jump(line: str, small: FiledPeriod, large: FiledPeriod) -> Query:
    message = THOUSANDFOLD.format(
        line=CATALOGUE[line].label,
        small=amount(_size(small, line)),
        small_end=day(small.end),
        small_file=small.name,
        large=amount(_size(large, line)),
        large_end=day(large.end),
        large_file=large.name,
    )
    key = f"thousandfold:{small.end}:{_size(small, line):.0f}:{large.end}:{_size(large, line):.0f}"
    return Query(key, message, tuple(sorted({small.filing, large.filing})))


def disagreements_between_files(period: PeriodFigures) -> Iterator[Query]:
    """The checks between statements, where the two sides came in different files.

    They wait while a version is still to be chosen: one statement may be restated, and the other not yet.
    """
    if any(restatement.is_open for restatement in period.restatements):
        return
    for rule, keys in (
        (SumRule.BALANCE, ("total_assets", "total_equity_and_liabilities")),
        (SumRule.PROFIT, ("current_year_result", "net_profit")),
    ):
        left, right = (period.figures[key] for key in keys)
        files = {origin.filing for key in keys for origin in period.sources.get(key, ())}
        if left is not None and right is not None and len(files) > 1 and abs(left - right) > ROUNDING:
            sentence = SENTENCES[rule].format(column=day(period.end), stated=amount(left), computed=amount(right))
            key = f"{rule}:{period.end}:{left:.0f}:{right:.0f}"
            yield Query(key, DISAGREE.format(sum=sentence), tuple(sorted(files)))


def unbalanced_without_totals(period: PeriodFigures) -> Iterator[Query]:
    """A file may print both sides of the balance sheet and neither total, and then no sum compares them."""
    assets, sources = ([period.figures[key] for key in keys] for keys in SIDES)
    known = [value for value in (*assets[:2], *sources[:2]) if value is not None]
    has_totals = None not in (period.figures["total_assets"], period.figures["total_equity_and_liabilities"])
    if len(known) < 4 or has_totals:
        return
    left, right = (sum(filter(None, side), Decimal(0)) for side in (assets, sources))
    if abs(left - right) > UNSTATED_SHARE * max(left, right) + ROUNDING:
        sentence = SENTENCES[SumRule.BALANCE].format(
            column=day(period.end), stated=amount(left), computed=amount(right)
        )
        files = {origin.filing for keys in SIDES for key in keys for origin in period.sources.get(key, ())}
        yield Query(f"unbalanced:{period.end}:{left:.0f}:{right:.0f}", sentence, tuple(sorted(files)))


def period_findings(statements: CompanyStatements) -> Iterator[Finding]:
    periods = statements.periods
    for period in statements.every_period:
        yield from _restatements(period)
    for period in periods:
        if period.months != 12:
            months = counted(period.months, ("month", "months"), ("měsíc", "měsíce", "měsíců"))
            yield Finding(Severity.INFO, UNUSUAL_LENGTH.format(end=day(period.end), months=months), "period_length")
    for before, period in pairwise(periods):
        if calendar_months_apart(before.end, period.end) < period.months:
            yield Finding(Severity.WARNING, OVERLAP.format(end=day(period.end), before=day(before.end)), "overlap")
    for period in statements.every_period[-1:]:
        known = {CATALOGUE[key].statement for key, value in period.figures.items() if value is not None}
        if known == {Statement.CASH_FLOW}:
            yield Finding(Severity.WARNING, ONLY_CASH_FLOW.format(end=day(period.end)), "statements_missing")
    currencies = sorted({period.currency for period in statements.every_period})
    if len(currencies) > 1:
        yield Finding(Severity.WARNING, CURRENCIES.format(currencies=", ".join(currencies)), "currencies")


def _restatements(period: PeriodFigures) -> Iterator[Finding]:
    for restatement in period.restatements:
        line = restatement.lines[0]
        values = [
            Text("{value} in {name}", "{value} v souboru {name}").format(
                value=joined([amount(value), Text.same(version.currency)], " ") if version.currency else amount(value),
                name=version.name,
            )
            for version in restatement.versions
            if (value := version.figures[line]) is not None
        ]
        message = RESTATED.format(
            end=day(period.end),
            statements=joined(statement.label for statement in restatement.statements),
            line=CATALOGUE[line].label,
            values=joined(values, "; "),
            used=next(version.name for version in restatement.versions if version.filing == restatement.used),
        )
        yield Finding(Severity.WARNING if restatement.is_open else Severity.INFO, message, "restated")
