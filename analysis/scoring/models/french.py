"""The Banque de France score of 1983 and Conan and Holder's, both for industrial companies."""

from analysis.indicators import Expression, Formula, ReasonKind, Unit, change, line, previous, unless
from analysis.indicators import terms as t
from analysis.scoring.methods import weighted_sum
from analysis.scoring.model import Family, Model
from analysis.scoring.ratios import declare
from analysis.scoring.scale import ScoreScale, ScoreZone, above, at_least, lowest
from analysis.text import Text

WITH_VAT = 1.21

_SURPLUS = declare(
    "gross_operating_surplus",
    "Gross operating surplus",
    "Hrubý provozní přebytek",
    t.VALUE_ADDED - t.PERSONNEL_COSTS - line("taxes_and_fees"),
    Unit.AMOUNT,
)
_INVESTED = declare(
    "invested_capital",
    "Fixed assets and operating working capital",
    "Stálá aktiva a provozní pracovní kapitál",
    t.FIXED_ASSETS + t.INVENTORIES + t.RECEIVABLES - (t.SHORT_TERM_LIABILITIES - t.SHORT_TERM_FINANCIAL_DEBT),
    Unit.AMOUNT,
)
_CUSTOMER_CREDIT = line("work_in_progress") + t.TRADE_RECEIVABLES - line("short_term_advances_received")
# The function subtracts cash flow over debt. Far from the 25 % of its sample, that term alone fails a sound company.
_REPAYMENT = t.CASH_FLOW / t.FINANCIAL_DEBT
_TOO_LITTLE_DEBT = Text(
    "A year's cash flow would repay all financial debt, which this function would count against the company.",
    "Roční cash flow by splatilo celý finanční dluh, což by tato funkce počítala společnosti k tíži.",
)
# The surplus is what is left of far larger amounts. Near zero, interest over it is arbitrary and outweighs all else.
LEAST_SURPLUS_TO_SALES = 0.01
_TOO_LITTLE_SURPLUS = Text(
    "The gross operating surplus is under 1 % of sales, too little to divide by.",
    "Hrubý provozní přebytek je pod 1 % tržeb, což je příliš málo, aby se jím dalo dělit.",
)
_INTEREST_BURDEN = unless(
    t.INTEREST_EXPENSE / _SURPLUS,
    (_SURPLUS < LEAST_SURPLUS_TO_SALES * t.SALES, ReasonKind.NOT_MEANINGFUL, _TOO_LITTLE_SURPLUS),
)


def _per_cent(key: str, en: str, cs: str, fraction: Expression) -> Formula:
    return declare(f"bdf_{key}", f"{en}, in per cent", f"{cs} v procentech", 100 * fraction)


def _days(key: str, en: str, cs: str, balance: Expression, flow: Expression) -> Formula:
    return declare(f"bdf_{key}", en, cs, 360 * (balance / (WITH_VAT * flow)), Unit.DAYS)


