"""Sentences about a filing's sums."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from analysis.statements.filing import Amount, Filing, FilingColumn, Finding, LeftOut, Severity
from analysis.statements.lines import LAYOUTS
from analysis.statements.sums import SumCheck, SumOutcome, SumRule
from analysis.statements.worksheet import prints_costs_negative
from analysis.text import Text, counted, day, joined, number

SENTENCES = {
    SumRule.PARTS: Text(
        "{line} ({column}) is {stated}, but its parts add up to {computed}.",
        "{line} ({column}) činí {stated}, ale součet dílčích položek je {computed}.",
    ),
    SumRule.NET: Text(
        "{line} ({column}) is {stated} net, but gross less adjustment is {computed}.",
        "{line} ({column}) činí netto {stated}, ale brutto po odečtení korekce je {computed}.",
    ),
    SumRule.BALANCE: Text(
        "Total assets ({column}) are {stated}, but equity and liabilities are {computed}.",
        "Aktiva celkem ({column}) činí {stated}, ale pasiva celkem {computed}.",
    ),
    SumRule.PROFIT: Text(
        "The profit or loss ({column}) is {stated} in the balance sheet, but {computed} in the income statement.",
        "Výsledek hospodaření ({column}) činí v rozvaze {stated}, ale ve výkazu zisku a ztráty {computed}.",
    ),
    SumRule.CASH: Text(
        "Closing cash ({column}) is {stated} in the cash flow, but {computed} in the balance sheet.",
        "Konečný stav peněžních prostředků ({column}) činí v přehledu o peněžních tocích {stated}, "
        "ale v rozvaze {computed}.",
    ),
}
AMOUNTS = {Amount.GROSS: Text("gross", "brutto"), Amount.ADJUSTMENT: Text("adjustment", "korekce")}
ROUNDED = Text(
    "Sums that are off by 1 or 2, which is rounding: {count}.",
    "Počet součtů, které se vlivem zaokrouhlení liší o 1 nebo 2: {count}.",
)
UNMATCHED = Text(
    "Rows with amounts that matched no line and are not in the figures: {labels}.",
    "Řádky s částkami, které nebyly přiřazeny k žádné položce a nejsou v údajích zahrnuty: {labels}.",
)
LEFT_OUT = Text(
    "Amounts that were not read, and may belong in the figures: {what}.",
    "Částky, které nebyly načteny a mohou do údajů patřit: {what}.",
)
PASSED_OVER = Text("Amounts left out of the figures: {what}.", "Částky, které nejsou v údajích zahrnuty: {what}.")
NO_LABEL = Text("a row without a label", "řádek bez textu")
NEGATIVE_COSTS = Text(
    "Costs are printed with a minus; their signs were turned to those of the statutory form.",
    "Náklady jsou uvedeny se znaménkem minus; znaménka byla převedena podle zákonného výkazu.",
)
MOST_LABELS = 10


def amount(value: Decimal) -> Text:
    return number(value, 0 if value == value.to_integral_value() else 2)


def column_name(filing: Filing, column: FilingColumn) -> Text:
    period = filing.periods[column.period]
    undated = Text("prior period", "minulé období") if period.comparative else Text("current period", "běžné období")
    name = day(period.end) if period.end else undated
    return joined([name, AMOUNTS[column.amount]]) if column.amount in AMOUNTS else name


def describe(filing: Filing, check: SumCheck) -> Text:
    """Why a sum is broken, in a sentence."""
    return SENTENCES[check.rule].format(
        line=LAYOUTS[filing.layout].lines[check.line].label,
        column=column_name(filing, check.column),
        stated=amount(check.stated),
        computed=amount(check.computed),
    )


def left_out_name(left_out: LeftOut) -> Text:
    first = left_out.amounts[0].source
    place = Text("page {page}", "strana {page}").format(page=first.page) if first.page else first.place
    count = counted(left_out.count, ("amount", "amounts"), ("částka", "částky", "částek"))
    return Text("{what} ({count}, from {place})", "{what} ({count}, první: {place})").format(
        what=left_out.what, count=count, place=place
    )


def filing_notes(filing: Filing, checks: Sequence[SumCheck]) -> Iterator[Finding]:
    if rounded := sum(check.outcome == SumOutcome.ROUNDING and check.rule != SumRule.OPTIONAL for check in checks):
        yield Finding(Severity.INFO, ROUNDED.format(count=rounded), "rounding")
    unmatched = [row for row in filing.rows if row.line is None and row.has_amounts and not row.dismissed]
    if unmatched:
        names = [row.label or row.marker for row in unmatched[:MOST_LABELS]]
        labels = [Text("“{row}”", "„{row}“").format(row=name) if name else NO_LABEL for name in names]
        more = [Text.same("…")] * (len(unmatched) > MOST_LABELS)
        yield Finding(Severity.WARNING, UNMATCHED.format(labels=joined(labels + more)), "unmatched_rows")
    for matters, severity, sentence, code in (
        (True, Severity.WARNING, LEFT_OUT, "amounts_left_out"),
        (False, Severity.INFO, PASSED_OVER, "amounts_passed_over"),
    ):
        if groups := [left_out_name(each) for each in filing.left_out if each.matters == matters]:
            more = [Text.same("…")] * (len(groups) > MOST_LABELS)
            yield Finding(severity, sentence.format(what=joined(groups[:MOST_LABELS] + more, "; ")), code)
    if prints_costs_negative(filing):
        yield Finding(Severity.INFO, NEGATIVE_COSTS, "negative_costs")
