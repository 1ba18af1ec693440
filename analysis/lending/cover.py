"""Debt service cover: sustainable EBITDA over the heaviest twelve months of principal and interest on all debt."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from analysis.lending.commitments import ServicePart
from analysis.lending.position import DebtPosition
from analysis.lending.service import DebtMonth, added, months_of_obligations, total, twelve_month_sums
from analysis.lending.units import add_months, to_haler
from analysis.text import Text

NO_SERVICE = Text("There is no principal or interest to cover.", "Není žádná jistina ani úrok ke krytí.")


@dataclass(frozen=True, slots=True)
class Cover:
    """`before` is the cover without the new loan. `at_most` is the cover at best: the higher of last and mean
    EBITDA over the least likely service. It exists even where `value` does not."""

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
    # The only part of the existing service that is estimated; and how each estimate was made.
    estimated_part: ServicePart | None = None
    estimates: tuple[Text, ...] = ()
    existing_interest: Decimal | None = None


def times_covered(ebitda: Decimal | None, service: Decimal) -> float | None:
    return None if ebitda is None or service <= 0 else float(ebitda / service)


def cover_of(position: DebtPosition) -> Cover:
    span, commitments, ebitda = position.span, position.commitments, position.ebitda
    sums = [to_haler(service) for service in twelve_month_sums(position.all_debt, span)]
    service = max(sums)
    first = sums.index(service)
    new_service = to_haler(twelve_month_sums(position.new, span)[first])

    def heaviest(*debts: list[DebtMonth]) -> Decimal:
        return to_haler(max(twelve_month_sums(added(debts), span)))

    # Slower instalments leave more owed in later years, so the lightest start is not always the lightest whole.
    least = min(heaviest(months_of_obligations(commitments.at_best, span), position.new), service)
    at_most = times_covered(position.best_ebitda, least)
    if commitments.unknown:
        return Cover(None, position.unknown, None, at_most, ebitda, None, new_service, None, None, True)
    return Cover(
        value=times_covered(ebitda, service),
        reason=position.unknown or (None if service else NO_SERVICE),
        before=times_covered(ebitda, heaviest(position.existing, months_of_obligations(commitments.refinanced, span))),
        at_most=_no_worse_than(times_covered(ebitda, service), at_most),
        ebitda=ebitda,
        existing_service=service - new_service,
        new_service=new_service,
        total_service=service,
        first_month=add_months(span.start, first + 1),
        estimated=bool(commitments.estimated),
        estimated_part=next(iter(commitments.estimated)) if len(commitments.estimated) == 1 else None,
        estimates=commitments.notes,
        existing_interest=to_haler(total(position.existing[first : first + 12]).interest),
    )


def _no_worse_than(likely: float | None, best: float | None) -> float | None:
    """A loss over a lighter service would look worse, and is not."""
    return best if likely is None or best is None else max(likely, best)
