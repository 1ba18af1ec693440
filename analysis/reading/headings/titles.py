"""Which statement a title announces, whose it is, and whether it is interim. Patterns are for letters alone."""

import re

from analysis.reading.words import letters
from analysis.statements import Scope

TITLE = re.compile(
    "rozvaha|vykaz(u)?zisk|vysledovka|prehledopenez|vykazpenez|cashflows?statement|statementofcashflow|balancesheet"
    "|incomestatement|profit(and)?loss(account|statement)|bilanz"
)
CHANGES_IN_EQUITY = re.compile(
    "((prehled|vykaz)o?zmen(ach)?|zmenach|^zmeny)(ve)?(vlastni(ho|m)kapitalu|vk)"
    "|(statementof)?changesin(shareholders|owners)?equity"
)
OTHER_TITLE = re.compile(f"priloha|prehledozmenach|cashflow$|notesto|statementofchanges|{CHANGES_IN_EQUITY.pattern}")
SIDE = re.compile("(oznaceni|oznac)?(aktiva|pasiva|assets|liabilities|equityandliabilities)")
_STATEMENT = "rozva[hz]|vykaz|vysledovk|prehled|bilan|balancesheet|incomestatement|profit|statement|cashflow"
_ACCOUNTS = f"{_STATEMENT}|ucetni(zaver|vykaz)|zaverk|aktiva|pasiva|financial|accounts"
# The word must stand by the title: a "consolidated annual report" holds the company's own statements too.
_GROUP = re.compile(
    rf"((?<!ne)konsolidovan[aeyo]u?|(?<!un)(?<!non)consolidated)(mezitimni|interim|zkracen[aey]|condensed)*({_ACCOUNTS})"
    r"|(rozvaha|ztraty?|tocich|sheet|statement)(konsolidovan|consolidated|konsolidace|(za)?skupin[uy]|zakonsolidacni)"
    r"|konzern(bilanz|abschluss|gewinn)"
)
_GROUP_LINES = re.compile(r"konsolidacn\w{1,3}(rozdil|rezerv)|^mensinov|vekvivalenci")
_SEPARATE = re.compile(rf"(nekonsolidovan|individualn|samostatn|(un|non)consolidated|separate)\w?({_ACCOUNTS})")
_INTERIM = re.compile(
    rf"(mezitimni|pololetni|ctvrtletni|mesicni|prubezn[aey]|interim)(konsolidovan[aey]|consolidated)?({_ACCOUNTS})"
    r"|(rozvaha|ztraty?|zaverka)mezitimni"
)
# A form may print every kind of statements, for one to be ticked.
_CHOICE_OF_KINDS = re.compile("(?<!mimo)radna.{0,30}mezitimni|mimoradna.{0,30}mezitimni")


def scope_of(heading: str) -> Scope | None:
    """None where the heading has no title, as on a statement's later pages."""
    squeezed = letters(heading)
    if _GROUP.search(squeezed):
        return Scope.CONSOLIDATED
    return Scope.OWN if TITLE.search(squeezed) or "cashflow" in squeezed else None


def is_group_line(label: str) -> bool:
    """One that only consolidated statements have, and that is on no line of a company's own."""
    return _GROUP_LINES.search(letters(label)) is not None


def is_called_separate(heading: str) -> bool:
    return _SEPARATE.search(letters(heading)) is not None


def is_called_interim(heading: str) -> bool:
    squeezed = letters(heading)
    return _INTERIM.search(squeezed) is not None and not _CHOICE_OF_KINDS.search(squeezed)
