"""The facilities: their terms and schedules, the company's other debts, and the collateral."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import groupby

from django.utils.translation import gettext as _

from analysis.lending import (
    Appraisal,
    DayCount,
    DebtKind,
    ExistingDebt,
    LendingUnit,
    Loan,
    LoanRequest,
    Repayment,
    Schedule,
)
from analysis.lending.units import ZERO
from analysis.text import day, percent
from creditapp.applications.verdict.blocks import (
    Block,
    FactsBlock,
    ProseBlock,
    TableBlock,
    TableColumn,
    TableRow,
    numeric,
    row,
    sentences,
)
from creditapp.applications.verdict.parts.figures import UNKNOWN, amount, money, share
from creditapp.debts.granted import lender_of

MOST_PRINTED_INSTALMENTS = 72
MOST_DEBTS_IN_BRIEF = 8


def facilities(request: LoanRequest) -> TableBlock:
    """A row for each, and their total where there are several."""
    rows = [
        row(
            one.product.label,
            amount(one.amount),
            _rate(one, briefly=True),
            LendingUnit.MONTHS.show(one.months),
            "; ".join([_repayment(one), *_particulars(one)]),
        )
        for one in request.facilities
    ]
    if request.further_facilities:
        rows.append(row(_("Total"), amount(request.total), "", "", "", strong=True))
    figures = numeric(_("Amount (CZK)"), _("Rate"), _("Maturity"))
    return TableBlock(_("Request"), [TableColumn(_("Product")), *figures, TableColumn(_("Repayment"), share=1)], rows)


def _repayment(loan: Loan) -> str:
    often = str(loan.frequency.label).lower()
    if loan.is_line:
        return _("At maturity, interest %(often)s") % {"often": often}
    return f"{loan.repayment.label}, {often}"


def _rate(loan: Loan, *, briefly: bool = False) -> str:
    if loan.margin is None:
        return share(loan.rate)
    if briefly and loan.base_name:
        return f"{loan.base_name} + {share(loan.margin)} = {share(loan.rate)}"
    base = f"{loan.base_name} {share(loan.base_rate)}".strip()
    return f"{share(loan.rate)} ({base} + {share(loan.margin)})"


def _particulars(loan: Loan) -> Iterator[str]:
    if _has_grace(loan):
        yield _("grace of %(months)s") % {"months": LendingUnit.MONTHS.show(loan.grace_months)}
    if loan.drawings:
        yield _("drawn in stages by %(day)s") % {"day": day(max(one.on for one in loan.drawings))}
    if loan.day_count != DayCount.THIRTY_360:
        yield str(loan.day_count.label)


def _has_grace(loan: Loan) -> bool:
    return bool(loan.grace_months) and loan.method not in (Repayment.BULLET, Repayment.MANUAL)


def terms(appraisal: Appraisal) -> FactsBlock:
    request, schedules, pledged = appraisal.request, appraisal.schedules, appraisal.collateral
    if request.further_facilities:
        pairs = [(str(one.product.label), _in_brief(one)) for one in request.facilities]
        pairs.append((_("Total"), money(request.total)))
    else:
        pairs = _terms_of(request.loan, appraisal.schedule)
    pairs.append((_("Total interest"), money(sum((one.total_interest for one in schedules), ZERO))))
    pairs.append((_("Total fees"), money(sum((one.total_fees for one in schedules), ZERO))))
    if request.refinanced:
        pairs.append((_("Refinances"), money(request.refinanced)))
    secured = _("%(share)s of the loan, after haircuts") % {"share": percent(pledged.cover, 0)}
    return FactsBlock(_("Request"), [*pairs, (_("Collateral"), secured if pledged.items else _("Unsecured"))])


def _in_brief(loan: Loan) -> str:
    figures = [money(loan.amount), _rate(loan), str(LendingUnit.MONTHS.show(loan.months))]
    return "; ".join([*figures, *([] if loan.is_line else [_repayment(loan).lower()]), *_particulars(loan)])


def _terms_of(loan: Loan, schedule: Schedule) -> list[tuple[str, str]]:
    pairs = [
        (_("Product"), str(loan.product.label)),
        (_("Limit") if loan.is_line else _("Amount"), money(loan.amount)),
        (_("Interest rate"), _("%(rate)s a year") % {"rate": _rate(loan)}),
        (_("Term"), str(LendingUnit.MONTHS.show(loan.months))),
        (_("Repayment"), _repayment(loan)),
        (_("Drawn and due"), f"{day(loan.start)} – {day(schedule.instalments[-1].due)}"),
    ]
    if loan.day_count != DayCount.THIRTY_360:
        pairs.append((_("Day count"), str(loan.day_count.label)))
    if loan.first_payment:
        pairs.append((_("First payment on"), str(day(loan.first_payment))))
    if loan.drawings:
        pairs.append((_("Drawn in stages by"), str(day(max(one.on for one in loan.drawings)))))
    if _has_grace(loan):
        pairs.append((_("Grace period"), str(LendingUnit.MONTHS.show(loan.grace_months))))
    if loan.method is Repayment.PROGRESSIVE:
        pairs.append((_("Payments grow by"), _("%(rate)s a year") % {"rate": share(loan.growth)}))
    return pairs


def schedule_tables(appraisal: Appraisal, *, abridged: bool = False) -> list[Block]:
    """Abridged, a long schedule gives the instalments after its first twelve as a row for each calendar year."""
    request = appraisal.request
    return [
        _schedule_table(
            f"{loan.product.label}, {money(loan.amount)}" if request.further_facilities else "",
            loan,
            schedule,
            abridged,
        )
        for loan, schedule in zip(request.facilities, appraisal.schedules, strict=True)
    ]


def _schedule_table(heading: str, loan: Loan, schedule: Schedule, abridged: bool) -> TableBlock:
    by_year = abridged and len(schedule.instalments) > MOST_PRINTED_INSTALMENTS

    def in_haler(*values: Decimal | None) -> list[str]:
        return ["" if value is None else amount(value, 2) for value in values]

    upfront = in_haler(None, None, loan.upfront_fee, loan.upfront_fee, loan.drawn_by(loan.start))
    rows = [row("", day(loan.start), *upfront)] if loan.upfront_fee else []
    for _key, run in groupby(
        schedule.instalments, lambda one: (one.due.year, None if by_year and one.number > 12 else one.number)
    ):
        paid = list(run)
        first, last = paid[0], paid[-1]
        sums = map(sum, zip(*((one.principal, one.interest, one.fee, one.payment) for one in paid), strict=True))
        when = (first.number, day(first.due)) if first is last else (f"{first.number}–{last.number}", last.due.year)
        rows.append(row(*when, *in_haler(*map(Decimal, sums), last.balance)))
    totals = in_haler(loan.amount, schedule.total_interest, schedule.total_fees, schedule.total_paid, None)
    headings = (_("Due on"), _("Principal"), _("Interest"), _("Fee"), _("Payment"), _("Still owed"))
    columns = [TableColumn(_("No.")), *(TableColumn(name, numeric=True, share=1) for name in headings)]
    drawn = "; ".join(
        f"{day(one.on)}: {amount(one.amount, 2)}" for one in sorted(loan.drawings, key=lambda one: one.on)
    )
    note = [
        _("In CZK. Interest runs on actual days in a year of 360; the last payment settles the rounding.")
        if loan.day_count == DayCount.ACTUAL_360
        else _("In CZK. Interest runs on months of 30 days; the last payment settles the rounding."),
        loan.is_line and _("The line is taken as fully drawn."),
        loan.margin is not None and _("The floating rate is taken to stay at %(rate)s.") % {"rate": _rate(loan)},
        drawn and _("Drawn on %(drawings)s.") % {"drawings": drawn},
    ]
    return TableBlock(heading, columns, [*rows, row(_("Total"), "", *totals, strong=True)], sentences(note))


def existing_debts(appraisal: Appraisal) -> Block:
    heading, request = _("Existing loans and leases"), appraisal.request
    debts = (*(request.existing or ()), *request.other_facilities)
    remarks = [
        request.existing == () and _("None were declared."),
        appraisal.reconciliation.message,
        request.principal_due is not None
        and _("Principal due within a year: %(amount)s in total.") % {"amount": money(request.principal_due)},
        request.other_facilities and _("Loans from this bank that the balance sheet does not show are counted on top."),
    ]
    if not debts:
        return ProseBlock(heading, [sentences(remarks)])
    columns = [TableColumn(_("Lender"), share=1), *numeric(_("Owed"), _("Rate"), _("Principal a year"), _("Maturity"))]
    rows = [
        row(
            _described(debt),
            amount(debt.balance),
            share(debt.rate),
            amount(debt.yearly_principal or None),
            day(debt.maturity) if debt.maturity else UNKNOWN,
        )
        for debt in debts
    ]
    reported = _("Financial debt in the balance sheet: %(amount)s.") % {
        "amount": money(appraisal.reconciliation.reported)
    }
    return TableBlock(
        heading,
        columns,
        rows,
        _("In CZK."),
        sentences([appraisal.reconciliation.reported is not None and reported, *remarks]),
    )


def debts_in_brief(appraisal: Appraisal) -> tuple[Block, list[Block]]:
    """What the committee reads, and what goes to an annex: a long list is summed by lender."""
    listed, request = existing_debts(appraisal), appraisal.request
    if not isinstance(listed, TableBlock) or len(listed.rows) <= MOST_DEBTS_IN_BRIEF:
        return listed, []
    debts, by_lender = (*(request.existing or ()), *request.other_facilities), defaultdict(list)
    for debt in debts:
        by_lender[lender_of(debt)].append(debt)

    def summed(name: str, some: Sequence[ExistingDebt], *, strong: bool = False) -> TableRow:
        parts = (
            (one.balance, one.limit or ZERO, one.balance * one.refinanced, one.balance * one.overdue) for one in some
        )
        return row(name, len(some), *(amount(sum(each) or None) for each in zip(*parts, strict=True)), strong=strong)

    lenders = sorted(by_lender.items(), key=lambda pair: -sum(debt.balance for debt in pair[1]))
    headings = numeric(_("Debts"), _("Owed"), _("Limits of lines"), _("To be refinanced"), _("Overdue"))
    rows = [*(summed(*pair) for pair in lenders), summed(_("Total"), debts, strong=True)]
    note = sentences([listed.note, _("An annex lists each debt.")])
    brief = replace(listed, columns=[listed.columns[0], *headings], rows=rows, note=note)
    return brief, [replace(listed, heading="", conclusion="")]


def _described(debt: ExistingDebt) -> str:
    remarks = [
        "" if debt.kind is DebtKind.TERM_LOAN else str(debt.kind.label).lower(),
        _("limit %(amount)s") % {"amount": money(debt.limit)} if debt.limit else "",
        _("to be refinanced") if debt.refinanced else "",
        _("subordinated") if debt.subordinated else "",
        _("overdue") if debt.overdue else "",
    ]
    return f"{lender_of(debt)} ({'; '.join(filter(None, remarks))})" if any(remarks) else lender_of(debt)


def collateral(appraisal: Appraisal) -> Block:
    cover = appraisal.collateral
    if not cover.items:
        return ProseBlock(_("Collateral"), [_("No collateral was entered; the loan is unsecured.")])
    headings = numeric(_("Market value"), _("Haircut"), _("Prior claims"), _("Lending value"))
    rows = [
        row(
            f"{item.collateral.description} ({str(item.collateral.kind.label).lower()})",
            amount(item.collateral.value),
            share(item.haircut),
            amount(item.collateral.prior_claims),
            amount(item.lending_value),
        )
        for item in cover.items
    ]
    total = row(_("Total"), "", "", "", amount(cover.lending_value), strong=True)
    conclusion = _("Collateral covers %(share)s of the loan and leaves %(amount)s unsecured.") % {
        "share": percent(cover.cover),
        "amount": money(cover.unsecured),
    }
    note = sentences([_("In CZK."), _("Collateral changes the conditions, never the recommendation.")])
    return TableBlock(
        _("Collateral"), [TableColumn(_("Description"), share=1), *headings], [*rows, total], note, conclusion
    )
