from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from analysis.lending import Frequency, Loan, LoanProduct, PlannedRepayment, Repayment, schedule_of
from analysis.lending.units import add_months
from analysis.text import RefusedField

START = date(2025, 1, 31)
HALER = Decimal("0.01")


def loan(**changes):
    return Loan(**{"amount": Decimal(1_200_000), "rate": Decimal("0.06"), "months": 12, "start": START, **changes})


def payments(**changes):
    return [one.payment for one in schedule_of(loan(**changes)).instalments]


def test_ten_million_at_six_per_cent_over_five_years_costs_193_328_02_a_month():
    schedule = schedule_of(loan(amount=Decimal(10_000_000), months=60))
    assert schedule.payment == Decimal("193328.02")
    assert {one.payment for one in schedule.instalments[:-1]} == {Decimal("193328.02")}
    assert abs(schedule.instalments[-1].payment - schedule.payment) < 1
    assert schedule.instalments[0].interest == 50_000


def test_annuity_without_interest_divides_the_amount_and_settles_the_rest_last():
    expected = [Decimal("33.33"), Decimal("33.33"), Decimal("33.34")]
    assert payments(amount=Decimal(100), rate=Decimal(0), months=3) == expected


def test_constant_principal_pays_less_each_quarter():
    terms = {"repayment": Repayment.CONSTANT_PRINCIPAL, "frequency": Frequency.QUARTERLY}
    assert payments(**terms) == [318_000, 313_500, 309_000, 304_500]


def test_progressive_payments_rise_by_the_yearly_growth():
    # With growth equal to the rate, the first payment is P(1 + i)/n.
    terms = {"repayment": Repayment.PROGRESSIVE, "frequency": Frequency.YEARLY, "growth": Decimal("0.06")}
    assert payments(months=36, **terms) == [424_000, 449_440, Decimal("476406.40")]


def test_bullet_pays_interest_and_then_everything():
    assert payments(repayment=Repayment.BULLET, months=3) == [6000, 6000, 1_206_000]


@pytest.mark.parametrize("product", [LoanProduct.OVERDRAFT, LoanProduct.REVOLVING])
def test_line_pays_interest_on_its_full_limit(product):
    assert payments(product=product, months=2) == [6000, 1_206_000]


def test_grace_period_pays_interest_only_and_fees_come_on_top():
    terms = {"grace_months": 2, "months": 4, "upfront_fee": Decimal(5000), "periodic_fee": Decimal(100)}
    schedule = schedule_of(loan(repayment=Repayment.CONSTANT_PRINCIPAL, **terms))
    assert [one.payment for one in schedule.instalments] == [6100, 6100, 606_100, 603_100]
    assert (schedule.payment, schedule.total_fees, schedule.total_paid) == (606_100, 5400, 1_226_400)


def test_hand_entered_repayment_in_mid_month_pays_interest_for_its_days():
    planned = (
        PlannedRepayment(date(2025, 3, 1), Decimal(600_000)),
        PlannedRepayment(date(2025, 1, 16), Decimal(600_000)),
    )
    terms = {"repayment": Repayment.MANUAL, "planned": planned, "start": date(2025, 1, 1), "months": 2}
    assert payments(**terms) == [603_000, 1500, 603_000]


def test_payments_keep_to_the_end_of_the_month():
    dates = [one.due for one in schedule_of(loan(months=3)).instalments]
    assert dates == [date(2025, 2, 28), date(2025, 3, 31), date(2025, 4, 30)]


@pytest.mark.parametrize(
    ("field", "changes"),
    [
        ("amount", {"amount": Decimal(-1)}),
        ("amount", {"amount": Decimal(0)}),
        ("amount", {"amount": Decimal("1.005")}),
        ("amount", {"amount": Decimal("NaN")}),
        ("amount", {"amount": Decimal("1e40")}),
        ("amount", {"amount": Decimal("-1e40")}),
        ("rate", {"rate": Decimal("-0.01")}),
        ("rate", {"rate": Decimal(6)}),
        ("months", {"months": 0}),
        ("months", {"months": 601}),
        ("months", {"months": 10, "frequency": Frequency.QUARTERLY}),
        ("grace_months", {"grace_months": 12}),
        ("grace_months", {"grace_months": 2, "frequency": Frequency.QUARTERLY}),
        ("start", {"start": date(9999, 1, 1)}),
        ("upfront_fee", {"upfront_fee": Decimal(-1)}),
        ("growth", {"repayment": Repayment.PROGRESSIVE, "growth": Decimal("0.5"), "months": 240}),
        ("planned", {"repayment": Repayment.MANUAL}),
        ("planned", {"repayment": Repayment.MANUAL, "planned": (PlannedRepayment(START, Decimal(1_200_000)),)}),
    ],
)
def test_impossible_terms_are_refused_by_field(field, changes):
    with pytest.raises(RefusedField) as refusal:
        loan(**changes)
    assert refusal.value.field == field


