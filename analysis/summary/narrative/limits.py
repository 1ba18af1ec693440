"""What the statements do not show, so that the reader knows how far to trust the assessment."""

from collections.abc import Iterable, Iterator

from analysis.scoring import Sector
from analysis.summary.latest import LatestFigures
from analysis.summary.narrative.observations import Remark
from analysis.text import Text, counted

_UNVERIFIED = Text(
    "Some figures behind this assessment could not be read with certainty; check them against the filing first.",
    "Některé údaje, o které se hodnocení opírá, se nepodařilo přečíst s jistotou; nejprve je ověřte ve výkazech.",
)
_NO_BALANCE_SHEET = Text(
    "There is no balance sheet for the latest period, so debt and liquidity cannot be judged.",
    "Za poslední období chybí rozvaha, takže nelze posoudit zadlužení ani likviditu.",
)
_NO_INCOME = Text(
    "There is no income statement for the latest period, so the ability to repay cannot be judged.",
    "Za poslední období chybí výkaz zisku a ztráty, takže nelze posoudit schopnost splácet.",
)
_NO_MATURITIES = Text(
    "The balance sheet does not show when liabilities fall due, or how much of them is owed to banks.",
    "Rozvaha neuvádí splatnost závazků ani to, kolik z nich připadá na banky.",
)
_NO_LOANS = Text(
    "The abridged balance sheet does not show how much is owed to banks.",
    "Zkrácená rozvaha neuvádí, kolik společnost dluží bankám.",
)
_NO_TREND = Text(
    "There is no preceding period to compare with, so nothing can be said about the trend.",
    "Chybí předchozí období pro srovnání, takže o vývoji nelze nic říci.",
)
_ODD_LENGTH = Text(
    "The latest period lasts {months}; ratios scale its flows to a year, which ignores seasons.",
    "Poslední období trvá {months}; ukazatele přepočítávají jeho toky na rok bez ohledu na sezónnost.",
)
_FINANCE = Text(
    "The models and the usual ranges are not meant for financial or holding companies.",
    "Modely ani obvyklá rozmezí ukazatelů nejsou určeny pro finanční a holdingové společnosti.",
)


def has_income_statement(facts: LatestFigures) -> bool:
    return facts.knows("sales") or facts.knows("profit_before_tax")


def limits(facts: LatestFigures, quoted: Iterable[str]) -> Iterator[Remark]:
    unverified = next((key for key in quoted if facts.result(key).unverified), None)
    has_balance_sheet, has_maturities = facts.knows("total_assets"), facts.knows("short_term_liabilities")
    months = counted(facts.months, ("month", "months"), ("měsíc", "měsíce", "měsíců"))
    for applies, text, key in (
        (unverified, _UNVERIFIED, unverified or ""),
        (not has_balance_sheet, _NO_BALANCE_SHEET, "total_assets"),
        (not has_income_statement(facts), _NO_INCOME, "sales"),
        (has_balance_sheet and not has_maturities, _NO_MATURITIES, "short_term_liabilities"),
        (has_maturities and not facts.knows("financial_debt"), _NO_LOANS, "financial_debt"),
        (facts.earlier_row is None, _NO_TREND, "total_assets"),
        (facts.months != 12 and has_income_statement(facts), _ODD_LENGTH.format(months=months), "sales"),
        (facts.models.sector is Sector.FINANCE, _FINANCE, "total_assets"),
    ):
        if applies:
            yield Remark(text, key, facts.row)


def requests(facts: LatestFigures) -> Iterator[Remark]:
    """What to ask the company for before anything else can be settled."""
    if not facts.knows("total_assets"):
        yield Remark(Text("Ask for the balance sheet.", "Vyžádejte si rozvahu."), "total_assets", facts.row)
    elif not has_income_statement(facts):
        text = Text(
            "Ask for the income statement or the tax return; assets of {assets} say nothing about what the company "
            "earns.",
            "Vyžádejte si výkaz zisku a ztráty nebo daňové přiznání; aktiva {assets} nic neříkají o tom, kolik "
            "společnost vydělává.",
        )
        yield Remark(text.format(assets=facts.shown("total_assets")), "total_assets", facts.row)
    if not facts.knows("financial_debt") and facts.of_assets(facts["liabilities"]) >= 0.1:
        text = Text(
            "Ask for liabilities of {liabilities} by creditor and due date.",
            "Vyžádejte si rozpis cizích zdrojů ve výši {liabilities} podle věřitelů a splatnosti.",
        )
        yield Remark(text.format(liabilities=facts.shown("liabilities")), "liabilities", facts.row)
