"""Why the cover may look better than the loan is."""

from collections.abc import Iterator

from analysis.lending.accounts import Accounts
from analysis.lending.position import DebtPosition
from analysis.lending.request import LoanRequest
from analysis.lending.service import months_to_maturity, total
from analysis.lending.units import LendingUnit, crowns
from analysis.text import Text


def cover_cautions(accounts: Accounts | None, request: LoanRequest, position: DebtPosition) -> Iterator[Text]:
    if accounts and accounts.unit_assumed:
        yield _UNIT_ASSUMED
    if accounts and accounts.imported:
        yield _IMPORTED
    yield from position.commitments.warnings
    if position.unknown or position.ebitda is None:
        return
    terms = {months_to_maturity(loan, position.span.start) for loan in request.facilities if not loan.is_line}
    for months in sorted(term for term in terms if term < 12):
        due, earned = total(position.all_debt[:months]).service(), position.ebitda * months / 12
        if 0 < earned < due:
            yield _DUE_TOO_SOON.format(term=LendingUnit.MONTHS.show(months), due=crowns(due), earned=crowns(earned))
            return


_UNIT_ASSUMED = Text(
    "A file states no unit and is taken to be in thousands; if it is in crowns, cover is far too high.",
    "Soubor neuvádí jednotky a předpokládají se tisíce; je-li v korunách, je krytí výrazně nadhodnoceno.",
)
_IMPORTED = Text(
    "The latest figures come from an imported table that nothing has checked; upload the statements.",
    "Poslední údaje pocházejí z importované tabulky a nebyly nijak ověřeny; nahrajte účetní výkazy.",
)
_DUE_TOO_SOON = Text(
    "Cover and the largest loan count a whole year's EBITDA, but the term is {term}: "
    "in that time {due} falls due and the company earns {earned}.",
    "Krytí i nejvyšší úvěr počítají s EBITDA za celý rok, splatnost je však {term}: "
    "za tu dobu je splatných {due} a společnost vydělá {earned}.",
)
