"""Conditions that an officer might attach to an approval. Each is one that this borrower can meet."""

from collections.abc import Iterable
from decimal import Decimal

from analysis.lending.checks import Case
from analysis.lending.collateral import CollateralCover
from analysis.lending.insolvency.stages import OPEN_PROCEEDINGS
from analysis.lending.units import crowns
from analysis.text import Text, joined

_LIST_DEBTS = Text(
    "Before drawing, the borrower supplies a list of all its loans and leases, with their instalments.",
    "Před čerpáním klient předloží přehled všech úvěrů a leasingů včetně splátek.",
)
_FULL_STATEMENTS = Text(
    "Before drawing, the borrower supplies its own closed statements, in full.",
    "Před čerpáním klient předloží svou řádnou účetní závěrku v plném rozsahu.",
)
_RESERVE = Text(
    "The borrower keeps a reserve of three months' debt service with the bank.",
    "Klient udržuje u banky rezervu ve výši tříměsíční dluhové služby.",
)
_OWNERS_GUARANTEE = Text(
    "The owners or the parent guarantee the loan.", "Za úvěr se zaručí společníci nebo mateřská společnost."
)
_EXPLAIN_OPINION = Text(
    "Before drawing, the borrower explains in writing what the auditor objects to, and how it will be put right.",
    "Před čerpáním klient písemně vysvětlí výhrady auditora a způsob nápravy.",
)
_SHOW_NEED = Text(
    "Before drawing, the borrower shows by a monthly cash plan what the line will finance.",
    "Před čerpáním klient doloží měsíčním plánem peněžních toků, co bude rámec financovat.",
)
_WITHIN_BASE = Text(
    "The line is drawn only up to the borrowing base, by a monthly list of inventories and of receivables that are not "
    "overdue.",
    "Rámec se čerpá jen do výše úvěrové základny podle měsíčního přehledu zásob a pohledávek do splatnosti.",
)
_INTERIM_REPORTS = Text(
    "The borrower supplies interim statements every quarter.", "Klient čtvrtletně předkládá průběžné výkazy."
)
_NO_PAYOUTS = Text(
    "No profit is paid out without the bank's consent.",
    "Bez souhlasu banky nebude vyplacen zisk.",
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
_CONDITIONS: dict[tuple[str, bool], Text] = {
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
    ("cover_target", False): _FULL_STATEMENTS,
    ("statement_age", True): _CURRENT_STATEMENTS,
    ("statement_errors", True): _CURRENT_STATEMENTS,
    ("stressed_cover", True): _RESERVE,
    ("stressed_cover", False): _FULL_STATEMENTS,
    ("leverage", True): _NO_MORE_DEBT,
    ("leverage", False): _FULL_STATEMENTS,
    ("equity_ratio", True): _NO_PAYOUTS,
    ("risk_grade_d", True): _INTERIM_REPORTS,
    ("quartile_grade", True): _INTERIM_REPORTS,
    ("leverage_maximum", True): _OWNERS_GUARANTEE,
    ("net_worth", True): _OWNERS_GUARANTEE,
    ("models_in_distress", True): _INTERIM_REPORTS,
    ("warning_signs", True): _INTERIM_REPORTS,
    ("till_cash", True): Text(
        "Before drawing, the excess cash in hand is paid into the company's bank account.",
        "Před čerpáním bude nadměrná hotovost z pokladny vložena na bankovní účet společnosti.",
    ),
    ("line_to_sales", True): _SHOW_NEED,
    ("line_need", True): _SHOW_NEED,
    ("line_need", False): _SHOW_NEED,
    ("borrowing_base", True): _WITHIN_BASE,
    ("borrowing_base", False): _WITHIN_BASE,
    ("own_statements", True): _FULL_STATEMENTS,
    ("unchecked_figures", True): _FULL_STATEMENTS,
    ("audit_opinion", True): _EXPLAIN_OPINION,
    ("qualified_opinion", True): _EXPLAIN_OPINION,
    ("going_concern", True): Text(
        "Before drawing, the borrower supplies a plan that removes the doubt about its going concern.",
        "Před čerpáním klient předloží plán, který odstraní nejistotu ohledně nepřetržitého trvání.",
    ),
    ("state_arrears", True): Text(
        "Before drawing, the tax office and the social and health insurers confirm that nothing is overdue.",
        "Před čerpáním klient doloží bezdlužnost u finančního úřadu, správy sociálního zabezpečení a pojišťoven.",
    ),
    ("overdue_debt", True): Text(
        "Before drawing, the overdue debt is paid or rescheduled.",
        "Před čerpáním bude dluh po splatnosti uhrazen, nebo bude sjednána nová splatnost.",
    ),
    ("covenant_breach", True): Text(
        "Before drawing, the open covenant breach is remedied or waived.",
        "Před čerpáním bude porušení kovenantu napraveno nebo prominuto.",
    ),
    ("projected_cash", True): Text(
        "Investment and payouts are kept to what is left after debt service.",
        "Investice a výplaty zisku nepřekročí částku, která zbude po dluhové službě.",
    ),
    ("projected_cash", False): _FULL_STATEMENTS,
    ("cover_without_sundry", True): Text(
        "Before drawing, the borrower shows what its sundry operating income consists of, and that it will last.",
        "Před čerpáním klient doloží, z čeho se skládají jiné provozní výnosy a že potrvají.",
    ),
    ("interim_loss", True): Text(
        "Before drawing, the borrower supplies the same months of the year before, and explains the loss.",
        "Před čerpáním klient předloží údaje za stejné měsíce minulého roku a vysvětlí ztrátu.",
    ),
    ("pledges", True): Text(
        "Before drawing, the borrower lists what is pledged and to whom; nothing more is pledged without consent.",
        "Před čerpáním klient doloží, co je komu zastaveno; další majetek bez souhlasu banky nezastaví.",
    ),
    ("guarantees_given", True): Text(
        "Before drawing, the borrower lists the guarantees that it has given; it gives no more without consent.",
        "Před čerpáním klient doloží poskytnutá ručení; další bez souhlasu banky neposkytne.",
    ),
    ("overdue_payables", True): Text(
        "Before drawing, the borrower supplies its payables by age, and a plan for paying the overdue ones.",
        "Před čerpáním klient předloží věkovou strukturu závazků a plán úhrady těch po splatnosti.",
    ),
    ("loans_listed", True): _LIST_DEBTS,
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


_STILL_IN_PROCEEDINGS = Text(
    "Before drawing, the bank checks in the insolvency register that the proceedings stand as it has recorded them.",
    "Před čerpáním banka v insolvenčním rejstříku ověří, že stav řízení odpovídá jejímu záznamu.",
)
_OBTAIN_NOTES = Text(
    "Before drawing, the bank obtains the notes or the borrower's written word on: {subjects}.",
    "Před čerpáním klient doloží přílohou závěrky nebo písemným prohlášením: {subjects}.",
)
_OPINION = Text("the auditor's opinion", "výrok auditora")
_SUBJECTS = {
    "audit_opinion": _OPINION,
    "qualified_opinion": _OPINION,
    "going_concern": Text("going concern", "nepřetržité trvání"),
    "state_arrears": Text("arrears to the state", "nedoplatky vůči státu"),
    "pledges": Text("pledges", "zástavy"),
    "guarantees_given": Text("guarantees given", "poskytnutá ručení"),
    "overdue_payables": Text("overdue payables", "závazky po splatnosti"),
}
_SUBORDINATE = Text(
    "The {amount} owed to owners, the group and other non-banks is subordinated to the loan.",
    "Dluh {amount} vůči společníkům, skupině a jiným nebankovním věřitelům bude podřízen úvěru.",
)
# Owners are owed wages and small advances in most companies; that is no loan to subordinate.
WORTH_SUBORDINATING = Decimal("0.05")


def condition_for(key: str, case: Case, *, breached: bool) -> Text | None:
    if key == "register_check" and case.request.insolvency.stage in OPEN_PROCEEDINGS:
        return _STILL_IN_PROCEEDINGS
    if key == "owner_debt" and breached:
        return _subordination(case)
    return _CONDITIONS.get((key, breached))


def unstated_subjects(not_checked: Iterable[str]) -> Text | None:
    """What the rules on the report could not be checked for."""
    subjects = dict.fromkeys(_SUBJECTS[key] for key in not_checked if key in _SUBJECTS)
    return joined(subjects) if subjects else None


def notes_condition(not_checked: Iterable[str]) -> list[Text]:
    subjects = unstated_subjects(not_checked)
    return [_OBTAIN_NOTES.format(subjects=subjects)] if subjects else []


def _subordination(case: Case) -> Text:
    return _SUBORDINATE.format(amount=crowns(case.position.commitments.owed_to_others))


def structural_conditions(case: Case, collateral: CollateralCover, *, weak: bool) -> list[Text]:
    """Those that follow from the deal. Subordination and more collateral are asked only of a `weak` borrower."""
    request, assets = case.request, case.position.amounts.total_assets
    conditions = []
    if weak and assets and case.position.commitments.owed_to_others > assets * WORTH_SUBORDINATING:
        conditions.append(_subordination(case))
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
            "Klient dozajistí dosud nezajištěnou částku {amount}.",
        )
        conditions.append(secure.format(amount=crowns(collateral.unsecured)))
    return conditions
