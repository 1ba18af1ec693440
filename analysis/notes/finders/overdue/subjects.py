"""The words for being overdue, and whose debts a text speaks of."""

import re

from analysis.notes.catalogue import FactKey
from analysis.notes.prose.claims import Vocabulary, is_understood
from analysis.notes.prose.flow import Excerpt
from analysis.notes.prose.report import ReportText
from analysis.notes.prose.wording import pattern

RECEIVABLES, PAYABLES, STATE = FactKey.OVERDUE_RECEIVABLES, FactKey.OVERDUE_PAYABLES, FactKey.OVERDUE_TO_STATE
OVERDUE = pattern(
    r"po (?:lhute |dobe |terminu |datu |dni )?splat~|overdue|past (?:their |the )?due|in arrears|v prodleni"
)
NOT_YET = pattern(
    r"(?:ve|do|pred) (?:lhut~ )?splat~|not (?:yet )?(?:past |over)?due|within (?:due|maturity)|before due"
)
ARREARS = pattern(r"nedoplat|arrears")
_AUTHORITIES = {
    "social": pattern(r"socialn|[co]ssz|social"),
    "health": pattern(r"zdravotn|health"),
    "tax": pattern(
        r"dan(?:e|i|ov~)?\b|dph|financni~ urad|celni|stat(?:u|em)?\b|statni~ (?:instit|rozpoc|organ)|tax|state\b"
    ),
}
SUBJECTS = {
    RECEIVABLES: pattern(r"pohledav|receivable|odberatel"),
    PAYABLES: pattern(r"zavaz[ek]|dluh|payable|liabilit|dodavatel"),
}
_TRADE = pattern(r"obchodn|dodavatel|odberatel|trade")
A_PART = pattern(r"sprizn|skupin|propojen|zamestnanc|uver|bank|pozastav|related|group|employee|loan")
ALLOWANCE = pattern(r"opravn|odepsa|odpis|allowance|provision|impair|adjustment|written|netto|net\b")
BUCKET = re.compile(
    r"\d ?(?:dn|den|day|mesic|month|rok|let|year)|\d ?(?:-|az|to) ?\d+\b(?<!\d{4})"
    r"|(?:\bdo|nad|over|[<>]) ?\d{1,3}\b(?!\.)|vice nez|\d (?:a|and|or) (?:vic|vys|more|over)|\d\+|dele nez"
    r"|more than|delsi"
)
_WITH_VAT = pattern(r"(?:vcetne|vc\.|bez) dph")
OWED = """
    pohledav~ zavaz~ dluh dluhy dluhu lhut~ splatn~ splatnost~ dobe terminu prodleni kratkodob~ dlouhodob~ obchodn~
    vztah~ styk~ odberatel~ dodavatel~ brutto nominaln~ neuhrazen~ nezaplacen~ dluzi ostatn~ jin~ other faktur~ vcetne
    dph vc nachaz~ receivable~ payable~ liabilit~ trade short long term overdue past due their arrears gross accounts
    outstanding customers suppliers maturity
"""
WORDS = Vocabulary.of(OWED)
_HEADING_WORDS = Vocabulary.of(
    f"""{OWED} vekov~ struktur~ cleneni rozdeleni rozpis prehled analyz~ tabulk~ nasledovn~ nize takto uvadi ukazuje
    doplnujic~ informac~ udaje polozk~ opravn~ zalohy dohadn~ ucty aktiv~ pasiv~ casov~ rozlisen~ doby dnu pocet
    ageing aging analysis structure follows following table below allowances"""
)


def narrows(report: ReportText, source: Excerpt, context: str) -> bool:
    """Whether a heading or a lead-in keeps to some of the receivables or payables."""
    named = re.search(r"(?:\w+ )?(?:pohledav|zavaz[ek]|receivable|payable|liabilit).*?(?=,| a | and |\(|$)", context)
    return bool(named) and not is_understood(report, source, named[0] if named else "", _HEADING_WORDS)


def authorities_in(text: str) -> frozenset[str]:
    return frozenset(name for name, words in _AUTHORITIES.items() if words.search(text))


def keys_of(text: str, *contexts: str) -> list[FactKey]:
    """What the words are about. The contexts, nearest first, tell what they leave unsaid."""
    named = [key for key, words in SUBJECTS.items() if words.search(text)]
    text = _WITH_VAT.sub("", text)
    if authorities_in(text) or ARREARS.search(text):
        if named == [RECEIVABLES]:
            return []
        return [PAYABLES, STATE] if _TRADE.search(text) else [STATE]
    if _TRADE.search(text) and named:
        return named
    for context in filter(None, contexts):
        around = keys_of(context)
        if around == [STATE] and RECEIVABLES not in named:
            return around
        if not named and (around or A_PART.search(context)):
            return around if len(around) == 1 and not A_PART.search(context) else []
    return named


def is_on_a_lesser_kind(*texts: str) -> bool:
    """Long-term or "other" items alone, by the first of the texts that names a kind."""
    for text in texts:
        if pattern(r"kratkodob|short").search(text):
            return False
        if pattern(r"dlouhodob|long.term").search(text):
            return True
        if _TRADE.search(text):
            return False
        if pattern(r"(?:ostatni|jin[ey])~ (?:pohledav|zavaz)|other (?:receiv|payab|liab)").search(text):
            return True
    return False
