"""The lender's figures: what is left of the filed ones once a lender has taken out what it cannot rely on.

Every step is a formula of its own, so that it is explained, and an analyst can overrule it.
"""

from analysis.indicators import terms
from analysis.indicators.engine.choices import first_known, mean_of_defined, unless, where
from analysis.indicators.engine.expressions import Constant, Expression, Nature, annualised
from analysis.indicators.engine.functions import maximum, minimum, previous
from analysis.indicators.engine.quantities import Formula, InputQuantity
from analysis.indicators.engine.reasons import ReasonKind
from analysis.indicators.engine.units import Direction, Range, Unit
from analysis.indicators.inputs import EXCHANGE_RATE, LEASE_LIABILITIES
from analysis.indicators.lines import line
from analysis.text import Text

USUAL_INTEREST_RATE = 0.08
TILL_SHARE_OF_SALES = 0.02
TILL_FLOAT = 300  # thousands of CZK


def _amount(key: str, en: str, cs: str, expression: Expression, note: Text | None = None) -> Formula:
    return Formula(key, Text(en, cs), Unit.AMOUNT, expression, note=note)


def _both_terms(*names: str) -> Expression:
    first, *others = (line(f"{term}_term_{name}") for name in names for term in ("long", "short"))
    return sum(others, first)


_FROM_OPERATIONS = terms.OPERATING_RESULT + terms.DEPRECIATION
FILED_EBITDA = _amount(
    "filed_ebitda",
    "EBITDA as filed, for a year",
    "EBITDA podle výkazů, za rok",
    annualised(first_known(terms.EBITDA, _FROM_OPERATIONS, approximate=False)),
)
NON_OPERATING_RESULT = _amount(
    "non_operating_result",
    "Financial and extraordinary result before interest expense",
    "Finanční a mimořádný výsledek před nákladovými úroky",
    first_known(FILED_EBITDA - _FROM_OPERATIONS, 0),
    Text("What is left is the operating result plus depreciation.", "Zbývá provozní výsledek zvýšený o odpisy."),
)
GAIN_ON_FIXED_ASSETS = _amount(
    "gain_on_fixed_assets",
    "Gain or loss on fixed assets sold",
    "Zisk nebo ztráta z prodeje dlouhodobého majetku",
    first_known(annualised(line("fixed_asset_sales") - line("fixed_assets_sold")), 0),
    Text(
        "An asset is sold only once. Sales of material are ordinary income and stay.",
        "Majetek lze prodat jen jednou. Prodej materiálu je běžný výnos a zůstává.",
    ),
)
CAPITALISED_DEVELOPMENT = _amount(
    "capitalised_development",
    "Own work capitalised in intangible assets",
    "Aktivace do nehmotného majetku",
    first_known(
        where(
            line("intangible_assets") > line("tangible_assets"),
            maximum(annualised(-line("own_work_capitalised")), 0),
            0,
        ),
        0,
    ),
    Text(
        "Where intangible assets exceed tangible ones, it is wages paid for something that a lender cannot sell.",
        "Převažuje-li nehmotný majetek nad hmotným, jde o mzdy vynaložené na něco, co věřitel nezpeněží.",
    ),
)
OPERATING_EBITDA = _amount(
    "operating_ebitda",
    "Operating EBITDA",
    "Provozní EBITDA",
    FILED_EBITDA - NON_OPERATING_RESULT - GAIN_ON_FIXED_ASSETS - CAPITALISED_DEVELOPMENT,
    Text("What the business itself earns in a year.", "Co za rok vydělá samotný provoz."),
)

