"""A trial balance as statements: each account on its line, proved by debits equalling credits."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from analysis.statements.accounts import LINES, Ambiguity, chart_account, debit_sign, is_in_statements, usual_line
from analysis.statements.company import Query
from analysis.statements.filing import CellRef, Filing, FilingColumn, FilingRow, Finding, Severity
from analysis.statements.lines import Statement
from analysis.statements.wording import amount
from analysis.statements.worksheet import ROUNDING, ZERO, WorksheetFigure
from analysis.text import Text, joined

BALANCE = FilingColumn(0)
ACCOUNT_QUERY = "account"

UNBALANCED = Text(
    "Debit balances add up to {debits} and credit balances to {credits}, a difference of {difference}. "
    "An account is missing or misread, or the books do not balance; the figures are unverified.",
    "Zůstatky na straně Má dáti činí {debits} a na straně Dal {credits}, rozdíl je {difference}. "
    "Některý účet chybí nebo byl přečten chybně, anebo účetnictví nesouhlasí; údaje jsou neověřené.",
)
UNPROVED = Text("Debits do not equal credits.", "Strana Má dáti se nerovná straně Dal.")
WHICH_LINE = Text(
    "{file}: account {number} “{name}” is shown under “{line}”. {doubt}: confirm it or choose another line.",
    "{file}: účet {number} „{name}“ je vykázán v položce „{line}“. {doubt}: potvrďte to, nebo zvolte jinou položku.",
)
OUTSIDE = Text(
    "Closing and off-balance-sheet accounts are in no statement: {numbers}.",
    "Závěrkové a podrozvahové účty nejsou v žádném výkazu: {numbers}.",
)
NO_DEPRECIATION = Text(
    "No depreciation has been booked, though the company has assets to depreciate, so the profit is overstated.",
    "Nejsou zaúčtovány odpisy, přestože společnost má odpisovaný majetek; zisk je proto nadhodnocen.",
)
NO_TAX = Text(
    "No income tax has been booked, so the profit is before tax.",
    "Není zaúčtována daň z příjmů, zisk je tedy před zdaněním.",
)
NO_INVENTORY_CHANGE = Text(
    "The company holds its own products or work in progress, but has booked no change in them.",
    "Společnost má zásoby vlastní výroby, ale nezaúčtovala změnu jejich stavu.",
)
NO_COST_OF_GOODS = Text(
    "Goods have been sold with no cost booked for them, so the profit may be overstated.",
    "Zboží bylo prodáno bez zaúčtovaných nákladů na ně; zisk může být nadhodnocen.",
)
NO_INTEREST = Text(
    "The company has bank loans, but has booked no interest.", "Společnost má bankovní úvěry, ale nezaúčtovala úroky."
)
NO_INSTALMENTS = Text(
    "Long-term loans include the next twelve months' instalments, which closed statements show as short-term.",
    "Dlouhodobé úvěry zahrnují i splátky příštích dvanácti měsíců, které závěrka vykazuje jako krátkodobé.",
)
NOT_CLEARED = Text(
    "Accounts that a closing clears still have a balance: {numbers}.",
    "Účty, které se při uzávěrce vyrovnávají, mají stále zůstatek: {numbers}.",
)
_CLEARED_AT_CLOSING = ("111", "131", "395")
# Loans to and from owners and others, whose term the chart only guesses. Trade debts are short-term as a rule.
_TERM_IN_DOUBT = ("351", "352", "354", "355", "361", "362", "365", "378", "379", "471", "472", "479")
_MATERIAL = Decimal("0.02")  # of total assets
_MOST_NAMED = 10


@dataclass(frozen=True, slots=True)
class Sides:
    """The balances of the accounts that are in the statements, in the filing's unit."""

    debits: Decimal
    credits: Decimal
    rounding: Decimal

    @property
    def difference(self) -> Decimal:
        return self.debits - self.credits

    @property
    def agree(self) -> bool:
        return abs(self.difference) <= self.rounding


def balance_of(row: FilingRow) -> Decimal:
    return row.cells[BALANCE].value or ZERO


def placed(filing: Filing, chosen: Mapping[str, str] | None = None) -> Filing:
    """With each account on the line that a person has chosen for its number, or else on the usual one."""
    if not filing.is_trial_balance:
        return filing
    netted: dict[str, Decimal] = defaultdict(Decimal)
    for row in filing.rows:
        netted[row.marker[:3]] += balance_of(row)

    def on_its_line(row: FilingRow) -> FilingRow:
        if not is_in_statements(row.marker):
            return replace(row, line=None, dismissed=True)
        # Input and output VAT are one debt, but an overdraft is a loan whatever the other bank accounts hold.
        balance = balance_of(row) if row.marker.startswith("22") else netted[row.marker[:3]]
        line = (chosen or {}).get(row.marker) or usual_line(row.marker, row.label, balance)
        return replace(row, line=line, statement=LINES[line].statement, dismissed=False)

    return replace(filing, rows=tuple(map(on_its_line, filing.rows)))


def sides(filing: Filing) -> Sides:
    balances = [balance_of(row) for row in filing.rows if row.line]
    # Balances printed without decimals were rounded one by one.
    is_rounded = all(balance == balance.to_integral_value() for balance in balances)
    rounding = max(Decimal(len(balances)).sqrt(), Decimal(ROUNDING)) if is_rounded else Decimal(1)
    return Sides(sum((b for b in balances if b > 0), ZERO), -sum((b for b in balances if b < 0), ZERO), rounding)


