"""Words reduced to what survives a scan, and the turns of phrase that deny or merely suppose something."""

import re
from functools import lru_cache

from rapidfuzz.distance import Levenshtein

from analysis.reading.words import folded

# The stems that findings hang on. Shorter ones would have real words one letter away.
_STEMS = """
    splatnost pohledav zamestnan nepretrzit prumern prepocten nedoplat dividend rozvahov nejistot zpochybn
    skutecnost udalost spolecnost akcionar zdravotn socialn pojisten nasledn vyznamn leasing kontokorent revolving
    zustatek poctivy vyjimkou odmitnut zastavnim zastavniho kratkodob dlouhodob auditor
""".split()  # noqa: SIM905
_NEAR_MISSES = ("spolecni", "skutecne", "zamestnav", "nasledu", "nasledk", "nasledo", "pojist", "auditov", "zustate")
_SLIPS = {r"^[il1]hu?te$": "lhute", r"^zav?azk": "zavazk", r"^k[cč]?_$": "kc", r"^uve$": "uver"}
_DASHES = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-") | {"_": " ", "’": "'"})


def plain(text: str, *, scanned: bool = False) -> str:
    """Lower case, without accents. In a scan, key words that are one letter off are mended."""
    words = " ".join(folded(text).translate(_DASHES).split())
    return re.sub(r"[a-z]{3,}", lambda word: _mended(word[0]), words) if scanned else words


def aligned(text: str) -> str:
    """Lower case and without accents, but letter for letter, so that a match tells where it is in the text."""
    return "".join((folded(letter) or " ")[0] for letter in text)


@lru_cache(maxsize=20_000)
def _mended(word: str) -> str:
    for slip, right in _SLIPS.items():
        word = re.sub(slip, right, word)
    if word.startswith((*_STEMS, *_NEAR_MISSES)):
        return word
    for stem in _STEMS:
        for length in (len(stem), len(stem) - 1, len(stem) + 1):
            if Levenshtein.distance(word[:length], stem, score_cutoff=1) <= 1:
                return stem + word[length:]
    return word


def pattern(*alternatives: str) -> re.Pattern[str]:
    """Each alternative begins at the start of a word. A space may be missing, as in a scan; `~` ends a word."""
    either = "|".join(alternatives).replace(" ?", "\0").replace(" ", r"\s?").replace("\0", r"\s?")
    return re.compile(rf"(?<![a-z])(?:{either})".replace("~", r"[a-z]*"))


_DENIAL = pattern(
    r"ne(?:ni|jsou|byl[aoiy]?|ma|maji|mame|mel[aoiy]?|vede|vedou|vedl[ao]?|ruci|celi|hrozi|dluzi|vi|vazne|vaznou)\b",
    r"ne(?:evid|vykaz(?:uj|al)|exist|dosl|dochaz|nastal|poskyt(?:l|uj)|ocekav|predpoklad|identifik|zjist|zaznamen)~",
    r"ne(?:vznik|uzavr|vyplat|vyplac(?:i|el)|prevzal|prijal|probih|probehl|zastavil|zridil|vystavil|vydal|vyskyt)~",
    r"ne(?:vyuziv|cerpa(?:l|\b)|zamestnav|registr|stal[aoy]|udal|ohroz|zpochybn|shledal|vidi|ucastn|predstavuj"
    r"|vlastni)~",
    r"zadn~|no\b(?!\.)|not\b|none\b|neither|nor\b|nil\b|never|unaware|free (?:of|from)",
)
# "Which the balance sheet does not show" denies nothing.
_HARMLESS_DENIAL = pattern(
    r"(?:ne(?:ni|jsou|byl[aoy]?)|not) (?:[a-z]+\s)?(?:vykaz|uved|zahrn|obsaz|zachyc|zauct|uctov|shown|recogni|includ|"
    r"record|report|disclos)~ (?:v|ve|in|on) (?:the )?(?:rozva|ucetnictv|balance)~"
)
_NEW_CLAUSE = re.compile(
    r";|, (?:kter|jez|jejiz|jehoz|jejichz|pricemz|a to|protoze|nebot|ze |z nichz|which|that|as )| but |\bavsak\b|, ale "
)
_CONTRAST = re.compile(r";| but |\bavsak\b|, ale |\bnicmene\b|\bhowever\b")
_EXCEPTION = pattern(
    r"krome|s vyjimkou|vyjma|mimo (?!rozvah)|az na\b|except|other than|apart from|save for",
    r"(?:zadn~|ne~) (?:dalsi|jin[eyaou]|ostatni)|(?:no|any) (?:other|further)",
    r"dalsi [a-z ]{0,40}\bne(?:ni|jsou|byl|ma|evid)",
)
SUPPOSITION = pattern(
    r"pokud|jestlize|v pripade|v pripadech|zda\b|pripadn[aeyou]|[a-z]+-li\b|uvedte|uvede se|se rozumi|se povazuj",
    r"if\b|whether|in the event|in case|where\b|when\b|unless",
)
POLICY = pattern(
    r"se (?:[a-z]+ )?(?:tvori|vytvar|uctuj|ocenuj|vykazuj|stanov|odepis|odpis|zauctuj|casove|snizuj|zachyc)",
    r"(?:tvori|vytvari|stanovuje|uctuje) (?:[a-z]+ )?(?:rezerv|opravn)",
    r"(?:je|jsou) (?:[a-z]+ )?(?:tvoren[ay] (?:na|k|ve?)\b|vytvaren|ocenovan|uctovan|vykazovan|stanovovan"
    r"|zachycen|urcen)",
    r"(?:is|are) (?:[a-z]+ )?(?:created|recogni[sz]ed|measured|established|accounted|valued|made for|reflected)",
    r"(?:creates|recogni[sz]es|establishes|records) (?:a )?(?:provision|reserve|allowance)",
)
"""How things are accounted for, whether or not there are any."""
NOTHING = re.compile(
    r"\W*(?:(?:spolecnost|ucetni jednotka|firma|the company)\s)?(?:(?:zadn\w+|takov\w+|tyto|has)\s)*"
    r"(?:ne|neni|nejsou|nebyl\w?|nema|nemame|nemel\w?|neevid\w+|neexistuj\w+|nenastal\w?|nevyskyt\w+(?: se)?|zadn\w+|"
    r"bez naplne|netyka se|none|nil|no|n/a|not applicable|0(?:,00|,-)?(?: tis\.?)?(?: kc)?)"
    r"(?: (?:zadn|znam|evidovan)\w*)*\W*"
)
"""A whole answer, under a heading or after a colon."""


def is_denied(sentence: str, subject: re.Match[str]) -> bool:
    """Whether a denial stands before the subject, or after it in its own clause."""
    blanked = _HARMLESS_DENIAL.sub(lambda found: " " * len(found[0]), sentence)
    start = max((found.end() for found in _CONTRAST.finditer(blanked, 0, subject.start())), default=0)
    clause = _NEW_CLAUSE.search(blanked, subject.end())
    if _DENIAL.search(blanked, start, clause.start() if clause else len(blanked)):
        return True
    # Czech puts the verb last: "Závazky, které jsou kryty zástavou, společnost nemá."
    last = re.split(r"[,:]", blanked[subject.end() :])[-1]
    return bool(NOTHING.fullmatch(last))


def has_exception(sentence: str) -> bool:
    return bool(_EXCEPTION.search(sentence))
