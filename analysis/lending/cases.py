"""The projection on other figures than the bank's: the client's plan, proven earnings and a downside."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from analysis.lending.plans import Assumptions, ClientPlan
from analysis.lending.policy import StressSettings
from analysis.lending.position import DebtPosition
from analysis.lending.projection import ProjectedYear, Projection, Trading, project, trading_of, years_of
from analysis.lending.stresses import Stress
from analysis.lending.units import ZERO, add_months, crowns
from analysis.text import Text, joined, number, percent

# A plan this many times above or below today's sales is more likely in another unit.
IMPLAUSIBLE_MULTIPLE = 10


@dataclass(frozen=True, slots=True)
class ProjectedCase:
    """`basis` says how it was made, or why it has no years."""

    key: str
    name: Text
    years: tuple[ProjectedYear, ...]
    basis: Text


def proven_projection(position: DebtPosition) -> Projection:
    """On nothing that anybody assumes."""
    return project(position, Assumptions())


def cases_of(
    position: DebtPosition,
    plan: ClientPlan | None,
    bank: Projection,
    proven: Projection,
    combined: Stress,
    settings: StressSettings,
) -> tuple[ProjectedCase, ...]:
    """There is nothing to compare until somebody plans or assumes something."""
    differs = bank.years != proven.years
    if not bank.years or not (plan or differs):
        return ()
    return (
        *([_client_case(position, plan, bank.assumptions)] if plan else []),
        ProjectedCase("bank", _BANK, bank.years, _ASSUMED if differs else _AS_PROVEN),
        *([ProjectedCase("proven", _PROVEN, proven.years, _AS_PROVEN)] if differs else []),
        _downside(position, bank, proven, combined, settings),
    )


def _client_case(position: DebtPosition, plan: ClientPlan, assumed: Assumptions) -> ProjectedCase:
    own, last = trading_of(position, assumed), plan.years[-1]
    # The calendar year in which most of each projected year falls.
    calendar = [add_months(position.span.start, 12 * index + 6).year for index in range(len(own))]
    planned = {one.year: one for one in plan.years}
    if not planned.keys() & calendar:
        return ProjectedCase("client", _CLIENT, (), _OTHER_YEARS.format(first=calendar[0], last=calendar[-1]))
    if assumed.working_capital_share is None:
        return ProjectedCase("client", _CLIENT, (), _NO_WORKING_CAPITAL)
    investments, trading = dict(_own_investment(position, plan)), []
    for year, of_bank in zip(calendar, own, strict=True):
        if one := planned.get(min(year, last.year)):
            ebitda = one.ebitda + position.commitments.leases_in_costs
            investment = investments.get(year, of_bank.investment)
            trading.append(replace(of_bank, sales=one.sales, ebitda=ebitda, investment=investment))
        else:
            trading.append(of_bank)
    basis = joined(_plan_notes(position, plan, calendar), " ")
    return ProjectedCase("client", _CLIENT, years_of(position, assumed, trading), basis)


def _financed(position: DebtPosition, plan: ClientPlan) -> Decimal:
    new_money = position.requested - position.requested_lines - position.refinanced
    return max(new_money, ZERO) if plan.includes_financed else ZERO


def _own_investment(position: DebtPosition, plan: ClientPlan) -> Iterator[tuple[int, Decimal]]:
    """The projection spends the term loans by itself, so what they pay for must not be paid twice."""
    left = _financed(position, plan)
    for one in plan.years:
        if one.investment is not None and one.year >= position.span.start.year:
            paid = min(left, one.investment)
            left -= paid
            yield one.year, one.investment - paid


def _plan_notes(position: DebtPosition, plan: ClientPlan, calendar: Sequence[int]) -> Iterator[Text]:
    first = next(one for one in plan.years if one.year in calendar)
    today = position.amounts.sales
    if today and not today / IMPLAUSIBLE_MULTIPLE < first.sales < today * IMPLAUSIBLE_MULTIPLE:
        yield _CHECK_UNIT.format(planned=crowns(first.sales), today=crowns(today))
    yield _ALIGNED.format(number=calendar.index(first.year) + 1, year=first.year)
    if first.year > calendar[0]:
        yield _BEFORE_THE_PLAN
    if plan.years[-1].year < calendar[-1]:
        yield _HELD.format(year=plan.years[-1].year)
    invested = sum((one.investment or ZERO for one in plan.years if one.year >= position.span.start.year), ZERO)
    if financed := min(_financed(position, plan), invested):
        yield _FINANCED.format(amount=crowns(financed))
    if position.commitments.leases_in_costs:
        yield _LEASES_ADDED
    yield _REST_AS_BANK


def _downside(
    position: DebtPosition, bank: Projection, proven: Projection, stress: Stress, settings: StressSettings
) -> ProjectedCase:
    if stress.unknown:
        return ProjectedCase("downside", _DOWNSIDE, (), stress.unknown)
    pairs = zip(trading_of(position, bank.assumptions), trading_of(position, proven.assumptions), strict=True)
    trading = [
        Trading(
            sales=min(assumed.sales, today.sales) * (1 - settings.sales_fall),
            ebitda=min(assumed.ebitda, today.ebitda) - stress.loss,
            investment=max(assumed.investment, today.investment),
            payout_share=assumed.payout_share,
        )
        for assumed, today in pairs
    ]
    # Stock and receivables seldom turn into cash when sales fall.
    years = years_of(position, bank.assumptions, trading, rate_rise=stress.rate_rise, ties_up_capital=False)
    basis = _STRESSED.format(fall=percent(settings.sales_fall), points=number(stress.rate_rise * 10_000))
    return ProjectedCase("downside", _DOWNSIDE, years, basis)


_CLIENT = Text("The client's plan", "Plán klienta")
_BANK = Text("The bank's case", "Scénář banky")
_PROVEN = Text("Proven earnings", "Prokázané výsledky")
_DOWNSIDE = Text("Downside", "Nepříznivý scénář")
_ASSUMED = Text("The analyst's assumptions.", "Předpoklady analytika.")
_AS_PROVEN = Text(
    "Sustainable EBITDA with no growth, and investment that replaces what wears out.",
    "Udržitelná EBITDA bez růstu a investice na prostou obnovu majetku.",
)
_STRESSED = Text(
    "No improvement arrives, sales fall by {fall}, rates rise by {points} bp, and no working capital is released.",
    "Zlepšení se nedostaví, tržby klesnou o {fall}, sazby vzrostou o {points} b. b. a pracovní kapitál se neuvolní.",
)
_OTHER_YEARS = Text(
    "The plan has none of the projected years, {first} to {last}.", "Plán neobsahuje žádný z let {first} až {last}."
)
_NO_WORKING_CAPITAL = Text(
    "To project the plan, enter the working capital that sales tie up.",
    "Pro projekci plánu zadejte pracovní kapitál, který tržby vážou.",
)
_CHECK_UNIT = Text(
    "The plan begins with sales of {planned} against today's {today}, so its unit may be wrong.",
    "Plán začíná tržbami {planned} proti dnešním {today}, jeho jednotky proto mohou být chybné.",
)
_ALIGNED = Text("Year {number} is the plan's {year}.", "{number}. rok odpovídá roku {year} v plánu.")
_BEFORE_THE_PLAN = Text("Earlier years are the bank's.", "Dřívější roky jsou převzaty ze scénáře banky.")
_HELD = Text("After {year}, sales and EBITDA stay as they are.", "Po roce {year} se tržby ani EBITDA nemění.")
_FINANCED = Text(
    "The term loans pay for {amount} of its investment.", "Z plánovaných investic hradí {amount} termínované úvěry."
)
_LEASES_ADDED = Text("Lease payments are added back to its EBITDA.", "K EBITDA jsou přičteny leasingové splátky.")
_REST_AS_BANK = Text("What it does not state is as in the bank's case.", "Co plán neuvádí, odpovídá scénáři banky.")
