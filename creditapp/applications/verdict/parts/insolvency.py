"""Where the borrower stands in insolvency, and what its creditors could expect."""

from django.utils.translation import gettext as _

from analysis.lending import InsolvencyOutlook, InsolvencyStatus, Stage
from analysis.lending.insolvency.recovery import Payout, Recovery
from analysis.text import day, joined, percent
from creditapp.applications.verdict.blocks import (
    Block,
    FactsBlock,
    ProseBlock,
    TableBlock,
    TableColumn,
    numeric,
    row,
    sentences,
)
from creditapp.applications.verdict.parts.figures import UNKNOWN


def insolvency(status: InsolvencyStatus, outlook: InsolvencyOutlook) -> list[Block]:
    """The lenders' positions and the recovery are given only where there are or were proceedings."""
    pairs = [
        (_("Stage"), str(status.wording)),
        (_("Insolvency register checked"), str(day(status.checked_on)) if status.checked_on else _("Not checked")),
    ]
    if outlook.untested:
        pairs.append((_("Warning signs that could not be tested"), str(joined(outlook.untested, "; "))))
    if status.stage is Stage.NONE:
        return [FactsBlock(_("Insolvency"), pairs)]
    pairs += [
        (_("Reorganisation"), str(outlook.eligibility.message)),
        (_("Secured lender"), str(outlook.positions.secured)),
        (_("Unsecured lender"), str(outlook.positions.unsecured)),
        (_("New lender"), str(outlook.positions.new)),
    ]
    facts = FactsBlock(_("Insolvency"), pairs, _("This is not legal advice."))
    if outlook.recovery is None:
        return [facts, ProseBlock(_("Estimated recovery"), [sentences([_("Not estimated."), outlook.no_recovery])])]
    return [facts, _recovery(outlook.recovery)]


def _recovery(recovery: Recovery) -> TableBlock:
    def rate(payout: Payout) -> object:
        return UNKNOWN if payout.rate is None else percent(payout.rate, 0)

    outcomes = (recovery.bankruptcy, recovery.reorganisation)
    rows = [
        row(_("Secured lender"), *(rate(outcome.secured) for outcome in outcomes)),
        row(_("Unsecured lender"), *(rate(outcome.unsecured) for outcome in outcomes)),
    ]
    columns = [TableColumn("", share=1), *numeric(_("Bankruptcy"), _("Reorganisation"))]
    note = _("A rough estimate from book values and assumed haircuts, without the new loan.")
    return TableBlock(_("Estimated recovery"), columns, rows, note)
