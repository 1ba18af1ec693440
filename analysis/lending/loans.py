"""The loan that is applied for."""

from dataclasses import dataclass
from datetime import date
from decimal import ROUND_DOWN, Decimal

from analysis.lending.records import require, require_amounts, require_between, require_shares
from analysis.lending.units import HALER, ZERO, add_months
from analysis.stored import amended
from analysis.text import Choice, RefusedField, Text, number

LONGEST_TERM = 600
FIRST_DATE, LAST_DATE = date(1990, 1, 1), date(2199, 12, 31)


class LoanProduct(Choice):
    TERM_LOAN = "term_loan", "Term loan", "Termínovaný úvěr"
    OVERDRAFT = "overdraft", "Overdraft", "Kontokorentní úvěr"
    REVOLVING = "revolving", "Revolving line", "Revolvingový úvěr"


class Repayment(Choice):
    ANNUITY = "annuity", "Annuity", "Anuitní"
    CONSTANT_PRINCIPAL = "constant_principal", "Constant principal", "S konstantním úmorem"
    PROGRESSIVE = "progressive", "Progressive", "Progresivní"
    BULLET = "bullet", "Bullet at maturity", "Jednorázově při splatnosti"
    MANUAL = "manual", "Entered by hand", "Individuální splátkový kalendář"


class Frequency(Choice):
    MONTHLY = "monthly", "Monthly", "Měsíčně"
    QUARTERLY = "quarterly", "Quarterly", "Čtvrtletně"
    YEARLY = "yearly", "Yearly", "Ročně"

    @property
    def months(self) -> int:
        return {Frequency.MONTHLY: 1, Frequency.QUARTERLY: 3, Frequency.YEARLY: 12}[self]


def require_date(field: str, value: date | None) -> None:
    holds = value is None or FIRST_DATE <= value <= LAST_DATE
    require(holds, field, "Enter a date from 1990 to 2199.", "Zadejte datum z let 1990 až 2199.")


@dataclass(frozen=True, slots=True)
class PlannedRepayment:
    due: date
    principal: Decimal

    def __post_init__(self) -> None:
        require_amounts(self, "principal")


@dataclass(frozen=True, slots=True)
class Loan:
    """Drawn in full on `start`. `rate` and `growth` are fractions a year; `months` includes the grace period."""

    amount: Decimal
    rate: Decimal
    months: int
    start: date
    product: LoanProduct = LoanProduct.TERM_LOAN
    repayment: Repayment = Repayment.ANNUITY
    frequency: Frequency = Frequency.MONTHLY
    grace_months: int = 0
    growth: Decimal = ZERO
    upfront_fee: Decimal = ZERO
    periodic_fee: Decimal = ZERO
    planned: tuple[PlannedRepayment, ...] = ()

    def __post_init__(self) -> None:
        require_amounts(self, "amount", "upfront_fee", "periodic_fee")
        require(self.amount > 0, "amount", "The amount must be above zero.", "Částka musí být vyšší než nula.")
        for fee in ("upfront_fee", "periodic_fee"):
            require(
                getattr(self, fee) < self.amount,
                fee,
                "A fee must be less than the loan.",
                "Poplatek musí být nižší než úvěr.",
            )
        require_shares(self, "rate", "growth")
        require_between("months", self.months, 1, LONGEST_TERM)
        require_date("start", self.start)
        self._require_whole_periods("months", self.months)
        if self.method is Repayment.MANUAL:
            self._check_plan()
        elif self.method is not Repayment.BULLET:
            self._check_grace()
        if self.method is Repayment.PROGRESSIVE:
            self._check_growth()

    @property
    def is_line(self) -> bool:
        return self.product != LoanProduct.TERM_LOAN

    @property
    def method(self) -> Repayment:
        """A line is taken as fully drawn until it ends."""
        return Repayment.BULLET if self.is_line else Repayment(self.repayment)

    @property
    def maturity(self) -> date:
        return add_months(self.start, self.months)

    @property
    def repayment_count(self) -> int:
        return (self.months - self.grace_months) // self.frequency.months

    def level_payments(self) -> list[Decimal]:
        """Unrounded payments, equal or growing, whose present value is the amount."""
        years = Decimal(self.frequency.months) / 12
        rise = (1 + self.growth) ** years if self.method is Repayment.PROGRESSIVE else Decimal(1)
        weights = [rise**index for index in range(self.repayment_count)]
        worth = sum(weight / (1 + self.rate * years) ** period for period, weight in enumerate(weights, 1))
        return [self.amount * weight / worth for weight in weights]

    def resized(self, amount: Decimal) -> "Loan":
        """The same terms for another amount; a hand-entered plan keeps its proportions."""
        if self.method is not Repayment.MANUAL:
            return amended(self, amount=amount)
        *early, last = sorted(self.planned, key=lambda repayment: repayment.due)
        scaled = [
            amended(one, principal=(one.principal * amount / self.amount).quantize(HALER, ROUND_DOWN)) for one in early
        ]
        rest = amount - sum(one.principal for one in scaled)
        return amended(self, amount=amount, planned=(*scaled, amended(last, principal=rest)))

    def _require_whole_periods(self, field: str, months: int) -> None:
        step = self.frequency.months
        require(
            months % step == 0,
            field,
            f"With this frequency of payments the number of months must be a multiple of {step}.",
            f"Při této četnosti splátek musí být počet měsíců násobkem čísla {step}.",
        )

    def _check_grace(self) -> None:
        require(
            0 <= self.grace_months < self.months,
            "grace_months",
            "The grace period must be shorter than the term, and not negative.",
            "Odklad splátek musí být kratší než doba splatnosti a nesmí být záporný.",
        )
        self._require_whole_periods("grace_months", self.grace_months)

    def _check_growth(self) -> None:
        first_interest = self.amount * self.rate * self.frequency.months / 12
        require(
            not self.growth or self.level_payments()[0] >= first_interest,
            "growth",
            "The first payment would not cover the interest; lower the growth or shorten the term.",
            "První splátka by nepokryla úrok; snižte růst splátek nebo zkraťte splatnost.",
        )

    def _check_plan(self) -> None:
        dates = [repayment.due for repayment in self.planned]
        require(
            all(self.start < due <= self.maturity for due in dates),
            "planned",
            "Each repayment must fall after the drawdown and within the term.",
            "Každá splátka musí připadnout na den po čerpání a nejpozději na den splatnosti.",
        )
        require(
            len(set(dates)) == len(dates), "planned", "Two repayments share a date.", "Dvě splátky mají totéž datum."
        )
        total = sum((repayment.principal for repayment in self.planned), ZERO)
        if total != self.amount:
            message = Text(
                "The repayments add up to CZK {total}, but the loan is CZK {amount}.",
                "Součet splátek je {total} Kč, ale úvěr činí {amount} Kč.",
            )
            raise RefusedField("planned", message.format(total=number(total, 2), amount=number(self.amount, 2)))
