"""Why a file is refused: one sentence each, with the cause and what to do."""

import re

from analysis.reading.words import letters
from analysis.text import Text

EMPTY = Text("The file is empty; save or download it again.", "Soubor je prázdný; uložte nebo stáhněte jej znovu.")
DAMAGED = Text(
    "The file is damaged or cut short; save or download it again.",
    "Soubor je poškozený nebo neúplný; uložte nebo stáhněte jej znovu.",
)
ENCRYPTED = Text(
    "The file is encrypted; save a copy without the password and use that.",
    "Soubor je zašifrovaný; uložte kopii bez hesla a použijte ji.",
)
UNKNOWN_FORMAT = Text(
    "This kind of file cannot be read; use a PDF, picture, spreadsheet, DOCX, XML, e-mail, ZFO or ZIP.",
    "Tento druh souboru nelze přečíst; použijte PDF, obrázek, sešit, DOCX, XML, e-mail, ZFO nebo ZIP.",
)
NOT_A_STATEMENT = Text(
    "The file holds no balance sheet or income statement; use the company's financial statements.",
    "Soubor neobsahuje rozvahu ani výkaz zisku a ztráty; použijte účetní závěrku společnosti.",
)
NO_AMOUNTS = Text(
    "The statements in the file have no amounts; fill them in and save the file again.",
    "Výkazy v souboru neobsahují žádné částky; vyplňte je a soubor znovu uložte.",
)
NOTES_ONLY = Text(
    "The file holds only the notes to the statements; use the file with the balance sheet and income statement.",
    "Soubor obsahuje jen přílohu k účetní závěrce; použijte soubor s rozvahou a výkazem zisku a ztráty.",
)
_NOT_A_BUSINESS = Text(
    "These are the statements of {who}; only a business's statements under Decree 500/2002 can be analysed.",
    "Jde o výkazy {who}; analyzovat lze jen výkazy podnikatele podle vyhlášky č. 500/2002 Sb.",
)
NON_PROFIT = _NOT_A_BUSINESS.format(who=Text("a non-profit organisation", "neziskové organizace"))
PUBLIC_BODY = _NOT_A_BUSINESS.format(who=Text("a public body", "veřejné instituce"))
BANK = _NOT_A_BUSINESS.format(who=Text("a bank or financial institution", "banky nebo finanční instituce"))
INSURER = _NOT_A_BUSINESS.format(who=Text("an insurer", "pojišťovny"))
SINGLE_ENTRY = _NOT_A_BUSINESS.format(who=Text("an entity with single-entry books", "z jednoduchého účetnictví"))
IFRS = Text(
    "These statements follow IFRS; use the company's statements under Czech accounting rules (Decree 500/2002).",
    "Výkazy jsou sestaveny podle IFRS; použijte výkazy podle českých účetních předpisů (vyhláška č. 500/2002 Sb.).",
)
SLOVAK = _NOT_A_BUSINESS.format(who=Text("a company under Slovak accounting rules", "podle slovenských předpisů"))
LEDGER = Text(
    "The file seems to be a ledger, but no list of accounts with balances was found; export the trial balance instead.",
    "Soubor vypadá jako účetní kniha, ale neobsahuje seznam účtů se zůstatky; vyexportujte obratovou předvahu.",
)
PASTED_PICTURES = Text(
    "The document has no statements as tables; if they are pasted in as pictures, save it as a PDF and use that.",
    "Dokument neobsahuje výkazy v tabulkách; jsou-li vloženy jako obrázky, uložte jej jako PDF a použijte to.",
)
BY_DECREE = {
    "501": BANK,
    "502": INSURER,
    "503": INSURER,
    "504": NON_PROFIT,
    "410": PUBLIC_BODY,
    "325": SINGLE_ENTRY,
}

