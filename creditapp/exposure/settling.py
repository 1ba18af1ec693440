from decimal import Decimal

from analysis.stored import amended, dump
from creditapp.companies.models import Company
from creditapp.debts.models import Debt
from creditapp.exposure.positions import rows_by_facility


def settle_refinanced(company: Company, reference: str) -> None:
    """Part of recording a signed contract: the bank's own facilities that it repays leave the exposure."""
    for loan in company.watched_loans.filter(ended_at=None).select_for_update().order_by("pk"):
        rows = rows_by_facility(loan.facilities, Debt.objects.filter(reference=loan.reference).order_by("pk"))
        repaid = {index for index, row in rows.items() if reference in row.refinanced_in}
        if not repaid:
            continue
        amendments = [
            amended(facility.amendment, share=Decimal(0)) if index in repaid else facility.amendment
            for index, facility in enumerate(loan.facilities)
        ]
        loan.amendments = [dump(amendment) for amendment in amendments]
        loan.review_on = loan.review_on if any(amendment.share for amendment in amendments) else None
        loan.save(update_fields=["amendments", "review_on"])