def unverified_balances(filing: Filing) -> dict[CellRef, Text]:
    """Every balance while the sides differ. No sum proves an account's number."""
    cells = {ref: cell for ref, cell in filing.cells() if filing.rows[ref.row].line and not cell.confirmed}
    misnumbered = {ref: reason for ref in cells if (reason := filing.rows[ref.row].unverified_reason)}
    if sides(filing).agree:
        return misnumbered
    return {ref: cell.unverified_reason or UNPROVED for ref, cell in cells.items()} | misnumbered


def account_figures(filing: Filing) -> dict[str, WorksheetFigure]:
    """In the filing's unit. A line with no account is nil, in a statement that has accounts at all."""
    own: dict[str, list[tuple[CellRef, int]]] = defaultdict(list)
    for index, row in enumerate(filing.rows):
        if row.line and balance_of(row):
            own[row.line].append((CellRef(index, BALANCE), debit_sign(row.line)))
    has_balance_sheet = any(LINES[key].statement is not Statement.INCOME for key in own)
    has_income = sides(filing).agree or any(LINES[key].statement is Statement.INCOME for key in own)
    figures: dict[str, WorksheetFigure] = {}

    def add_up(key: str, *, is_known: bool) -> WorksheetFigure:
        # An allowance against a whole group of assets leaves the net amounts of its lines unknown.
        parts = [(add_up(part, is_known=is_known and not own.get(key)), sign) for part, sign in LINES[key].terms]
        cells = (*own.get(key, ()), *((ref, sign * inner) for part, sign in parts for ref, inner in part.cells))
        figure = WorksheetFigure(sum((sign * balance_of(filing.rows[ref.row]) for ref, sign in cells), ZERO), cells)
        if is_known:
            figures[key] = figure
        return figure

    own["current_year_result"] = list(add_up("net_profit", is_known=has_income).cells)
    for total in ("total_assets", "total_equity_and_liabilities"):
        add_up(total, is_known=has_balance_sheet)
    return figures


def trial_balance_findings(filing: Filing) -> Iterator[Finding]:
    if not (totals := sides(filing)).agree:
        amounts = {"debits": totals.debits, "credits": totals.credits, "difference": abs(totals.difference)}
        message = UNBALANCED.format(**{name: amount(value) for name, value in amounts.items()})
        yield Finding(Severity.WARNING, message, "unbalanced")
    if outside := [row for row in filing.rows if row.line is None and balance_of(row)]:
        yield Finding(Severity.INFO, OUTSIDE.format(numbers=_numbers(outside)), "accounts_left_out")
    yield from not_yet_booked(filing)


def not_yet_booked(filing: Filing) -> Iterator[Finding]:
    """What the closing of the books will still change."""
    figures = defaultdict(Decimal, {key: figure.value for key, figure in account_figures(filing).items()})
    depreciable = sum(balance_of(row) for row in filing.rows if row.marker[:2] in ("01", "02", "07", "08"))
    own_stock = figures["work_in_progress"] + figures["finished_products"]
    loans = figures["long_term_bank_loans"] + figures["short_term_bank_loans"]
    lacks = (
        (Severity.WARNING, NO_DEPRECIATION, "no_depreciation", depreciable, "permanent_fixed_asset_adjustments"),
        (Severity.WARNING, NO_TAX, "no_income_tax", figures["profit_before_tax"], "income_tax"),
        (Severity.WARNING, NO_COST_OF_GOODS, "no_cost_of_goods", figures["goods_sales"], "cost_of_goods_sold"),
        (Severity.WARNING, NO_INTEREST, "no_interest", loans, "interest_expense"),
        (Severity.INFO, NO_INVENTORY_CHANGE, "no_inventory_change", own_stock, "own_inventory_change"),
    )
    for severity, message, code, cause, line in lacks:
        if cause > 0 and figures.get(line) == 0:
            yield Finding(severity, message, code)
    if figures["long_term_bank_loans"] > 0:
        yield Finding(Severity.INFO, NO_INSTALMENTS, "no_instalments")
    open_accounts = [
        row
        for synthetic in _CLEARED_AT_CLOSING
        if sum(map(balance_of, rows := [row for row in filing.rows if row.marker.startswith(synthetic)]))
        for row in rows
        if balance_of(row)
    ]
    if open_accounts:
        yield Finding(Severity.WARNING, NOT_CLEARED.format(numbers=_numbers(open_accounts)), "not_cleared")


def account_queries(index: int, filing: Filing) -> Iterator[Query]:
    """Keyed by the account's number alone, so that one answer serves all of the company's trial balances."""
    figures = account_figures(filing)
    size = next((abs(figures[key].value) for key in ("total_assets", "sales") if key in figures), ZERO)
    for row in filing.rows:
        if row.line is None or abs(balance_of(row)) <= _MATERIAL * size:
            continue
        doubt = chart_account(row.marker, row.label).ambiguity
        if doubt and (doubt in (Ambiguity.UNKNOWN, Ambiguity.CHART) or row.marker[:3] in _TERM_IN_DOUBT):
            line = LINES[row.line]
            message = WHICH_LINE.format(
                file=filing.name,
                number=row.marker,
                name=row.label,
                line=joined([Text.same(line.marker), line.label], " "),
                doubt=doubt.label,
            )
            yield Query(f"{ACCOUNT_QUERY}:{row.marker}", message, (index,))


def _numbers(rows: list[FilingRow]) -> str:
    return ", ".join(row.marker for row in rows[:_MOST_NAMED]) + (", …" if len(rows) > _MOST_NAMED else "")
