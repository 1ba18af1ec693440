"""The debts that an application counts beside its own facilities."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from django.db.models import Q, QuerySet
from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from analysis.lending import ExistingDebt, LoanRequest, Repayment
from analysis.lending.loans import resized_together
from analysis.lending.units import ZERO
from analysis.stored import amended
from analysis.summary import CompanyAnalysis
from analysis.text import day
from creditapp.applications.models import Application, State
from creditapp.applications.refinancing import refinanced_entries, register_for
from creditapp.companies.models import Company
from creditapp.debts.granted import as_debt
from creditapp.debts.register import Register
from creditapp.storage.prepared import prepared

MOST_NAMED = 10


@dataclass(frozen=True)
class OtherDebts:
    """The company's register, unless the application has a list of its own, which only the API can give it."""

    application: Application
    # The company's current one, where it is at hand.
    analysis: CompanyAnalysis | None = None

    @cached_property
    def register(self) -> Register:
        return register_for(self.application, self.analysis)

    @property
    def has_own_list(self) -> bool:
        return self.application.request.existing is not None

    def added_to(self, request: LoanRequest) -> LoanRequest:
        pending = tuple(debt for other in self._pending for debt in self._as_debts(other))
        if self.has_own_list:
            return amended(request, other_facilities=pending)
        register = self.register
        return amended(
            request,
            existing=register.listed("" if self.refinances_too_much else self.application.reference),
            principal_due=register.principal_due,
            other_facilities=(*register.beyond_estimate(), *pending),
            own_principal=register.own_principal(request.on),
        )

    def caveats(self) -> Iterator[str]:
        register = self.register
        if self._pending:
            pending = _("The company's other submitted or approved applications (%(references)s) count as its debt.")
            yield pending % {"references": ", ".join(other.reference for other in self._pending[:MOST_NAMED])}
        if self.has_own_list:
            own = sum((debt.balance for debt in self.application.request.existing or ()), ZERO)
            if sum((entry.debt.balance for entry in register.entries), ZERO) > own or self._granted_since:
                yield _("The application counts its own list of loans, which may lack debts in the company's register.")
            if self._may_refinance_own_loan:
                yield _(
                    "A debt to be refinanced does not name a loan of this bank, so it lowers no exposure. "
                    "If it is one, give its reference as the lender."
                )
            return
        if register.is_outdated and register.head.period_end:
            outdated = _("The register of debts was drawn up with the statements at %(day)s, and newer ones have come.")
            yield outdated % {"day": day(register.head.period_end)}
        if self.refinances_too_much:
            yield _("The debts chosen for refinancing exceed the loan, so none of them is treated as refinanced.")

    @property
    def _granted_since(self) -> bool:
        return any(entry.reference and not entry.debt.reported_balance for entry in self.register.entries)

    @property
    def _may_refinance_own_loan(self) -> bool:
        listed = self.application.request.existing or ()
        named = self.register.own_loans_among(listed)
        has_unnamed = any(entry.reference and entry not in named.values() for entry in self.register.entries)
        return has_unnamed and any(debt.refinanced for index, debt in enumerate(listed) if index not in named)

    @cached_property
    def refinances_too_much(self) -> bool:
        return _refinanced_by(self.application, self.register) > self.application.amount

    @cached_property
    def _pending(self) -> list[Application]:
        return [other for other in _pending_of(self.application.company) if other.pk != self.application.pk]

    def _as_debts(self, other: Application) -> Iterator[ExistingDebt]:
        """Only its new money: the debts that it would repay count until it is signed."""
        new_money = other.request.total - other.request.refinanced - _refinanced_by(other, self.register)
        for loan in resized_together(other.request.facilities, new_money) if new_money > 0 else ():
            today = amended(loan, start=self.application.request.start, first_payment=None, drawings=())
            counted = loan if loan.method is Repayment.MANUAL else today
            yield as_debt(counted, other.reference, counted.start, None)


@prepared
def _pending_of(company: Company) -> QuerySet[Application]:
    """Submitted, or approved and not yet signed."""
    approved = Q(state=State.DECIDED, decision__valid_until__isnull=False, signed_on=None)
    return Application.objects.filter(approved | Q(state=State.SUBMITTED), company=company).order_by("pk")


def _refinanced_by(application: Application, register: Register) -> Decimal:
    return sum((entry.debt.balance for entry in refinanced_entries(application, register)), ZERO)
