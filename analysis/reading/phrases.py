"""A cheap guess at whether some words come from a statement, to find its pages in a long report."""

from rapidfuzz import fuzz

from analysis.reading.words import letters

_PHRASES = {
    "assets": """aktiva celkem, stala aktiva, dlouhodoby majetek, dlouhodoby nehmotny majetek,
        dlouhodoby hmotny majetek,
        dlouhodoby financni majetek, obezna aktiva, kratkodobe pohledavky, pohledavky z obchodnich vztahu,
        penezni prostredky na uctech, penezni prostredky v pokladne, casove rozliseni aktiv, naklady pristich obdobi,
        upsany zakladni kapital, stat danove pohledavky, kratkodobe poskytnute zalohy, dohadne ucty aktivni,
        jine pohledavky, kratkodoby financni majetek, ocenitelna prava, hmotne movite veci, brutto korekce,
        total assets, fixed assets, current assets, trade receivables, prepaid expenses, short term receivables""",
    "liabilities": """pasiva celkem, vlastni kapital, zakladni kapital, kapitalove fondy, fondy ze zisku, cizi zdroje,
        hospodareni minulych let, hospodareni bezneho ucetniho obdobi, dlouhodobe zavazky, kratkodobe zavazky,
        zavazky z obchodnich vztahu, zavazky k zamestnancum, zavazky ze socialniho zabezpeceni, dohadne ucty pasivni,
        danove zavazky a dotace, casove rozliseni pasiv, vydaje pristich obdobi, vynosy pristich obdobi, jine zavazky,
        total liabilities, share capital, registered capital, trade payables, payables to employees,
        short term payables, retained earnings, accrued expenses, deferred income""",
    "income": """trzby z prodeje vyrobku a sluzeb, trzby za prodej zbozi, vykonova spotreba,
        spotreba materialu a energie,
        osobni naklady, mzdove naklady, upravy hodnot v provozni oblasti, ostatni provozni vynosy, pridana hodnota,
        ostatni provozni naklady, provozni vysledek hospodareni, nakladove uroky, ostatni financni naklady,
        ostatni financni vynosy, financni vysledek hospodareni, hospodareni pred zdanenim, hospodareni po zdaneni,
        hospodareni za ucetni obdobi, cisty obrat za ucetni obdobi, dan z prijmu splatna, other operating income,
        other operating expenses, other financial expenses, interest expense, wages and salaries, net turnover""",
    "cash_flow": """prehled o peneznich tocich, stav peneznich prostredku, upravy o nepenezni operace,
        odpisy stalych aktiv,
        cisty penezni tok, zmena stavu pohledavek, zmena stavu kratkodobych zavazku, vyplacene uroky, prijate uroky,
        zaplacena dan z prijmu, vydaje spojene s nabytim, prijmy z prodeje stalych aktiv, dopady zmen,
        net cash flow, cash and cash equivalents, non cash transactions, interest paid, interest received""",
}
_SQUEEZED = {kind: [letters(phrase) for phrase in phrases.split(",")] for kind, phrases in _PHRASES.items()}
_CLOSE_ENOUGH = 84


def statement_hits(text: str) -> dict[str, int]:
    """How many different statutory phrases of each statement the text holds, spelt well or badly."""
    squeezed = letters(text)
    return {
        kind: sum(
            len(squeezed) >= len(phrase) and fuzz.partial_ratio(phrase, squeezed, score_cutoff=_CLOSE_ENOUGH) > 0
            for phrase in phrases
        )
        for kind, phrases in _SQUEEZED.items()
    }
