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
_NEAR_MISSES = ("spolecni", "skutecne", "zamestnav", "nasledu", "nasledk", "nasledo", "pojist", "auditov", "zustat")
_SLIPS = {r"^[il1]hu?te$": "lhute", r"^zav?azk": "zavazk", r"^k[cč]?_$": "kc", r"^uve$": "uver"}
# A lost space must not hide a denial, or the word that makes an amount a part or a change.
_RUN_TOGETHER = re.compile(
    r"^(?:is|are|was|were|has|have|had|does|did)(?=not?$|been$)|^not(?!e|ic|if|hing|with|ar|ab|ion)(?=[a-z]{3})"
    r"|^no(?=material|significant|legal|overdue|event|assets)|^z(?=toho$)|^[a-z]{4,}sed(?=by$)"
    r"|^zadn[aeouy]{1,2}(?=[a-z]{5})"
    r"|^(?:spolecnost|jednotka|[a-z]{4,}(?=ne(?:js|ev|by|do)))(?=ne(?:ni|jsou|ma|eviduje|byl[aoy]?|doslo)$)"
    r"|^ne(?:ni|jsou|ma)(?=zadn|zna|zat|zas|uca|zav|po$)"
)
# Footnote marks, characters without width, and the apostrophes that some set thousands off with.
_UNSPOKEN = re.compile(r"[¹²³\u2070-\u2079]+\)?|(?<=\d) ?\*+\)?|[\u200b-\u200d\u2060\ufeff]|(?<=\d)['’](?=\d{3}\b)")
_DIGITS = re.compile(r"-?[0-9]+(?: [0-9]+)*")
_DASHES = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-") | {"_": " ", "’": "'"})


def plain(text: str, *, scanned: bool = False) -> str:
    """Lower case, without accents. In a scan, key words that are one letter off are mended."""
    if _DIGITS.fullmatch(text):
        return text
    words = " ".join(folded(_UNSPOKEN.sub("", text)).translate(_DASHES).split())
    words = re.sub(r"\b(20\d\d)-([01]\d)-([0-3]\d)\b", r"\3.\2.\1", words)
    return re.sub(r"[a-z]{3,}", lambda word: _mended(word[0]), words) if scanned else words


def aligned(text: str) -> str:
    """Lower case and without accents, but letter for letter, so that a match tells where it is in the text."""
    return text.lower() if text.isascii() else "".join(map(_aligned_letter, text))


@lru_cache(maxsize=4096)
def _aligned_letter(letter: str) -> str:
    return (folded(letter) or " ")[0]


@lru_cache(maxsize=20_000)
def _mended(word: str) -> str:
    if first := _RUN_TOGETHER.match(word):
        return f"{first[0]} {_mended(word[first.end() :])}"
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
# "Which the balance sheet does not show" and "which was not paid" deny nothing.
_HARMLESS_DENIAL = pattern(
    r"(?:ne(?:ni|jsou|byl[aoy]?)|not) (?:[a-z]+\s)?(?:vykaz|uved|zahrn|obsaz|zachyc|zauct|uctov|shown|recogni|includ|"
    r"record|report|disclos)~ (?:v|ve|in|on) (?:the )?(?:rozva|ucetnictv|balance)~",
    r"ne(?:ni|jsou|byl[aoy]?) (?:[a-z]+ )?(?:schopn~ (?:u?hrad|spl|plnit|dostat)|(?:u?hrazen|splacen|zaplacen))~",
    r"not (?:been )?(?:re)?paid",
)
_NEW_CLAUSE = re.compile(
    r";|, (?:kter|jez|jejiz|jehoz|jejichz|pricemz|a to|protoze|nebot|ze |z nichz|which|that|as )| but |\bavsak\b|, ale "
)
_CONTRAST = re.compile(r";|\b(?:but|avsak|ale|nicmene|however|coz|proto|tedy|tudiz|therefore|pricemz)\b")
_ASIDE = re.compile(r", (?:kter\w+|jez|jenz|which) [^,]*,(?! (?:ze|kter))|\([^()]*\)")
_SUBORDINATE = pattern(r"kter|jez\b|(?<=,\s)ze\b|nichz|nimz|that\b|which")
_KNOWS_OF_NONE = pattern(
    r"zadn|ne(?:ma|maji|mel[ao]?|vi)\b",
    r"ne(?:evid|exist|nastal|dosl|ocekav|predpoklad|identifik|zjist|zaznamen|vykaz|vidi|stal)",
    r"ne(?:ni|jsou|byl[aoy]?)\b[^,]{0,50}(?:znam|vedom|nejist|pochyb|zjisten)|no\b",
    r"not (?:\w+ )?(?:aware|identif|expect|believe|have)",
)
_AFFIRMS = pattern(
    r"(?:je|jsou|byl[aoy]?|ma|cini|eviduje|existuje|ruci|vede|probiha|vazne|zridil~|poskytl~|is|are|was|were|has)\b"
)
_EXCEPTION = pattern(
    r"krome|s vyjimkou|vyjma|mimo (?!rozvah)|az na\b|except|other than|apart from|save for",
    r"(?:zadn~|ne~) (?:dalsi|jin[eyaou]|ostatni)|(?:no|any) (?:other|further)",
    r"dalsi [a-z ]{0,40}\bne(?:ni|jsou|byl|ma|evid)",
)
_NOR_ANY_OTHER = pattern(r"ani zadn~ (?:dalsi|jin|ostatni)~|n?or any (?:other|further)")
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
    r"\W*(?:(?:spolecnost|ucetni jednotka|firma|the company)\s)?(?:(?:zadn\w+|takov\w+|tyto|has)\s(?:\w+\s)?){0,2}"
    r"(?:ne|neni|nejsou|nebyl\w?|nema|nemame|nemel\w?|neevid\w+|neexistuj\w+|nenastal\w?|nevyskyt\w+(?: se)?|zadn\w+|"
    r"bez naplne|netyka se|none|nil|no|n/a|not applicable|0(?:,00|,-)?(?: tis\.?)?(?: kc)?)"
    r"(?: (?:zadn|znam|evidovan)\w*)*\W*"
)
"""A whole answer, under a heading or after a colon."""


def is_denied(sentence: str, subject: re.Match[str]) -> bool:
    """Whether a denial governs the subject: one in its own clause, or "we know of nothing that…" before it."""
    text = _HARMLESS_DENIAL.sub(blank, sentence)
    text = _ASIDE.sub(lambda found: found[0] if found.end() > subject.start() else blank(found), text)
    start = max((found.end() for found in _CONTRAST.finditer(text, 0, subject.start())), default=0)
    following = _NEW_CLAUSE.search(text, subject.end())
    end = following.start() if following else len(text)
    if _DENIAL.search(text, subject.start(), end):
        return True
    if earlier := list(_DENIAL.finditer(text, start, subject.start())):
        since = text[earlier[-1].end() : subject.start()]
        if _SUBORDINATE.search(since):
            return bool(_KNOWS_OF_NONE.search(text, start, subject.start()))
        joint = re.search(r",| a | and ", since)
        return not (joint and _AFFIRMS.search(text, earlier[-1].end() + joint.start(), end))
    # Czech puts the verb last: "Závazky, které jsou kryty zástavou, společnost nemá."
    return bool(NOTHING.fullmatch(re.split(r"[,:]", text[subject.end() :])[-1]))


def blank(found: re.Match[str]) -> str:
    return " " * len(found[0])


def has_exception(sentence: str) -> bool:
    return bool(_EXCEPTION.search(_NOR_ANY_OTHER.sub("", sentence)))