# A new company's first statements have an empty comparative column, which is no year of trading.
_IN_BUSINESS = unless(
    OPERATING_EBITDA,
    (
        first_known(terms.TOTAL_ASSETS, 1, approximate=False) <= 0,
        ReasonKind.NOT_MEANINGFUL,
        Text("The company had no assets yet.", "Společnost ještě neměla žádný majetek."),
    ),
)
MEAN_EBITDA = _amount(
    "mean_operating_ebitda",
    "Mean operating EBITDA of three periods",
    "Průměrná provozní EBITDA za tři období",
    mean_of_defined(OPERATING_EBITDA, previous(_IN_BUSINESS), previous(previous(_IN_BUSINESS))),
    Text("Of fewer where there are no more.", "Není-li jich tolik, z menšího počtu."),
)
EBITDA_ABOVE_MEAN = _amount(
    "ebitda_above_mean",
    "Excess over the mean of three periods",
    "Převis nad průměrem tří období",
    maximum(OPERATING_EBITDA - MEAN_EBITDA, 0),
    Text("One good year is not yet the rule.", "Jeden dobrý rok ještě není pravidlem."),
)
TRAILING_EBITDA = InputQuantity(
    "trailing_operating_ebitda",
    Text("Operating EBITDA of the last twelve months", "Provozní EBITDA za posledních dvanáct měsíců"),
    Unit.AMOUNT,
    Nature.YEARLY,
    Text("From a later interim statement.", "Z pozdějších mezitímních výkazů."),
)
INTERIM_SHORTFALL = _amount(
    "interim_shortfall",
    "Fall shown by a later interim statement",
    "Pokles podle pozdějších mezitímních výkazů",
    first_known(maximum(OPERATING_EBITDA - EBITDA_ABOVE_MEAN - TRAILING_EBITDA, 0), 0, approximate=False),
    Text(
        "Unclosed figures can lower the earnings, and never raise them.",
        "Neuzavřené údaje mohou výsledek snížit, nikdy zvýšit.",
    ),
)
SUSTAINABLE_EBITDA = _amount(
    "sustainable_ebitda",
    "Sustainable EBITDA",
    "Udržitelná EBITDA",
    OPERATING_EBITDA - EBITDA_ABOVE_MEAN - INTERIM_SHORTFALL,
    Text("The earnings that debt is measured against.", "Výsledek, s nímž se poměřuje dluh."),
)

_BEHIND_INTEREST = annualised(terms.INTEREST_EXPENSE) / USUAL_INTEREST_RATE
# Without a balance sheet, no interest does not show that there is no debt.
_HIDDEN_DEBT = unless(
    first_known(maximum(terms.LONG_TERM_LIABILITIES, _BEHIND_INTEREST), terms.LONG_TERM_LIABILITIES, _BEHIND_INTEREST),
    (terms.TOTAL_ASSETS < 0, ReasonKind.UNKNOWN, Text("Debt is not known.", "Dluh není znám.")),
)
BORROWINGS = _amount(
    "borrowings",
    "Financial debt, or its estimate",
    "Finanční dluh nebo jeho odhad",
    first_known(terms.FINANCIAL_DEBT, _HIDDEN_DEBT),
    Text(
        "Where an abridged form hides it, the greater of long-term liabilities and the debt that the interest implies.",
        "Neuvádí-li jej zkrácená rozvaha, vyšší z dlouhodobých závazků a dluhu, který odpovídá úrokům.",
    ),
)
OWED_TO_OWNERS = _amount(
    "owed_to_owners",
    "Payables to owners, the group and associates",
    "Závazky ke společníkům a ve skupině",
    first_known(_both_terms("shareholder_payables", "group_payables", "associate_payables"), 0),
    Text("They can be called in ahead of the bank.", "Mohou být splaceny dříve než banka."),
)
OTHER_LOANS = _amount(
    "other_long_term_loans",
    "Long-term sundry payables",
    "Jiné dlouhodobé závazky",
    first_known(line("long_term_sundry_payables"), 0),
    Text(
        "Usually loans from others than banks. Advances received, trade payables and deferred tax are no debt.",
        "Obvykle nebankovní půjčky. Přijaté zálohy, obchodní závazky ani odložená daň dluhem nejsou.",
    ),
)
LEASE_DEBT = _amount(
    "lease_debt",
    "Leases off the balance sheet",
    "Leasing mimo rozvahu",
    first_known(LEASE_LIABILITIES, 0, approximate=False),
)
SUBORDINATED_DEBT = _amount(
    "subordinated_debt",
    "Subordinated debt",
    "Podřízený dluh",
    Constant(0),
    Text(
        "None, until an analyst has seen the agreement and enters it.",
        "Žádný, dokud jej analytik nezadá podle smlouvy o podřízenosti.",
    ),
)
TOTAL_DEBT = _amount(
    "total_debt",
    "Total debt",
    "Celkový dluh",
    maximum(BORROWINGS + OWED_TO_OWNERS + OTHER_LOANS + LEASE_DEBT - SUBORDINATED_DEBT, 0),
    Text("All borrowed money, whoever lent it.", "Všechny vypůjčené peníze bez ohledu na věřitele."),
)

