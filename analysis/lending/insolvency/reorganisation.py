"""Who may reorganise (§ 316), by the law in force on a date."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from analysis.lending.insolvency.stages import Stage
from analysis.lending.records import require_between, require_shares
from analysis.lending.units import UNKNOWN, LendingUnit, crowns
from analysis.text import Text, day, number

HALF = Decimal("0.5")


@dataclass(frozen=True, slots=True)
class SizeTest:
    """Either threshold is enough."""

    valid_from: date
    turnover: Decimal
    employees: int


SIZE_TESTS = (
    SizeTest(date(2008, 1, 1), Decimal(100_000_000), 100),
    SizeTest(date(2014, 1, 1), Decimal(50_000_000), 50),
)


@dataclass(frozen=True, slots=True)
class DebtorFacts:
    """What statements do not say. Support for a plan agreed in advance is a share of each class's claims."""

    employees: int | None = None
    trades_on_exchange: bool = False
    secured_support: Decimal | None = None
    unsecured_support: Decimal | None = None

    def __post_init__(self) -> None:
        require_between("employees", self.employees, 0, 1_000_000)
        require_shares(self, "secured_support", "unsecured_support")


@dataclass(frozen=True, slots=True)
class Route:
    """One way to qualify; `met` is None where the figure is unknown."""

    name: Text
    figure: Text
    limit: Text
    met: bool | None


@dataclass(frozen=True, slots=True)
class Eligibility:
    eligible: bool | None
    message: Text
    routes: tuple[Route, ...] = ()


def may_reorganise(on: date, stage: Stage, turnover: Decimal | None, facts: DebtorFacts) -> Eligibility:
    """`turnover` is the net turnover in crowns of the last period before `on`."""
    test = next((test for test in reversed(SIZE_TESTS) if test.valid_from <= on), None)
    if test is None:
        return Eligibility(False, _BEFORE_THE_ACT)
    if stage is Stage.REORGANISATION:
        return Eligibility(True, _PERMITTED)
    if exclusion := _EXCLUSIONS.get(stage) or (_EXCHANGE_TRADER if facts.trades_on_exchange else None):
        return Eligibility(False, exclusion)
    routes = (_by_turnover(turnover, test), _by_employees(facts.employees, test), _by_agreed_plan(facts))
    outcomes = [route.met for route in routes]
    eligible = True if any(outcomes) else None if None in outcomes else False
    return Eligibility(eligible, _VERDICTS[eligible].format(on=day(on)), routes)


def _by_turnover(turnover: Decimal | None, test: SizeTest) -> Route:
    name = Text("Net turnover of the last period", "Čistý obrat za poslední účetní období")
    met = None if turnover is None else turnover >= test.turnover
    return Route(name, LendingUnit.CROWNS.show(turnover), crowns(test.turnover), met)


def _by_employees(employees: int | None, test: SizeTest) -> Route:
    name = Text("Employees", "Počet zaměstnanců")
    if employees is None:
        return Route(name, UNKNOWN, number(test.employees), None)
    return Route(name, number(employees), number(test.employees), employees >= test.employees)


def _by_agreed_plan(facts: DebtorFacts) -> Route:
    name = Text(
        "Plan agreed in advance (secured / unsecured claims)",
        "Předjednaný plán (zajištěné / nezajištěné pohledávky)",
    )
    both = Text.same("{secured} / {unsecured}")
    limit = both.format(secured=LendingUnit.SHARE.show(HALF), unsecured=LendingUnit.SHARE.show(HALF))
    shares = (facts.secured_support, facts.unsecured_support)
    if shares == (None, None):
        return Route(name, Text("no plan", "bez plánu"), limit, False)
    figure = both.format(secured=LendingUnit.SHARE.show(shares[0]), unsecured=LendingUnit.SHARE.show(shares[1]))
    falls_short = any(share is not None and share < HALF for share in shares)
    return Route(name, figure, limit, False if falls_short else None if None in shares else True)


_BEFORE_THE_ACT = Text(
    "Reorganisation did not exist before the Insolvency Act took effect on 1 January 2008.",
    "Reorganizace před účinností insolvenčního zákona (1. ledna 2008) neexistovala.",
)
_PERMITTED = Text("The court has already permitted reorganisation.", "Soud již reorganizaci povolil.")
_EXCHANGE_TRADER = Text(
    "A securities dealer or a commodity-exchange trader may not reorganise.",
    "Reorganizace není přípustná u obchodníka s cennými papíry ani u osoby obchodující na komoditní burze.",
)
_EXCLUSIONS = {
    Stage.LIQUIDATION: Text(
        "A company in liquidation may not reorganise.", "Reorganizace není přípustná u právnické osoby v likvidaci."
    ),
    Stage.BANKRUPTCY: Text(
        "Bankruptcy has been declared, so reorganisation is no longer open.",
        "Byl prohlášen konkurs, reorganizace proto již nepřichází v úvahu.",
    ),
}
_VERDICTS = {
    True: Text(
        "Under the law in force on {on} the company may seek reorganisation; the court decides.",
        "Podle právní úpravy účinné k {on} je reorganizace přípustná; o jejím povolení rozhoduje soud.",
    ),
    False: Text(
        "Under the law in force on {on} the company is too small to reorganise without a plan agreed in advance.",
        "Podle právní úpravy účinné k {on} je společnost pro reorganizaci bez předjednaného plánu příliš malá.",
    ),
    None: Text(
        "Whether the company may reorganise on {on} cannot be told until the unknown figures are entered.",
        "Přípustnost reorganizace k {on} nelze posoudit, dokud nebudou doplněny nezjištěné údaje.",
    ),
}
