"""One facility that is applied for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import ROUND_DOWN, Decimal
from functools import lru_cache
from itertools import accumulate, pairwise
from operator import mul
from typing import Any

from analysis.lending.payment_dates import DayCount, months_later, months_of_thirty_days
from analysis.lending.records import require, require_amounts, require_between, require_shares
from analysis.lending.units import HALER, ZERO, add_months
from analysis.stored import amended
from analysis.text import Choice, RefusedField, Text, day, number, percent

LONGEST_TERM = 600
LOWEST_BASE_RATE = -0.05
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
class Drawing:
    on: date
    amount: Decimal

    def __post_init__(self) -> None:
        require_amounts(self, "amount")
        require(self.amount > 0, "amount", "The amount must be above zero.", "Částka musí být vyšší než nula.")


@dataclass(frozen=True, slots=True)
class Loan:
    """Drawn in full on `start`, unless it has `drawings`. `months` includes the grace period.

    Rates and `growth` are fractions a year. `rate` is always the whole rate; a floating one includes `base_rate`.
    """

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
    base_rate: Decimal | None = None
    base_name: str = ""
    day_count: DayCount = DayCount.THIRTY_360
    first_payment: date | None = None
    drawings: tuple[Drawing, ...] = ()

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
        require_shares(self, "base_rate", low=LOWEST_BASE_RATE)
        require_between("months", self.months, 1, LONGEST_TERM)
        require_date("start", self.start)
        self._require_whole_periods("months", self.months)
        self._check_first_payment()
        if self.method is Repayment.MANUAL:
            self._check_plan()
        elif self.method is not Repayment.BULLET:
            self._check_grace()
        if self.method is Repayment.PROGRESSIVE:
            self._check_growth()
        if self.drawings:
            self._check_drawings()

    @property
    def is_line(self) -> bool:
        return self.product != LoanProduct.TERM_LOAN

    @property
    def method(self) -> Repayment:
        """A line is taken as fully drawn until it ends."""
        return Repayment.BULLET if self.is_line else Repayment(self.repayment)

    @property
    def margin(self) -> Decimal | None:
        return None if self.base_rate is None else self.rate - self.base_rate

    @property
    def yearly_rate(self) -> Decimal:
        """What a crown owed all year costs."""
        return self.rate * 365 / 360 if self.day_count == DayCount.ACTUAL_360 else self.rate

    @property
    def maturity(self) -> date:
        """Regular instalments keep their number wherever the first falls; all else ends with the term."""
        if self.first_payment and self.method not in (Repayment.BULLET, Repayment.MANUAL):
            return months_later(self.first_payment, self.months - self.frequency.months)
        return add_months(self.start, self.months)

    @property
    def repayment_count(self) -> int:
        return (self.months - self.grace_months) // self.frequency.months

    def regular_dates(self) -> list[date]:
        """One in each period, up to the maturity."""
        step, maturity = self.frequency.months, self.maturity
        if self.first_payment is None:
            return [add_months(self.start, month) for month in range(step, self.months + 1, step)]
        dates = (months_later(self.first_payment, month) for month in range(0, self.months + 1, step))
        return [due for due in dates if due <= maturity]

    def drawn_by(self, on: date) -> Decimal:
        if not self.drawings:
            return self.amount if self.start <= on else ZERO
        return sum((one.amount for one in self.drawings if one.on <= on), ZERO)

    def interest(self, owed: Decimal, since: date, until: date) -> Decimal:
        """Unrounded."""
        if self.day_count == DayCount.ACTUAL_360:
            return owed * self.rate * (until - since).days / 360
        before = months_of_thirty_days(self.start, self.first_payment, since)
        after = months_of_thirty_days(self.start, self.first_payment, until)
        return owed * self.rate * (after - before) / 12

    def level_payments(self) -> list[Decimal]:
        """Unrounded payments, equal or growing, whose present value is the amount."""
        weights, worth = _weights_and_worth(amended(self, amount=Decimal(1), planned=(), drawings=()))
        return [self.amount * weight / worth for weight in weights]

    def resized(self, amount: Decimal) -> "Loan":
        """The same terms for another amount; drawings and a hand-entered plan keep their proportions."""
        plan = sorted(self.planned, key=lambda one: one.due) if self.method is Repayment.MANUAL else []
        repaid = in_proportion([one.principal for one in plan], amount)
        drawn = in_proportion([one.amount for one in self.drawings], amount)
        return amended(
            self,
            amount=amount,
            planned=tuple(amended(one, principal=part) for one, part in zip(plan, repaid, strict=True)),
            drawings=tuple(amended(one, amount=part) for one, part in zip(self.drawings, drawn, strict=True)),
        )

    def _check_first_payment(self) -> None:
        if self.first_payment is None:
            return
        limit = add_months(self.start, 2 * self.frequency.months)
        require(
            self.start < self.first_payment <= limit,
            "first_payment",
            "The first payment must fall after the drawdown and within two periods of it. "
            "To put off the principal for longer, enter a grace period.",
            "První splátka musí připadnout na den po čerpání, nejpozději za dvě splátková období. "
            "Pro delší odklad jistiny zadejte odklad splátek.",
        )
        require(
            self.first_payment <= self.maturity,
            "first_payment",
            "The first payment must fall within the term.",
            "První splátka musí připadnout nejpozději na den splatnosti.",
        )

    def _check_drawings(self) -> None:
        require(
            not self.is_line,
            "drawings",
            "Only a term loan is drawn in stages.",
            "Postupně se čerpá jen termínovaný úvěr.",
        )
        dates = [one.on for one in self.drawings]
        require(
            len(set(dates)) == len(dates), "drawings", "Two drawings share a date.", "Dvě čerpání mají totéž datum."
        )
        require(
            min(dates) >= self.start,
            "drawings",
            "No drawing may precede the drawdown date.",
            "Žádné čerpání nesmí předcházet datu čerpání úvěru.",
        )
        if max(dates) >= (repaid_from := self._first_repayment()):
            raise RefusedField("drawings", _DRAWN_TOO_LATE.format(day=day(repaid_from)))
        if (total := self.drawn_by(max(dates))) != self.amount:
            raise RefusedField(
                "drawings", _DRAWINGS_DIFFER.format(total=number(total, 2), amount=number(self.amount, 2))
            )

    def _first_repayment(self) -> date:
        if self.method is Repayment.MANUAL:
            return min(one.due for one in self.planned if one.principal)
        return self.maturity if self.method is Repayment.BULLET else self.regular_dates()[-self.repayment_count]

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


def loan_on(terms: Mapping[str, Any], usual_start: date) -> Loan:
    """From terms as people state them: a floating rate by its `margin`, and the start only where it matters."""
    values = dict(terms)
    base, margin = values.get("base_rate"), values.pop("margin", None)
    if margin is not None or base is not None or values.get("base_name"):
        both = ("A floating rate needs both its base and the margin.", "Pohyblivá sazba vyžaduje základ i marži.")
        require(base is not None, "base_rate", *both)
        require(margin is not None, "margin", *both)
        whole = values["base_rate"] + margin
        require_between("base_rate", base, LOWEST_BASE_RATE, 1, lambda bound: percent(bound, 0))
        require(
            0 <= margin <= 1 and 0 <= whole <= 1,
            "margin",
            "The margin, and the base with it, must be from 0 to 100 %.",
            "Marže i její součet se základem musí být od 0 do 100 %.",
        )
        require(
            values.setdefault("rate", whole) == whole,
            "rate",
            "The rate differs from the base plus the margin.",
            "Sazba se liší od součtu základu a marže.",
        )
    require("rate" in values, "rate", "Enter the rate, or a base and a margin.", "Zadejte sazbu, nebo základ a marži.")
    values.setdefault("start", min((one.on for one in values.get("drawings", ())), default=usual_start))
    return Loan(**values)


def in_proportion(parts: Sequence[Decimal], total: Decimal) -> list[Decimal]:
    """The parts of another total, to the haléř; the last takes the rounding."""
    whole = sum(parts, ZERO)
    early = [(part * total / whole).quantize(HALER, ROUND_DOWN) for part in parts[:-1]] if whole else [*parts[:-1]]
    return [*early, total - sum(early)] if parts else []


# The search for the largest loan tries the same terms on many amounts.
@lru_cache(maxsize=64)
def _weights_and_worth(terms: Loan) -> tuple[tuple[Decimal, ...], Decimal]:
    """How the payments relate to one another, and the present value of those weights."""
    years = Decimal(terms.frequency.months) / 12
    rise = (1 + terms.growth) ** years if terms.method is Repayment.PROGRESSIVE else Decimal(1)
    weights = tuple(rise**index for index in range(terms.repayment_count))
    periods = pairwise([terms.start, *terms.regular_dates()][-terms.repayment_count - 1 :])
    compounded = accumulate((1 + terms.interest(Decimal(1), *period) for period in periods), mul)
    return weights, sum((weight / factor for weight, factor in zip(weights, compounded, strict=True)), ZERO)


def resized_together(facilities: Sequence[Loan], total: Decimal) -> tuple[Loan, ...]:
    amounts = in_proportion([one.amount for one in facilities], total)
    return tuple(one.resized(amount) for one, amount in zip(facilities, amounts, strict=True) if amount)


_DRAWN_TOO_LATE = Text(
    "Drawing must end before principal is first repaid, on {day}; draw earlier or put off the repayment.",
    "Čerpání musí skončit před první splátkou jistiny, tedy před {day}; čerpejte dříve, nebo splátky odložte.",
)
_DRAWINGS_DIFFER = Text(
    "The drawings add up to CZK {total}, but the loan is CZK {amount}.",
    "Součet čerpání je {total} Kč, ale úvěr činí {amount} Kč.",
)
