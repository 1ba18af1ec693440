"""How fast assets turn over, and the cash cycle."""

from analysis.indicators.engine.units import Direction, Range, Unit
from analysis.indicators.ratios.group import Group
from analysis.indicators.sources import HOMOLKOVA, KALATOVA, VACINOVA, VOKACOVA
from analysis.indicators.terms import (
    BANK_LOANS,
    DAYS_IN_YEAR,
    FIXED_ASSETS,
    INVENTORIES,
    RECEIVABLES,
    SALES,
    TOTAL_ASSETS,
    TRADE_PAYABLES,
    TRADE_RECEIVABLES,
)
from analysis.text import Text

ACTIVITY = Group("activity", Text("Activity and the cash cycle", "Aktivita a obratový cyklus peněz"))

ASSET_TURNOVER = ACTIVITY.declare(
    "asset_turnover",
    Text("Asset turnover", "Obrat aktiv"),
    Unit.RATIO,
    Direction.HIGHER,
    SALES / TOTAL_ASSETS,
    source=HOMOLKOVA,
    recommended=Range(low=1),
)
FIXED_ASSET_TURNOVER = ACTIVITY.declare(
    "fixed_asset_turnover",
    Text("Fixed-asset turnover", "Obrat stálých aktiv"),
    Unit.RATIO,
    Direction.HIGHER,
    SALES / FIXED_ASSETS,
    source=VOKACOVA,
)
INVENTORY_TURNOVER = ACTIVITY.declare(
    "inventory_turnover",
    Text("Inventory turnover", "Obrat zásob"),
    Unit.RATIO,
    Direction.HIGHER,
    SALES / INVENTORIES,
    source=VOKACOVA,
)
RECEIVABLES_TURNOVER = ACTIVITY.declare(
    "receivables_turnover",
    Text("Receivables turnover", "Obrat pohledávek"),
    Unit.RATIO,
    Direction.HIGHER,
    SALES / RECEIVABLES,
    source=KALATOVA,
)
INVENTORY_DAYS = ACTIVITY.declare(
    "inventory_days",
    Text("Inventory days", "Doba obratu zásob"),
    Unit.DAYS,
    Direction.LOWER,
    DAYS_IN_YEAR * INVENTORIES / SALES,
    source=VACINOVA,
)
RECEIVABLE_DAYS = ACTIVITY.declare(
    "receivable_days",
    Text("Receivable days", "Doba obratu pohledávek"),
    Unit.DAYS,
    Direction.LOWER,
    DAYS_IN_YEAR * TRADE_RECEIVABLES / SALES,
    source=VOKACOVA,
    recommended=Range(high=30),
    note=Text(
        "Should not exceed the term on the invoices, usually 30 days.",
        "Neměla by překročit splatnost faktur, obvykle 30 dní.",
    ),
)
PAYABLE_DAYS = ACTIVITY.declare(
    "payable_days",
    Text("Payable days", "Doba obratu závazků"),
    Unit.DAYS,
    Direction.NEUTRAL,
    DAYS_IN_YEAR * TRADE_PAYABLES / SALES,
    source=VOKACOVA,
    note=Text(
        "Should reach receivable days; over two months strains suppliers.",
        "Měla by dosahovat doby obratu pohledávek; nad dva měsíce zatěžuje dodavatele.",
    ),
)
TRADE_CREDIT_GAP = ACTIVITY.declare(
    "trade_credit_gap",
    Text("Receivable days less payable days", "Obchodní deficit"),
    Unit.DAYS,
    Direction.LOWER,
    RECEIVABLE_DAYS - PAYABLE_DAYS,
    source=VACINOVA,
    recommended=Range(high=0),
    note=Text(
        "Above zero, the company pays its suppliers sooner than its customers pay it.",
        "Je-li kladný, platí společnost dodavatelům dříve, než dostane zaplaceno od odběratelů.",
    ),
)
CASH_CYCLE = ACTIVITY.declare(
    "cash_cycle",
    Text("Cash cycle", "Obratový cyklus peněz"),
    Unit.DAYS,
    Direction.LOWER,
    INVENTORY_DAYS + RECEIVABLE_DAYS - PAYABLE_DAYS,
    source=VACINOVA,
    note=Text(
        "Below zero, suppliers fund the stock and the receivables.",
        "Je-li záporný, financují zásoby i pohledávky dodavatelé.",
    ),
)
BANK_LOAN_DAYS = ACTIVITY.declare(
    "bank_loan_days",
    Text("Days of sales to repay bank loans", "Doba splacení úvěrů z tržeb"),
    Unit.DAYS,
    Direction.LOWER,
    DAYS_IN_YEAR * BANK_LOANS / SALES,
    source=KALATOVA,
)