_FLOAT = TILL_FLOAT / first_known(EXCHANGE_RATE, 1)
WORKING_TILL_CASH = _amount(
    "working_till_cash",
    "Cash in hand that the business needs",
    "Hotovost potřebná k provozu",
    minimum(line("cash_in_hand"), first_known(maximum(TILL_SHARE_OF_SALES * annualised(terms.SALES), _FLOAT), _FLOAT)),
    Text("The greater of 2 % of sales and CZK 300,000.", "Vyšší z částek 2 % tržeb a 300 000 Kč."),
)
EXCESS_TILL_CASH = _amount(
    "excess_till_cash",
    "Excess cash in hand",
    "Nadměrná hotovost v pokladně",
    maximum(line("cash_in_hand") - WORKING_TILL_CASH, 0),
    Text("It has usually left with the owner, so it is no cash.", "Obvykle ji má u sebe vlastník, proto se nepočítá."),
)
TILL_DEDUCTION = first_known(EXCESS_TILL_CASH, 0)
AVAILABLE_CASH = _amount(
    "available_cash", "Cash without the excess in hand", "Peníze bez nadměrné hotovosti", terms.CASH - TILL_DEDUCTION
)
NET_TOTAL_DEBT = _amount(
    "net_total_debt",
    "Net total debt",
    "Čistý celkový dluh",
    TOTAL_DEBT - first_known(AVAILABLE_CASH, 0),
    Text("Unknown cash nets nothing.", "Nezjištěné peníze dluh nesnižují."),
)

INTANGIBLES = _amount(
    "intangibles_deducted", "Intangible assets", "Nehmotný majetek", first_known(line("intangible_assets"), 0)
)
OWED_BY_OWNERS = _amount(
    "owed_by_owners",
    "Receivables from owners and for subscribed capital",
    "Pohledávky za společníky a za upsaný kapitál",
    first_known(_both_terms("shareholder_receivables"), 0) + first_known(line("subscribed_capital_receivable"), 0),
    Text("Capital that has gone back, or never came.", "Kapitál, který se vrátil vlastníkům nebo nebyl splacen."),
)
TANGIBLE_NET_WORTH = _amount(
    "tangible_net_worth",
    "Tangible net worth",
    "Hmotný vlastní kapitál",
    terms.EQUITY - INTANGIBLES - OWED_BY_OWNERS - TILL_DEDUCTION + SUBORDINATED_DEBT,
    Text("What the owners stand to lose before a lender does.", "O co přijdou vlastníci dříve než věřitel."),
)

STOCK_TO_FINANCE = _amount("stock_to_finance", "Inventories", "Zásoby", terms.INVENTORIES)
CUSTOMER_CREDIT = _amount(
    "customer_credit",
    "Short-term trade receivables",
    "Krátkodobé obchodní pohledávky",
    first_known(line("short_term_trade_receivables"), line("short_term_receivables")),
)
SUPPLIER_CREDIT = _amount(
    "supplier_credit",
    "Short-term trade payables",
    "Krátkodobé obchodní závazky",
    first_known(line("short_term_trade_payables"), terms.SHORT_TERM_LIABILITIES),
)
WORKING_CAPITAL_NEED = _amount(
    "working_capital_need",
    "Working capital need",
    "Potřeba pracovního kapitálu",
    STOCK_TO_FINANCE + CUSTOMER_CREDIT - SUPPLIER_CREDIT,
    Text("What an overdraft or a revolving line is there to finance.", "Co má financovat kontokorent nebo revolving."),
)

LEVERAGE = Formula(
    "total_leverage",
    Text("Net total debt / sustainable EBITDA", "Čistý celkový dluh / udržitelná EBITDA"),
    Unit.RATIO,
    unless(
        NET_TOTAL_DEBT / SUSTAINABLE_EBITDA,
        (NET_TOTAL_DEBT <= 0, ReasonKind.NET_CASH, Text("Cash covers all debt.", "Peníze pokrývají celý dluh.")),
        (
            SUSTAINABLE_EBITDA <= 0,
            ReasonKind.NO_CASH_FLOW,
            Text("There are no sustainable earnings to repay the debt.", "Dluh není z čeho trvale splácet."),
        ),
    ),
    direction=Direction.LOWER,
    recommended=Range(high=3.5),
)

LENDER_TERMS = (
    *(OPERATING_EBITDA, SUSTAINABLE_EBITDA, TOTAL_DEBT, EXCESS_TILL_CASH, AVAILABLE_CASH, NET_TOTAL_DEBT),
    *(TANGIBLE_NET_WORTH, WORKING_CAPITAL_NEED),
)
LENDER_WORKINGS = (
    *(FILED_EBITDA, NON_OPERATING_RESULT, GAIN_ON_FIXED_ASSETS, CAPITALISED_DEVELOPMENT, MEAN_EBITDA),
    *(EBITDA_ABOVE_MEAN, TRAILING_EBITDA, INTERIM_SHORTFALL, BORROWINGS, OWED_TO_OWNERS, OTHER_LOANS, LEASE_DEBT),
    *(SUBORDINATED_DEBT, WORKING_TILL_CASH, INTANGIBLES, OWED_BY_OWNERS, STOCK_TO_FINANCE, CUSTOMER_CREDIT),
    SUPPLIER_CREDIT,
)