@st.composite
def loans(draw, product, repayment):
    frequency = draw(st.sampled_from(Frequency))
    periods = draw(st.integers(1, 240 // frequency.months))
    months, halers = periods * frequency.months, draw(st.integers(1, 10**13))
    start = draw(st.dates(date(2000, 1, 1), date(2040, 12, 31)))
    days = sorted(draw(st.sets(st.integers(1, (add_months(start, months) - start).days), min_size=1, max_size=6)))
    cuts = [0, *sorted(draw(st.integers(0, halers)) for _ in days[1:]), halers]
    planned = [PlannedRepayment(start + timedelta(day), (cuts[n + 1] - cuts[n]) * HALER) for n, day in enumerate(days)]
    try:
        return Loan(
            amount=halers * HALER,
            rate=draw(st.decimals(0, "0.4", places=4)),
            months=months,
            start=start,
            product=product,
            repayment=repayment,
            frequency=frequency,
            grace_months=draw(st.integers(0, periods - 1)) * frequency.months,
            growth=draw(st.decimals(0, "0.1", places=3)),
            upfront_fee=draw(st.integers(0, min(1_000_000, halers - 1))) * HALER,
            periodic_fee=draw(st.integers(0, min(50_000, halers - 1))) * HALER,
            planned=tuple(planned),
        )
    except RefusedField as refusal:
        if refusal.field != "growth":
            raise
        reject()


KINDS = [(LoanProduct.TERM_LOAN, repayment) for repayment in Repayment]
KINDS += [(LoanProduct.OVERDRAFT, Repayment.ANNUITY), (LoanProduct.REVOLVING, Repayment.MANUAL)]


@pytest.mark.parametrize(("product", "repayment"), KINDS)
@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(data=st.data())
def test_every_schedule_is_in_whole_halers_and_ends_at_zero(product, repayment, data):
    terms = data.draw(loans(product, repayment))
    schedule = schedule_of(terms)
    balance, previous = terms.amount, terms.start
    for one in schedule.instalments:
        assert all(amount >= 0 and amount % HALER == 0 for amount in (one.principal, one.interest, one.balance))
        assert one.payment == one.principal + one.interest + one.fee
        assert one.balance == balance - one.principal
        assert previous < one.due <= terms.maturity
        if terms.method is not Repayment.MANUAL:
            exact = Fraction(balance) * Fraction(terms.rate) * terms.frequency.months / 12
            assert abs(Fraction(one.interest) - exact) <= Fraction(1, 200)
        balance, previous = one.balance, one.due
    assert balance == 0
    assert schedule.total_paid == terms.upfront_fee + sum(one.payment for one in schedule.instalments)


@pytest.mark.parametrize("repayment", [Repayment.ANNUITY, Repayment.PROGRESSIVE])
@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(data=st.data())
def test_level_payments_follow_the_closed_formula(repayment, data):
    terms = data.draw(loans(LoanProduct.TERM_LOAN, repayment))
    years, count = terms.frequency.months / 12, terms.repayment_count
    rate = float(terms.rate) * years
    growth = (1 + float(terms.growth)) ** years - 1 if repayment is Repayment.PROGRESSIVE else 0
    if abs(rate - growth) < 1e-12:
        first = float(terms.amount) * (1 + rate) / count
    else:
        first = float(terms.amount) * (rate - growth) / (1 - ((1 + growth) / (1 + rate)) ** count)
    repaying = schedule_of(terms).instalments[terms.grace_months // terms.frequency.months : -1]
    for index, one in enumerate(repaying):
        assert float(one.payment - one.fee) == pytest.approx(first * (1 + growth) ** index, rel=1e-7, abs=0.011)


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(terms=loans(LoanProduct.TERM_LOAN, Repayment.MANUAL))
def test_hand_entered_plan_is_followed_exactly(terms):
    repaid = {one.due: one.principal for one in schedule_of(terms).instalments if one.principal}
    assert repaid == {one.due: one.principal for one in terms.planned if one.principal}
