"""The words that head columns. Every function takes folded text."""

import re

from analysis.statements import Amount

# For each meaning: its names, which show that a line heads columns, and hints, which count only in such a line.
_AMOUNTS = {
    Amount.GROSS: ("brutto|gross", "bruto"),
    Amount.ADJUSTMENT: (r"korekce|adjust\w*|correction", r"korek|opravk|\badj\b|correct|allowance|provision"),
    Amount.NET: (r"netto|\bnet\b", "neto"),
}
_AGES = {
    0: (
        r"bezn\w*|sledovan\w*|letos\w*|aktualni (?:rok|obd\w*)|current|this year",
        r"aktualni|vykaz\w*\.? obd|reporting",
    ),
    1: (
        r"minul\w*|predchoz\w*|\blon(?:i\b|sk\w*)|prior|previous|last year",
        r"\bmin\.|predch|predesl|srovn|vloni|comparative|pocatecni|\b[nt] ?- ?1\b",
    ),
    2: (
        r"predminul\w*|predlon\w*",
        r"pred ?(?:minul|predch|dvema)|two years|before (?:last|prior|previous)|\b[nt] ?- ?2\b",
    ),
}
_NAMES = "|".join(names for names, _ in (*_AMOUNTS.values(), *_AGES.values()))
_ROW_NUMBERS = r"\brad(?:ek|ku)?\b"

STARTS_NAME = re.compile(_NAMES)
"""For `match`: the word begins a column's name."""
NAME = re.compile(rf"\b(?:{_NAMES}|skutecnost)\b")
"""Sure enough to find the heads among all the lines of a page."""
IN_HEAD = re.compile(rf"{_NAMES}|skutecnost|obdobi|{_ROW_NUMBERS}|\b[nt] ?- ?1$|^\(?(v )?(tis|mil)\b|^v tisicich")
"""Enough in a cell that stands over amounts."""
REFERENCE = re.compile(
    rf"{_ROW_NUMBERS}|\bc\. ?r\b|\brow\b|\bline\b|\bpozn|\bnotes?\b|\bbod\b|odkaz|priloh|\bref\b|oznac"
)
ACCOUNT = re.compile(r"(cislo )?(ucet|uctu|ucty|su|au|account( no| number)?)\W*")
DERIVED = re.compile(
    r"%|rozdil|odchylk|index|zmena|podil|prumer|\bplan|rozpocet|vyhled|predikce|prognoz|odhad|budget|forecast|estimate"
    r"|change|variance|difference|average|\b20\d\d ?[efp]\b"
)
"""Changes, shares and plans, which are not the statement's own amounts."""


def amounts_named(header: str) -> list[Amount]:
    return [amount for amount, words in _AMOUNTS.items() if re.search("|".join(words), header)]


def ages_named(header: str) -> list[int]:
    """0 for the current period, 1 for the prior one, 2 for the one before it. A head over two columns may name two."""
    ages = [age for age, words in _AGES.items() if re.search("|".join(words), header)]
    return [2] if 2 in ages else ages
