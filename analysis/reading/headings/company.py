"""The company's name and IČO, among those of its auditor, accountant and software that a page may carry too."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from analysis.reading.words import folded

_LEGAL_FORM = (
    r"spol\.? ?s ?r\. ?o\.?|s\. ?r\. ?[o0]\.?|a\. ?s\b\.?|k\. ?s\.|v\. ?o\. ?s\.?|s\. ?p\.|(?-i:SE)\b"
    r"|akciov[áa] spole[čc]nost|spole[čc]nost s ru[čc]en[íi]m omezen[ýy]m|st[áa]tn[íi] podnik"
)
_NAME = re.compile(rf"\w.*?[ ,](?:{_LEGAL_FORM})(?:,? v likvidaci)?|.*\bdru[žz]stvo\b[^,(\d]*", re.IGNORECASE)
_NAME_CAPTION = re.compile(
    r"(?:da[ňn]ov[ýy] subjekt|obchodn[íi] (?:firma|jm[ée]no)|n[áa]zev|[úu][čc]etn[íi] jednotka|firma|spole[čc]nost"
    r"|company|entity|name)(?:[^:\t\n]{0,45}:|(?: [úu][čc]etn[íi] jednotky| spole[čc]nosti| name)?(?=\t))"
    r"[ \t]*([^\t\n]+)",
    re.IGNORECASE,
)
_TITLE_BEFORE_NAME = re.compile(r"^.*(?::|\bspole[čc]nosti|[úu][čc]etn[íi] jednotky|\d\.\s?\d{4})\s+", re.IGNORECASE)
_SOMEONE_ELSE = re.compile(r"audit|opravneni|pravni forma|legal form|zpracova|sestavil|program|system|licenc|©|overen")
_IMPRINT = re.compile(
    r"\(c\)|©|copyright|^\W*(tisk\w*|print(ed)?|export\w*|created|generated) ?(:|(z|v|ze|by|with|from) )"
)
_IN_ANOTHER_NAME = re.compile(r"auditor|\b(zpracova(no|l)|vytvoreno|vytisteno|sestavil|licence)\b")
_CAPTION_WORDS = re.compile(r"^(ico?\b|dic\b|sidlo|rok\b|rozvaha|vykaz|obchodni firma|nazev)|ucetni jednotk")
_ICO_CAPTION = (
    r"(?:\b[il1] ?c ?[o0]?(?![a-z])|identifikacni ?cislo|(?:identification|registration|id|reg\.) ?n(?:o|umber))"
)
_CAPTIONED_ICO = re.compile(rf"{_ICO_CAPTION}(?: ?/ ?dic)?[\s.:]*(\d(?: ?\d){{5,7}})(?!\d)")
_LONE_ICO = re.compile(
    r"(?:^|[\t ]|cz)(\d{7,8}|\d{3} \d\d \d{3}|\d\d \d\d \d\d \d\d|\d(?: \d){7})(?=$|[\t ])", re.MULTILINE
)
_AUDITORS_STAMP = re.compile(
    r"(?<![^\t\n])[^\t\n]*(?:audito(?!van)[^\t\n]*(?:\n[^\t\n]*(?![^\n])){0,2}|.pravnen[^\t\n]*)"
)
_RELATED_PARTY = re.compile(r"ovladajic|matersk|dcerin|akcionar|spolecni[kc]|auditor|parent|subsidiar|shareholder")
_LINES_OF_PARTICULARS = 8
_LONGEST_NAME = 120


def name_in(headings: Iterable[str]) -> str | None:
    return _commonest(name for heading in headings for name in _names(heading))


def captioned_name_in(text: str) -> str | None:
    """For running text, which names many companies: only a name that a caption introduces."""
    return _commonest(name for caption in _NAME_CAPTION.finditer(text) for name in _names(caption[1]))


def particulars_in(page: str) -> tuple[str, str] | None:
    """The name and IČO of a block such as a report's "basic details", unless it introduces somebody else."""
    for caption in _NAME_CAPTION.finditer(page):
        if _RELATED_PARTY.search(folded(page[: caption.end()])):
            return None
        block = "\n".join(page[caption.start() :].splitlines()[:_LINES_OF_PARTICULARS])
        name, ico = name_in([caption[1]]), ico_in([block], exact=False)
        if name and ico:
            return name, ico
    return None


def ico_in(headings: Iterable[str], *, exact: bool) -> str | None:
    """A recognised number must pass the check digit; a typed one after its caption is taken as typed."""
    return _commonest(ico for heading in headings for ico in _icos(heading, exact))


def _names(heading: str) -> Iterator[str]:
    blocks = [" ".join(block.split()) for block in re.split(r"[\t\n|]", heading) if len(block) <= 2 * _LONGEST_NAME]
    found: dict[str, None] = {}
    for block in blocks:
        name = _NAME.match(_TITLE_BEFORE_NAME.sub("", block))
        only_a_form = name and re.fullmatch(rf"{_LEGAL_FORM}|dru[žz]stvo", name[0].strip(), re.IGNORECASE)
        if name and not only_a_form and not _is_someone_else(name[0], block):
            found[name[0].strip()[:_LONGEST_NAME]] = None
    caption = _NAME_CAPTION.search(heading)
    captioned = caption[1].strip()[:_LONGEST_NAME] if caption and not _CAPTION_WORDS.search(folded(caption[1])) else ""
    # A heading may begin with the footer of the statement before it, so each of its names has a vote.
    yield from [name for name in found if name in captioned] or found or filter(None, [captioned])


def _is_someone_else(name: str, block: str) -> bool:
    is_imprint = _IMPRINT.search(folded(block[: block.find(name) + len(name)]))
    return bool(
        is_imprint or _IN_ANOTHER_NAME.search(folded(name)) or _SOMEONE_ELSE.search(folded(block.replace(name, "")))
    )


def _icos(heading: str, exact: bool) -> Iterator[str]:
    text = _AUDITORS_STAMP.sub("", folded(heading))
    captioned = [_padded(digits) for digits in _CAPTIONED_ICO.findall(text)]
    lone = [_padded(digits) for digits in _LONE_ICO.findall(text)] if re.search(rf"{_ICO_CAPTION}|\bcz\d", text) else []
    valid = [ico for ico in captioned + lone if _is_valid(ico)]
    yield from (valid or (captioned if exact else []))[:1]


def _is_valid(ico: str) -> bool:
    """Eight digits, of which the last checks the others. None begins with 9."""
    if not re.fullmatch("[0-8][0-9]{7}", ico):
        return False
    weighted = sum(int(digit) * weight for digit, weight in zip(ico[:7], range(8, 1, -1), strict=True))
    return (11 - weighted % 11) % 10 == int(ico[7])


def _padded(digits: str) -> str:
    return digits.replace(" ", "").zfill(8)


def _commonest(values: Iterable[str]) -> str | None:
    return next((value for value, _ in Counter(values).most_common(1)), None)
