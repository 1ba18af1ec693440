"""Conditions that an officer might attach to an approval."""

from analysis.lending.collateral import CollateralCover
from analysis.lending.request import LoanRequest
from analysis.lending.units import crowns
from analysis.text import Text

_LIST_DEBTS = Text(
    "Before drawing, the borrower supplies full statements and a list of all its loans and leases.",
    "Před čerpáním klient předloží výkazy v plném rozsahu a přehled všech úvěrů a leasingů.",
)
_INTERIM_REPORTS = Text(
    "The borrower supplies interim statements every quarter.", "Klient čtvrtletně předkládá průběžné výkazy."
)
_NO_PAYOUTS = Text(
    "No profit is paid out without the bank's consent, and loans from owners are subordinated.",
    "Bez souhlasu banky nebude vyplacen zisk a zápůjčky od společníků budou podřízeny.",
)
_NO_MORE_DEBT = Text(
    "No further loans or leases are taken without the bank's consent.",
    "Bez souhlasu banky klient nepřijme další úvěry ani leasingy.",
)
_CURRENT_STATEMENTS = Text(
    "Before drawing, the borrower supplies current statements whose sums agree.",
    "Před čerpáním klient předloží aktuální výkazy, jejichž součty souhlasí.",
)
_PROOF_OF_END = Text(
    "Before drawing, the borrower shows the court's decision that ended the insolvency proceedings.",
    "Před čerpáním klient doloží rozhodnutí soudu o skončení insolvenčního řízení.",
)

# By rule, and by whether it was breached (True) or could not be tested (False).
CONDITIONS: dict[tuple[str, bool], Text] = {
    ("reorganisation", True): Text(
        "The loan is given only as credit under § 357 of the Insolvency Act, for the reorganisation's purpose.",
        "Úvěr bude poskytnut jen jako úvěrové financování podle § 357 insolvenčního zákona k účelu reorganizace.",
    ),
    ("petition", True): _PROOF_OF_END,
    ("negative_equity", True): Text(
        "Before drawing, the owners restore positive equity.",
        "Před čerpáním společníci doplní vlastní kapitál do kladné hodnoty.",
    ),
    ("risk_grade_e", True): _INTERIM_REPORTS,
    ("cover_target", True): _NO_MORE_DEBT,
    ("cover_target", False): _LIST_DEBTS,
    ("statement_age", True): _CURRENT_STATEMENTS,
    ("statement_errors", True): _CURRENT_STATEMENTS,
    ("stressed_cover", True): Text(
        "The borrower keeps a reserve of three months' debt service with the bank.",
        "Klient udržuje u banky rezervu ve výši tříměsíční dluhové služby.",
    ),
    ("stressed_cover", False): _LIST_DEBTS,
    ("leverage", True): _NO_MORE_DEBT,
    ("leverage", False): _LIST_DEBTS,
    ("equity_ratio", True): _NO_PAYOUTS,
    ("risk_grade_d", True): _INTERIM_REPORTS,
    ("quartile_grade", True): _INTERIM_REPORTS,
    ("quartile_grade", False): Text(
        "Before drawing, the bank compares the borrower with its industry.",
        "Před čerpáním banka srovná klienta s jeho odvětvím.",
    ),
    ("history", True): Text(
        "The borrower supplies a financial plan for the life of the loan, and the owners guarantee it.",
        "Klient předloží finanční plán na dobu splatnosti úvěru a společníci se za úvěr zaručí.",
    ),
    ("recent_reorganisation", True): _INTERIM_REPORTS,
    ("recent_reorganisation", False): _PROOF_OF_END,
    ("register_check", True): Text(
        "Before drawing, the bank checks that the insolvency register shows no proceedings.",
        "Před čerpáním banka ověří, že v insolvenčním rejstříku není vedeno žádné řízení.",
    ),
}


def structural_conditions(request: LoanRequest, collateral: CollateralCover, *, weak: bool) -> list[Text]:
    """Those that follow from the deal. More collateral is asked only of a `weak` borrower."""
    conditions = []
    if request.refinanced:
        repay = Text(
            "The loan first repays the refinanced debts, {amount}.",
            "Z úvěru budou nejprve splaceny refinancované dluhy ve výši {amount}.",
        )
        conditions.append(repay.format(amount=crowns(request.refinanced)))
    if collateral.items:
        conditions.append(
            Text(
                "The collateral offered is in place before drawing.", "Nabídnuté zajištění bude zřízeno před čerpáním."
            )
        )
    if weak and collateral.unsecured:
        secure = Text(
            "The borrower provides collateral for the unsecured {amount}.",
            "Klient poskytne zajištění nezajištěné části ve výši {amount}.",
        )
        conditions.append(secure.format(amount=crowns(collateral.unsecured)))
    return conditions
