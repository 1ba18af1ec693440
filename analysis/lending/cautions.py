"""Why the cover may look better than the loan is. None of these fires a rule."""

from collections.abc import Iterator

from analysis.lending.accounts import Accounts
from analysis.lending.existing import DebtKind
from analysis.lending.position import DebtPosition
from analysis.lending.request import LoanRequest
from analysis.lending.service import total
from analysis.lending.units import ZERO, LendingUnit, crowns
from analysis.text import Text


def cover_cautions(accounts: Accounts | None, request: LoanRequest, position: DebtPosition) -> Iterator[Text]:
    if accounts and accounts.unit_assumed:
        yield _UNIT_ASSUMED
    if accounts and accounts.imported:
        yield _IMPORTED
    yield from position.commitments.warnings
    if position.unknown or position.ebitda is None:
        return
    amounts, loan = position.amounts, position.loan
    if amounts.lease_liabilities and not any(debt.kind == DebtKind.LEASE for debt in request.existing or ()):
        yield _LEASES_LEFT_OUT.format(amount=crowns(amounts.lease_liabilities))
    entered_beyond_banks = max(-(position.reconciliation.difference or ZERO), ZERO)
    if (owed := (amounts.other_long_term_debt or ZERO) - entered_beyond_banks) > max(position.ebitda, ZERO):
        yield _OTHER_DEBT_LEFT_OUT.format(amount=crowns(owed))
    if loan.months < 12 and not loan.is_line:
        due, earned = total(position.all_debt[: loan.months]).service(), position.ebitda * loan.months / 12
        if 0 < earned < due:
            yield _DUE_TOO_SOON.format(
                term=LendingUnit.MONTHS.show(loan.months), due=crowns(due), earned=crowns(earned)
            )


_UNIT_ASSUMED = Text(
    "A file states no unit and is taken to be in thousands; if it is in crowns, cover is far too high.",
    "Soubor neuvádí jednotky a předpokládají se tisíce; je-li v korunách, je krytí výrazně nadhodnoceno.",
)
_IMPORTED = Text(
    "The latest figures come from an imported table that nothing has checked; upload the statements.",
    "Poslední údaje pocházejí z importované tabulky a nebyly nijak ověřeny; nahrajte účetní výkazy.",
)
_LEASES_LEFT_OUT = Text(
    "Lease obligations of {amount} are not counted as debt; enter the leases among the existing loans.",
    "Závazky z leasingu ve výši {amount} nejsou započteny do dluhu; zadejte leasingy mezi stávající úvěry.",
)
_OTHER_DEBT_LEFT_OUT = Text(
    "Long-term liabilities of {amount} to owners, the group or others are not counted as debt; "
    "ask when they fall due, or have them subordinated.",
    "Dlouhodobé závazky ve výši {amount} vůči společníkům, skupině nebo jiným věřitelům nejsou započteny do dluhu; "
    "zjistěte jejich splatnost, nebo požadujte jejich podřízení.",
)
_DUE_TOO_SOON = Text(
    "Cover and the largest loan count a whole year's EBITDA, but the term is {term}: "
    "in that time {due} falls due and the company earns {earned}.",
    "Krytí i nejvyšší úvěr počítají s EBITDA za celý rok, splatnost je však {term}: "
    "za tu dobu je splatných {due} a společnost vydělá {earned}.",
)
