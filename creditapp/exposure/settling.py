from decimal import Decimal

from django.utils import timezone

from analysis.stored import dump
from creditapp.companies.models import Company
from creditapp.debts.granted import rows_by_facility
from creditapp.debts.models import Debt


def settle_refinanced(company: Company, reference: str, amount: Decimal) -> None:
    """Part of recording a signed contract: the bank's own facilities that it repays leave the exposure.

    No more leaves than the new `amount`, which is what the approver's limit was held against.
    """
    today = timezone.localdate()
    for loan in company.watched_loans.owed().select_for_update().order_by("pk"):
        rows = rows_by_facility(loan.facilities, Debt.objects.filter(reference=loan.reference))
        refinanced = [index for index, row in rows.items() if reference in row.refinanced_in]
        if not refinanced:
            continue
        amendments = [facility.amendment for facility in loan.facilities]
        for index in refinanced:
            committed = loan.facilities[index].committed(today)
            repaid = min(committed, amount)
            amendments[index], amount = loan.facilities[index].lowered_to(committed - repaid, today), amount - repaid
        loan.amendments = [dump(amendment) for amendment in amendments]
        loan.review_on = loan.review_on if any(amendment.share for amendment in amendments) else None
        loan.save(update_fields=["amendments", "review_on"])