# Lines and titles that the other charts of accounts have and that of a business has not.
_OWN_WORDS = {
    PUBLIC_BODY: """jmeni ucetni jednotky, fondy ucetni jednotky, transfery na porizeni, vynosy z transferu,
        naklady na transfery, fond reprodukce majetku, prispevkove organizace, uzemni samospravne celky,
        vybranym ustrednim vladnim institucim, vybranym mistnim vladnim institucim, kulturni predmety""",
    NON_PROFIT: """vlastni zdroje celkem, jmeni celkem, vlastni jmeni, ucet vysledku hospodareni, prijate prispevky,
        poskytnute prispevky, hlavni hospodarska, cinnost hlavni, opravky k dlouhodobemu majetku celkem,
        kratkodoby majetek celkem, jina aktiva celkem, jina pasiva celkem, spotrebovane nakupy a nakupovane sluzby""",
    BANK: """vklady u centralnich bank, pohledavky za bankami, pohledavky za klienty, zavazky vuci bankam,
        zavazky vuci klientum, vynosy z poplatku a provizi, naklady na poplatky a provize, podrizene zavazky,
        druzstevnimi zaloznami, due from banks, due to banks, fee and commission income""",
    INSURER: """technicke rezervy, technicky ucet, zaslouzene pojistne, predepsane hrube pojistne, pojistna plneni,
        operaci primeho pojisteni, podil zajistovatelu, zakladni fond zdravotniho pojisteni, technical provisions""",
    IFRS: """vykaz o financni situaci, vykaz o financni pozici, vykaz financni pozice, uplny vysledek, uplnem vysledku,
        aktiva z prava k uzivani, pozemky budovy a zarizeni, nekontrolni podily, standardy ucetniho vykaznictvi,
        statement of financial position, comprehensive income, right of use assets, non controlling interests,
        international financial reporting standards""",
    SLOVAK: """suvaha, spolu majetok, neobezny majetok, vlastne imanie, zakladne imanie, uctovne obdobie,
        vykaz ziskov a strat, vysledok hospodarenia""",
    SINGLE_ENTRY: "prehled o majetku a zavazcich, prehled o prijmech a vydajich, jednoduche ucetnictvi",
}
_ENOUGH_OWN_WORDS = 2
_DECREE = re.compile(r"\b(50[1-4]) ?/ ?2002|\b(410) ?/ ?2009|\b(325) ?/ ?2015")
_IFRS_TITLE = re.compile("vykaz(u)?o?financni(situac|pozic)|statementoffinancialposition")
_LEDGER = re.compile("obratovapredvaha|hlavnikniha|trialbalance|obratmd")
_NOTES = re.compile("priloha(k|v|ve)?(rocni)?ucetnizaver|notestothe(separate)?financialstatements")


def other_accounting(text: str, titles: str = "") -> Text | None:
    """The refusal, if the text is that of statements kept under other rules than a business's."""
    squeezed = letters(text)
    hits = {
        refusal: sum(letters(phrase) in squeezed for phrase in phrases.split(","))
        for refusal, phrases in _OWN_WORDS.items()
    }
    for decree in {match[match.lastindex or 0] for match in _DECREE.finditer(text)}:
        hits[BY_DECREE[decree]] += 1 if "500/2002" in text else _ENOUGH_OWN_WORDS
    hits[IFRS] += ("IFRS" in text) + ("IFRS" in titles or _IFRS_TITLE.search(letters(titles)) is not None)
    likeliest = max(hits, key=lambda refusal: hits[refusal])
    return likeliest if hits[likeliest] >= _ENOUGH_OWN_WORDS else None


def speaks_of_notes(text: str) -> bool:
    return _NOTES.search(letters(text)) is not None


def why_no_statement(text: str, otherwise: Text = NOT_A_STATEMENT) -> Text:
    if refusal := other_accounting(text):
        return refusal
    return NOTES_ONLY if speaks_of_notes(text) else LEDGER if _LEDGER.search(letters(text)) else otherwise
