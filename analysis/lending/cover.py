"""Debt service cover: EBITDA over the heaviest twelve months of principal and interest on all debt."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from analysis.lending.position import DebtPosition
from analysis.lending.service import DebtMonth, added, months_of_obligations, twelve_month_sums
from analysis.lending.units import add_months, to_haler
from analysis.text import Text

NO_SERVICE = Text("There is no principal or interest to cover.", "Není žádná jistina ani úrok ke krytí.")


@dataclass(frozen=True, slots=True)
class Cover:
    """`before` is the cover without the new loan. `at_most` counts only debt that is certain, so it exists even
    where `value` does not."""

    value: float | None
    reason: Text | None
    before: float | None
    at_most: float | None
    ebitda: Decimal | None
    existing_service: Decimal | None
    new_service: Decimal
    total_service: Decimal | None
    first_month: date | None
    estimated: bool


def times_covered(ebitda: Decimal | None, service: Decimal) -> float | None:
    return None if ebitda is None or service <= 0 else float(ebitda / service)


def cover_of(position: DebtPosition) -> Cover:
    loan, commitments, ebitda = position.loan, position.commitments, position.ebitda
    sums = [to_haler(service) for service in twelve_month_sums(position.all_debt, loan)]
    service = max(sums)
    first = sums.index(service)
    new_service = to_haler(twelve_month_sums(position.new, loan)[first])

    def cover_on(*debts: list[DebtMonth]) -> float | None:
        return times_covered(ebitda, to_haler(max(twelve_month_sums(added(debts), loan))))

    at_most = cover_on(months_of_obligations(commitments.kept, loan), position.new)
    if commitments.unknown:
        return Cover(None, position.unknown, None, at_most, ebitda, None, new_service, None, None, True)
    return Cover(
        value=times_covered(ebitda, service),
        reason=position.unknown or (None if service else NO_SERVICE),
        before=cover_on(position.existing, months_of_obligations(commitments.refinanced, loan)),
        at_most=at_most,
        ebitda=ebitda,
        existing_service=service - new_service,
        new_service=new_service,
        total_service=service,
        first_month=add_months(loan.start, first + 1),
        estimated=commitments.estimated,
    )
