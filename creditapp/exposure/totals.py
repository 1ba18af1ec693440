"""The bank's exposure to a client and its group, before and after a request."""

from dataclasses import dataclass, replace
from decimal import Decimal

from django.utils.translation import gettext as _

from analysis.lending.units import ZERO
from creditapp.accounts.models import User
from creditapp.companies.access import out_of_reach
from creditapp.companies.models import Company
from creditapp.exposure.guarantors import Obligor, obligors_of
from creditapp.exposure.models import group_of
from creditapp.exposure.positions import Position, after_refinancing, positions_of, total_of


@dataclass(frozen=True)
class Exposure:
    """In crowns; a decision freezes it. `released` is what the request refinances or a review takes away."""

    company_id: int
    group_size: int
    positions: tuple[Position, ...]
    requested: Decimal = ZERO
    released: Decimal = ZERO
    obligors: tuple[Obligor, ...] = ()

    @property
    def has_group(self) -> bool:
        return self.group_size > 1

    @property
    def client_before(self) -> Decimal:
        return total_of(position for position in self.positions if position.company_id == self.company_id)

    @property
    def group_before(self) -> Decimal:
        return total_of(self.positions)

    @property
    def client_after(self) -> Decimal:
        return self.client_before + self.requested - self.released

    @property
    def group_after(self) -> Decimal:
        return self.group_before + self.requested - self.released

    def seen_by(self, user: User) -> "Exposure":
        """A company that the user may not reach still counts, but goes unnamed."""
        parts: tuple[Position | Obligor, ...] = (*self.positions, *self.obligors)
        hidden, name = out_of_reach(user, {part.company_id for part in parts}), _("A company that you cannot open")
        return replace(
            self,
            positions=tuple(
                replace(one, company=name, reference="") if one.company_id in hidden else one for one in self.positions
            ),
            obligors=tuple(
                replace(one, name=name, figures=(), red_flags=()) if one.company_id in hidden else one
                for one in self.obligors
            ),
        )


def exposure_of(company_id: int, reference: str = "", requested: Decimal = ZERO) -> Exposure:
    """Today's, with the undecided application that `reference` names. Without the guarantors, which cost analyses."""
    group = group_of(company_id)
    positions = positions_of(group)
    released = total_of(positions) - total_of(after_refinancing(positions, reference, requested))
    return Exposure(company_id, len(group), tuple(positions), requested, released)


def exposure_with_guarantors(company: Company, reference: str = "", requested: Decimal = ZERO) -> Exposure:
    return replace(exposure_of(company.pk, reference, requested), obligors=obligors_of(company))