# The published function gives a hundred times the score, so each weight here is a hundredth of the published one.
BANQUE_DE_FRANCE = Model(
    weighted_sum(
        "banque_de_france",
        (
            -0.01255,
            _per_cent("interest", "Interest / gross surplus", "Úroky / hrubý přebytek", _INTEREST_BURDEN),
        ),
        (
            0.02003,
            _per_cent(
                "funding",
                "Stable funding / invested capital",
                "Stálé zdroje / investovaný kapitál",
                t.LONG_TERM_CAPITAL / _INVESTED,
            ),
        ),
        (
            -0.00824,
            _per_cent(
                "repayment",
                "Cash flow / financial debt",
                "Cash flow / finanční dluh",
                unless(_REPAYMENT, (_REPAYMENT > 1, ReasonKind.NOT_MEANINGFUL, _TOO_LITTLE_DEBT)),
            ),
        ),
        (0.05221, _per_cent("margin", "Gross surplus / sales", "Hrubý přebytek / tržby", _SURPLUS / t.SALES)),
        (
            -0.00689,
            _days(
                "suppliers",
                "Supplier credit",
                "Doba dodavatelského úvěru",
                t.TRADE_PAYABLES,
                line("production_consumption"),
            ),
        ),
        (
            -0.01164,
            _per_cent(
                "growth",
                "Growth of value added",
                "Růst přidané hodnoty",
                change(t.VALUE_ADDED) / previous(t.VALUE_ADDED),
            ),
        ),
        (0.00706, _days("customers", "Customer credit", "Doba odběratelského úvěru", _CUSTOMER_CREDIT, t.OUTPUT)),
        (
            0.01408,
            _per_cent(
                "investment",
                "Investment / value added",
                "Investice / přidaná hodnota",
                (change(line("tangible_assets")) + t.DEPRECIATION) / t.VALUE_ADDED,
            ),
        ),
        constant=-0.85544,
    ),
    Text("Banque de France score", "Skóre Banque de France"),
    ScoreScale.of(
        lowest(ScoreZone.DISTRESS, Text("Resembles failing firms", "Podobá se upadajícím podnikům")),
        at_least(-0.25, ScoreZone.GREY, Text("Uncertain", "Nejistá situace")),
        above(0.125, ScoreZone.HEALTHY, Text("Normal", "Normální podnik")),
    ),
    family=Family.FOREIGN,
    source="Banque de France (1983); Homolková (2020)",
    caveat=Text(
        "Made for indebted French manufacturers. Fast growth and quick repayment both lower the score, so none is "
        "given where a year's cash flow would repay the debt. Fixed assets are taken net, and VAT at 21 %.",
        "Sestaveno pro zadlužené francouzské výrobní podniky. Rychlý růst i rychlé splácení skóre snižují, proto se "
        "nepočítá, pokud by roční cash flow splatilo celý dluh. Stálá aktiva jsou v čisté výši a DPH činí 21 %.",
    ),
    edition=Text.same("1983"),
    unconfirmed=Text("That the ratios enter in per cent.", "Dosazení ukazatelů v procentech."),
)

CONAN_HOLDER = Model(
    weighted_sum(
        "conan_holder",
        (
            0.24,
            declare(
                "surplus_to_liabilities",
                "Gross surplus / liabilities",
                "Hrubý přebytek / cizí zdroje",
                _SURPLUS / t.LIABILITIES,
            ),
        ),
        (
            0.22,
            declare(
                "permanent_capital_to_assets",
                "Permanent capital / assets",
                "Dlouhodobý kapitál / aktiva",
                (t.EQUITY + t.LONG_TERM_LIABILITIES) / t.TOTAL_ASSETS,
            ),
        ),
        (
            0.16,
            declare(
                "quick_assets_to_assets",
                "Receivables and cash / assets",
                "Pohledávky a peníze / aktiva",
                (t.RECEIVABLES + t.CASH) / t.TOTAL_ASSETS,
            ),
        ),
        (-0.87, declare("interest_to_sales", "Interest / sales", "Úroky / tržby", t.INTEREST_EXPENSE / t.SALES)),
        (
            -0.10,
            declare(
                "personnel_to_value_added",
                "Personnel costs / value added",
                "Osobní náklady / přidaná hodnota",
                t.PERSONNEL_COSTS / t.VALUE_ADDED,
            ),
        ),
    ),
    Text("Conan–Holder score", "Conanův–Holderův model"),
    ScoreScale.of(
        lowest(ScoreZone.DISTRESS, Text("Failure", "Selhání")),
        at_least(-0.05, ScoreZone.DISTRESS, Text("Danger", "Nebezpečí")),
        at_least(0.04, ScoreZone.GREY, Text("Uncertain", "Nejistá situace")),
        at_least(0.10, ScoreZone.HEALTHY, Text("Good", "Dobrá situace")),
        above(0.16, ScoreZone.HEALTHY, Text("Very good", "Velmi dobrá situace")),
    ),
    family=Family.FOREIGN,
    source="Conan, Holder (1979); Homolková (2020)",
    caveat=Text(
        "Made for small and medium French industrial companies of the 1970s. Interest stands for financial costs.",
        "Sestaven pro malé a střední francouzské průmyslové podniky 70. let. Finanční náklady zastupují úroky.",
    ),
)
