"""Small statements, typed with semicolons, and what the reader makes of them."""

import pytest

from analysis.reading import read_file
from analysis.statements import combine
from analysis.text import RefusedInput

CLEAN = """\
Obchodní firma:;Vzor s.r.o.
IČO:;12345679
Rozvaha (v tisících Kč)
Označení;Položka;2023;2024
;Aktiva celkem;9000;10000
B.;Stálá aktiva;3800;4000
C.;Oběžná aktiva;5200;6000
C.I.;Zásoby;1700;2000
C.IV.;Peněžní prostředky;3500;4000
;Pasiva celkem;9000;10000
A.;Vlastní kapitál;3700;2500
A.I.;Základní kapitál;3100;3700
A.V.;Výsledek hospodaření běžného účetního období;600;-1200
B.+C.;Cizí zdroje;5300;7500
C.;Závazky;5300;7500
C.I.;Dlouhodobé závazky;2500;2200
C.II.;Krátkodobé závazky;2800;5300
I.;Tržby z prodeje výrobků a služeb;18000;14000
A.;Výkonová spotřeba;12700;10000
D.;Osobní náklady;4700;5200
*;Provozní výsledek hospodaření;600;-1200
***;Výsledek hospodaření za účetní období;600;-1200
"""
CLEAN_2024 = {
    "total_assets": 10000, "fixed_assets": 4000, "inventories": 2000, "cash_and_bank": 4000, "equity": 2500,
    "long_term_liabilities": 2200, "short_term_liabilities": 5300, "sales": 14000, "personnel_costs": 5200,
    "net_profit": -1200,
}  # fmt: skip


def rows_of(text, *, numbers=False):
    rows = [line.split(";") for line in text.splitlines()]
    return [[int(value) if numbers and value.lstrip("-").isdigit() else value for value in row] for row in rows]


def filings(content):
    return read_file(content.encode() if isinstance(content, str) else content, "vzor")


def company(content):
    return combine(filings(content))


def latest(content):
    return company(content).periods[-1]


def figures(content, *keys):
    period = latest(content)
    return tuple(period.figures[key] for key in keys)


def codes(content):
    return {finding.code for finding in company(content).findings}


def refusal(content):
    with pytest.raises(RefusedInput) as refused:
        company(content)
    return refused.value.message.en


def assert_reads_as_clean(content, passed_over=None):
    """`passed_over` is what the one finding names, where the file has amounts that are not the statements' own."""
    statements = company(content)
    assert [str(period.end) for period in statements.periods] == ["2023-12-31", "2024-12-31"]
    prior, current = statements.periods
    assert {key: current.figures[key] for key in CLEAN_2024} == CLEAN_2024
    assert (prior.figures["total_assets"], prior.figures["net_profit"]) == (9000, 600)
    assert not prior.unverified | current.unverified
    found = [(finding.code, (passed_over or "") in finding.message.en) for finding in statements.findings]
    assert found == [("amounts_passed_over", True)] * bool(passed_over), [
        each.message.en for each in statements.findings
    ]
