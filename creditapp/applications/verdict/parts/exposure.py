"""The bank's exposure to the client and its group, and who guarantees it."""

from dataclasses import replace
from decimal import Decimal

from django.utils.translation import gettext as _

from analysis.lending.units import crowns
from creditapp.applications.verdict.blocks import Block, TableBlock, TableColumn, TonedText, numeric, row, sentences
from creditapp.applications.verdict.parts.figures import UNKNOWN, amount
from creditapp.exposure.positions import Position
from creditapp.exposure.totals import Exposure


def summary(exposure: Exposure) -> TableBlock:
    """Before and after a request."""
    moves = {_("Requested"): exposure.requested} | ({_("Refinanced"): -exposure.released} if exposure.released else {})
    return before_and_after(exposure, moves)


def before_and_after(exposure: Exposure, moves: dict[str, Decimal]) -> TableBlock:
    """With nothing that moves it, only today's."""
    totals = [(_("Client"), exposure.client_before, exposure.client_after)]
    if exposure.has_group:
        group = _("Group (companies: %(count)s)") % {"count": exposure.group_size}
        totals.append((group, exposure.group_before, exposure.group_after))
    headings = (_("Exposure before"), *moves, _("Exposure after")) if moves else (_("Exposure today"),)
    rows = [
        row(name, *map(amount, (before, *moves.values(), after) if moves else (before,)), strong=name == totals[-1][0])
        for name, before, after in totals
    ]
    basis = _(
        "Granted loans by their schedules, lines at their limits and unsigned approvals, before collateral. "
        "Other undecided requests are not counted."
    )
    note = sentences([basis, not exposure.has_group and _("No connected clients are recorded.")])
    return TableBlock(_("The bank's exposure"), [TableColumn(_("CZK"), share=1), *numeric(*headings)], rows, note)


def in_brief(table: TableBlock) -> TableBlock:
    """For page one, where the heading shares the columns' line and the note has no room."""
    first = replace(table.columns[0], heading=f"{table.heading} ({table.columns[0].heading})")
    return replace(table, heading="", columns=[first, *table.columns[1:]], note="")


def details(exposure: Exposure) -> list[Block]:
    tables = (_positions(exposure), _guarantors(exposure))
    return [table for table in tables if table.rows]


def _positions(exposure: Exposure) -> TableBlock:
    columns = [
        TableColumn(_("Company"), share=4),
        TableColumn(_("Facility"), share=4),
        TableColumn(_("State"), share=4),
        *numeric(_("CZK")),
    ]
    rows = [
        row(one.company, sentences([one.product.label, one.reference]), _state(one), amount(one.amount))
        for one in exposure.positions
    ]
    rows += [row(_("Total"), "", "", amount(exposure.group_before), strong=True)] if len(rows) > 1 else []
    note = _("The program sees no accounts: it knows of arrears only from the register of debts, and of no prepayment.")
    moves = exposure.requested or exposure.released
    heading = _("The exposure before the decision") if moves else _("What the exposure consists of")
    return TableBlock(heading, columns, rows, note)


def _state(position: Position) -> str:
    if position.refinanced:
        return _("%(amount)s is counted in the approved loan that repays it") % {"amount": crowns(position.refinanced)}
    if position.is_marked_repaid:
        return _("Marked as repaid, not yet confirmed")
    return _("Granted") if position.is_signed else _("Approved, contract not yet signed")


def _guarantors(exposure: Exposure) -> TableBlock:
    heading = _("Guarantors beside the borrower")
    if not exposure.obligors:
        return TableBlock(heading, [], [])
    obligors, guarantors = exposure.obligors, exposure.obligors[1:]
    figures = [{str(figure.name): str(figure.shown) for figure in obligor.figures} for obligor in obligors]
    names = max(figures, key=len)
    guaranteed = (_("The whole debt") if one.guaranteed is None else crowns(one.guaranteed) for one in guarantors)
    rows = [
        row(_("Extent of the guarantee"), _("The borrower"), *guaranteed),
        row(_("Own exposure to the bank"), *(crowns(one.exposure) for one in obligors)),
        *(row(name, *(each.get(name, UNKNOWN) for each in figures)) for name in names),
    ]
    if any(one.red_flags for one in obligors):
        flags = (TonedText(sentences(one.red_flags), "bad") if one.red_flags else UNKNOWN for one in obligors)
        rows.append(row(_("Red flags"), *flags))
    is_unverified = any(shown.startswith("?") for each in figures for shown in each.values())
    note = [
        _("A guarantee lowers neither the exposure nor the cover that the borrower needs."),
        is_unverified and _("? marks a figure that is not confirmed."),
    ]
    columns = [TableColumn("", share=4), *(TableColumn(one.name, share=3) for one in obligors)]
    return TableBlock(heading, columns, rows, sentences(note))
