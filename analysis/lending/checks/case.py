"""What a rule is tested on, and what the test gives."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from analysis.lending.accounts import Accounts
from analysis.lending.cover import Cover
from analysis.lending.insolvency.signs import WarningSign
from analysis.lending.lines import LineSizing
from analysis.lending.policy import Policy
from analysis.lending.position import DebtPosition
from analysis.lending.projection import Projection
from analysis.lending.request import LoanRequest
from analysis.lending.stresses import StressResult
from analysis.lending.units import UNKNOWN, LendingUnit
from analysis.text import Text

NOT_CHECKED = Text("not checked", "neověřeno")
NONE = Text("none", "žádné")
NO = Text("no", "ne")
YES = Text("yes", "ano")


@dataclass(frozen=True, slots=True)
class Case:
    request: LoanRequest
    policy: Policy
    periods: Sequence[Accounts]
    position: DebtPosition
    cover: Cover
    stresses: Sequence[StressResult]
    projection: Projection
    line: LineSizing
    signs: Sequence[WarningSign]
    # The projection on nothing that anybody assumes.
    proven: Projection

    @property
    def latest(self) -> Accounts | None:
        return self.periods[-1] if self.periods else None

    @property
    def waived_up_to(self) -> Decimal:
        """The largest request that the company's own cash makes the rules on cover needless for."""
        multiple = self.policy.allowances.cash_multiple
        return self.position.spare_cash / multiple if multiple else Decimal(0)

    @property
    def is_small(self) -> bool:
        """So small that the net worth could repay it where the earnings cannot."""
        return self.position.requested < (self.position.net_worth or 0) * self.policy.allowances.small_request


@dataclass(frozen=True, slots=True)
class CheckResult:
    """`breached` is None where it cannot be told; `detail` then says why. What is not `checked` fires no rule.

    `finding` takes the place of the rule's usual sentence, where the figure does not fit that.
    """

    breached: bool | None
    figure: Text = UNKNOWN
    detail: Text | None = None
    checked: bool = True
    finding: Text | None = None


Check = Callable[[Case, Decimal], CheckResult]


def not_checked(detail: Text | None = None, figure: Text = NOT_CHECKED) -> CheckResult:
    return CheckResult(None, figure, detail, checked=False)


def at_least(value: float | None, limit: Decimal, unit: LendingUnit, detail: Text | None = None) -> CheckResult:
    return CheckResult(None if value is None else value < float(limit), unit.show_against(value, limit), detail)


def at_most(value: float | None, limit: Decimal, unit: LendingUnit, detail: Text | None = None) -> CheckResult:
    return CheckResult(None if value is None else value > float(limit), unit.show_against(value, limit), detail)


def share(part: Decimal | None, whole: Decimal | None) -> float | None:
    return None if part is None or whole is None or whole <= 0 else float(part / whole)
