"""A floating rate, ACT/360, a date of the first payment and drawing in stages."""

from datetime import date, timedelta
from decimal import Decimal
from random import Random

import pytest

from analysis.lending import DayCount, Drawing, Frequency, Loan, LoanProduct, Repayment, schedule_of
from analysis.lending.loans import loan_on
from analysis.lending.service import months_of_loan
from analysis.text import RefusedField
from tests.analysis.lending.borrowers import appraisal, loan, million

JANUARY_END = date(2027, 1, 31)


def terms(**changes):
    return Loan(**{"amount": million(1), "rate": Decimal("0.0675"), "months": 12, "start": JANUARY_END} | changes)


def test_actual_days_bear_interest_in_a_year_of_360():
    february, march = schedule_of(terms(day_count=DayCount.ACTUAL_360, repayment=Repayment.BULLET)).instalments[:2]
    assert (february.due, february.interest) == (date(2027, 2, 28), Decimal("5250.00"))
    assert march.interest == Decimal("5812.50")


def test_a_line_on_actual_days_costs_365_of_them():
    line = loan(product=LoanProduct.OVERDRAFT, amount=million(3.6), rate=Decimal("0.1"), day_count=DayCount.ACTUAL_360)
    assert appraisal(loan=line).cover.new_service == 365_000


def test_an_annuity_on_actual_days_is_level_to_the_last():
    payments = [one.payment for one in schedule_of(terms(day_count=DayCount.ACTUAL_360, months=120)).instalments]
    assert len(set(payments[:-1])) == 1
    assert abs(payments[-1] - payments[0]) < 1


def test_payments_keep_their_number_and_the_months_end():
    quarterly = terms(start=date(2027, 2, 15), first_payment=date(2027, 6, 30), frequency=Frequency.QUARTERLY)
    instalments = schedule_of(quarterly).instalments
    assert [str(one.due) for one in instalments] == ["2027-06-30", "2027-09-30", "2027-12-31", "2028-03-31"]
    # Four months and a half, and then whole quarters.
    assert instalments[0].interest == Decimal("25312.50")
    assert abs(instalments[2].interest - instalments[1].balance * Decimal("0.016875")) <= Decimal("0.005")


def test_a_bullet_ends_with_its_term_wherever_interest_is_paid():
    bullet = terms(start=date(2027, 1, 15), first_payment=JANUARY_END, repayment=Repayment.BULLET, months=2)
    assert [str(one.due) for one in schedule_of(bullet).instalments] == ["2027-01-31", "2027-02-28", "2027-03-15"]


def test_no_year_holds_thirteen_payments():
    asked = terms(start=date(2027, 1, 30), first_payment=date(2027, 2, 28), months=36, rate=Decimal(0))
    assert {round(month.principal) for month in months_of_loan(asked)} == {27_778}


def test_a_stage_bears_interest_from_its_own_day():
    drawings = (Drawing(JANUARY_END, million(0.4)), Drawing(date(2027, 3, 21), million(0.6)))
    staged = terms(drawings=drawings, grace_months=2, day_count=DayCount.ACTUAL_360)
    february, march = schedule_of(staged).instalments[:2]
    assert (february.interest, february.balance) == (2100, 400_000)
    # 400,000 for 31 days and 600,000 for 10.
    assert (march.interest, march.drawn, march.balance) == (2325 + 1125, 600_000, 1_000_000)


@pytest.mark.parametrize("seed", range(60))
def test_every_schedule_repays_what_was_drawn_and_ends_at_zero(seed):
    random = Random(seed)
    start, frequency = date(2027, 1, 1) + timedelta(random.randrange(500)), random.choice(list(Frequency))
    parts = [Decimal(random.randint(1, 10**9)) / 100 for _ in range(3)]
    days = sorted(random.sample(range(300), 3))
    asked = Loan(
        sum(parts),
        Decimal(random.randint(0, 1500)) / 10_000,
        random.choice([36, 120, 360]),
        start,
        repayment=random.choice([Repayment.ANNUITY, Repayment.CONSTANT_PRINCIPAL, Repayment.BULLET]),
        frequency=frequency,
        grace_months=12,
        day_count=random.choice(list(DayCount)),
        first_payment=random.choice([None, start + timedelta(random.randint(1, 56 * frequency.months))]),
        drawings=tuple(Drawing(start + timedelta(day), part) for day, part in zip(days, parts, strict=True)),
    )
    schedule, owed = schedule_of(asked), 0
    for one in schedule.instalments:
        owed += one.drawn - one.principal
        assert one.balance == owed >= 0 <= min(one.interest, one.principal)
    months = months_of_loan(asked)
    assert (owed, sum(month.principal for month in months)) == (0, asked.amount)
    assert sum(month.interest for month in months) == schedule.total_interest
    assert min(month.owed for month in months) >= 0


def test_a_floating_rate_is_its_base_and_margin():
    stated = {"amount": million(1), "months": 12, "base_rate": Decimal("0.0355"), "margin": Decimal("0.032")}
    floating = loan_on(stated, JANUARY_END)
    assert (floating.rate, floating.margin) == (Decimal("0.0675"), Decimal("0.032"))


@pytest.mark.parametrize(
    ("field", "changes"),
    [
        ("rate", {"rate": None}),
        ("rate", {"base_rate": Decimal("0.03"), "margin": Decimal("0.02")}),
        ("margin", {"base_rate": Decimal("0.03")}),
        ("base_rate", {"margin": Decimal("0.03")}),
        ("margin", {"rate": None, "base_rate": Decimal("-0.01"), "margin": Decimal(0)}),
        ("first_payment", {"first_payment": JANUARY_END}),
        ("first_payment", {"first_payment": date(2027, 4, 1)}),
        ("drawings", {"drawings": (Drawing(JANUARY_END, million(0.9)),)}),
        ("drawings", {"drawings": (Drawing(date(2027, 2, 28), million(1)),)}),
        ("drawings", {"drawings": (Drawing(date(2027, 1, 30), million(1)),)}),
        ("drawings", {"drawings": (Drawing(JANUARY_END, million(1)),), "product": LoanProduct.OVERDRAFT}),
    ],
)
def test_impossible_terms_are_refused_by_field(field, changes):
    stated = {"amount": million(1), "months": 12, "rate": Decimal("0.06"), "start": JANUARY_END} | changes
    with pytest.raises(RefusedField) as refusal:
        loan_on({name: value for name, value in stated.items() if value is not None}, JANUARY_END)
    assert refusal.value.field == field
