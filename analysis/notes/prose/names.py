"""Companies and banks named in running text."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from analysis.notes.prose.wording import aligned, blank, pattern
from analysis.reading.words import letters

# As a scan may spell them, and as they are written.
_FORMS = {
    r"spol[.,]? ?s ?r[.,]? ?[o0]\b\.?": "spol. s r.o.",
    r"s[.,]? ?[rt][.,]? ?[o0]\b\.?": "s.r.o.",
    r"a[.,] ?s\b\.?|a s\b\.?|as\.|as(?=,|$)": "a.s.",
    r"k\. ?s\.": "k.s.",
    r"v\. ?o\. ?s\.?": "v.o.s.",
    r"akciova spolecnost|gmbh(?: & co\.? kg)?|limited|ltd\b\.?|plc|llc|inc\b\.?|corporation|druzstvo|sp\. ?z ?o\. ?o\.?"
    r"|s\. ?[ap]\. ?[as]\.?|s\. ?a\. ?r\. ?l\.?|s\. ?r\. ?l\.?|s\. ?a\.|[bn]\. ?v\.?|a/s|kft\.?|aktiengesellschaft": "",
}
_FORM = re.compile(rf"(?<=[ ,])(?:{'|'.join(f'({form})' for form in _FORMS)}|(se|ag|ab|oy|sa|sas|bv|nv)\b)(?![a-z])")
_LINKS = {"a", "&", "and", "of", "pro", "-", "–", "+", "und"}
_BEFORE_A_NAME = pattern(
    r"(?:spolecnost|spolecnik|akcionar|vlastnik|firm|jednotk|korporac|osob|nazev|matersk|jedin|ovlada|uver|company"
    r"|shareholder|parent|owner|subsidiary)~$",
    r"(?:je|jsou|byl[ao]?|od|u|se?|ve?|ke?|za|is|was|by|the|from|with|to|in|dne|roce|vuci|prospech)$",
)
_LONGEST_NAME = 7
_BANKS = {
    r"(?:ceskoslovensk~ obchodni~ ban[kc]~|csob)(?! leas)": "ČSOB",
    r"csob leas~": "ČSOB Leasing",
    r"l\.?easing~ cesk~ sporiteln~": "Leasing České spořitelny",
    r"cesk~ sporiteln~": "Česká spořitelna",
    r"komercni~ ban[kc]~|kb\b": "Komerční banka",
    r"unicredit leas~": "UniCredit Leasing",
    r"unicredit~": "UniCredit Bank",
    r"raiffeisen ?-? ?leas~": "Raiffeisen Leasing",
    r"raiffeisen~": "Raiffeisenbank",
    r"oberban~ leas~": "Oberbank Leasing",
    r"oberban~": "Oberbank",
    r"moneta\b(?! leas| auto)": "MONETA Money Bank",
    r"fio ban[kc]~": "Fio banka",
    r"ppf ban[kc]~": "PPF banka",
    r"j ?& ?t ban[kc]~": "J&T Banka",
    r"ban[kc]~ creditas": "Banka CREDITAS",
    r"citibank": "Citibank",
    r"commerzbank": "Commerzbank",
    r"ing bank": "ING Bank",
    r"narodni~ rozvojov~ ban[kc]~": "Národní rozvojová banka",
    r"cesk~ exportni~ ban[kc]~": "Česká exportní banka",
}
_BANK = pattern(*(f"({spelling})" for spelling in _BANKS))


@dataclass(frozen=True, slots=True)
class Name:
    text: str
    start: int
    end: int

    @property
    def key(self) -> str:
        return letters(self.text)


def companies_in(text: str) -> Iterator[Name]:
    """Names that end in a legal form."""
    earliest = 0
    for form in _FORM.finditer(aligned(text)):
        group = form.lastindex or 0
        if group > len(_FORMS) and not text[form.start() : form.end()].isupper():
            continue
        start = _start_of_name(text, earliest, form.start())
        earliest = form.end()
        if start is not None:
            written = [*_FORMS.values(), ""][group - 1] or text[form.start() : form.end()]
            name = text[start : form.start()]
            yield Name(name[0].upper() + name[1:] + written, start, form.end())


def _start_of_name(text: str, earliest: int, end: int) -> int | None:
    start = None
    words = list(re.finditer(r"\S+", text[earliest:end]))[-_LONGEST_NAME:]
    for word in reversed(words):
        is_last = word is words[-1]
        is_broken_off = not is_last and (word[0][-1] in ",:;)" or re.fullmatch(r"[\d.%]+", word[0]))
        if is_broken_off or (_BEFORE_A_NAME.match(aligned(word[0])) and not word[0].isupper()):
            break
        if any(map(str.isupper, word[0][:2])):
            start = earliest + word.start() + (word[0][0] in '„"“(')
        elif (
            start is not None
            and word[0] not in _LINKS
            and not (words.index(word) and words[words.index(word) - 1][0][0].isupper())
        ):
            break
    return start


def commonest(names: Iterable[Name]) -> str | None:
    """Of the name that is given most often, the spelling that has lost fewest accents."""
    listed = list(names)
    if not listed:
        return None
    key = Counter(name.key for name in listed).most_common(1)[0][0]
    spellings = Counter(name.text for name in listed if name.key == key)
    return max(spellings, key=lambda text: (sum(not letter.isascii() for letter in text), spellings[text]))


def without_banks(plain_text: str) -> str:
    """With spaces in place of their names."""
    return _BANK.sub(blank, plain_text)


def banks_in(plain_text: str) -> list[str]:
    """The usual names of the lenders, whatever case the sentence puts them in."""
    names = list(_BANKS.values())
    return list(dict.fromkeys(names[(found.lastindex or 0) - 1] for found in _BANK.finditer(plain_text)))
