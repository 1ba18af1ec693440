"""Printed interims and group accounts, read beside the company's own report."""

import io
from dataclasses import replace
from functools import cache

import pypdfium2 as pdfium
import pytest

from analysis.reading import read_file
from analysis.reading.headings.dates import title_dating
from analysis.reading.headings.titles import is_called_interim, scope_of
from analysis.statements import combine, trailing_year
from tests.generator.company import Company
from tests.generator.interims import Interim
from tests.generator.printing import print_report
from tests.generator.style import Style

COMPANY = Company(seed=3)
GROUP = replace(COMPANY, seed=4, size=400_000)
KEYS = ("total_assets", "equity", "sales", "net_profit")
SMALL = Style(scope="Z")


@cache
def closed_year():
    return read_file(print_report(COMPANY, 2024, SMALL).pdf, "2024.pdf")


def headline(figures):
    return [figures[key] for key in KEYS]


def bound(*pdfs):
    document, content = pdfium.PdfDocument.new(), io.BytesIO()
    for pdf in pdfs:
        document.import_pages(pdfium.PdfDocument(pdf))
    document.save(content)
    return content.getvalue()


@pytest.mark.slow
@pytest.mark.parametrize("comparative", ["year", "mixed", "same_months"])
@pytest.mark.parametrize(("months", "headers"), [(3, "statutory"), (6, "years"), (9, "dates"), (10, "statutory")])
def test_an_interim_is_read_whatever_it_compares_with(months, headers, comparative):
    interim = Interim(months, comparative)
    pdf = print_report(COMPANY, 2025, replace(SMALL, headers=headers), interim=interim).pdf
    statements = combine([*closed_year(), *read_file(pdf, "interim.pdf")])
    assert [headline(each.figures) for each in statements.periods] == [headline(COMPANY.net(y)) for y in (2023, 2024)]
    latest, trailing = statements.latest_interim, trailing_year(statements)
    assert (latest.end, latest.months) == (interim.end(2025), months)
    assert headline(latest.figures) == headline(interim.net(COMPANY, 2025))
    assert not [finding for finding in statements.findings if finding.severity != "info"]
    if comparative == "year":
        assert trailing.period is None
    else:
        moved = interim.net(COMPANY, 2025)["sales"] - interim.net(COMPANY, 2024)["sales"]
        assert trailing.period.figures["sales"] == COMPANY.net(2024)["sales"] + moved


@pytest.mark.slow
@pytest.mark.parametrize("group_first", [True, False])
@pytest.mark.parametrize("style", [Style(), Style(language="en", scope="Z", repeated_header=False)], ids=["cs", "en"])
def test_a_report_with_both_sets_gives_each_its_own_figures(style, group_first):
    sets = [print_report(GROUP, 2024, style, consolidated=True).pdf, print_report(COMPANY, 2024, style).pdf]
    statements = combine(read_file(bound(*(sets if group_first else sets[::-1])), "report.pdf"))
    for periods, company in ((statements.periods, COMPANY), (statements.group, GROUP)):
        assert [headline(each.figures) for each in periods] == [headline(company.net(y)) for y in (2023, 2024)]
    assert not [finding for finding in statements.findings if finding.severity != "info"]


def test_a_line_that_only_a_group_has_tells_the_scope_and_takes_no_other_lines_place():
    sheet = """ROZVAHA ke dni 31.12.2024 (v tis. Kč)
    Označení;AKTIVA;Běžné období
    ;AKTIVA CELKEM;1000
    B.;Stálá aktiva;700
    B.II.;Dlouhodobý hmotný majetek;600
    B.IV.;Kladný konsolidační rozdíl;100
    C.;Oběžná aktiva;300"""
    [period] = combine(read_file(sheet.encode(), "skupina.csv")).group
    assert (period.figures["fixed_assets"], period.figures["long_term_investments"]) == (700, None)


@pytest.mark.parametrize(
    ("heading", "scope"),
    [
        ("K O N S O L I D O V A N Á  R O Z V A H A", "consolidated"),
        ("Výkaz zisku a ztráty - konsolidovaný", "consolidated"),
        ("Konsolidovaná účetní závěrka\nRozvaha", "consolidated"),
        ("Nekonsolidovaná rozvaha", "own"),
        ("Konsolidovaná výroční zpráva 2024\nRozvaha", "own"),
        ("Rozvaha\nSpolečnost je součástí konsolidovaného celku", "own"),
        ("PASIVA", None),
    ],
)
def test_whose_statements_a_title_announces(heading, scope):
    assert scope_of(heading) == scope


def test_a_form_that_lists_every_kind_does_not_call_itself_interim():
    assert is_called_interim("Mezitímní účetní závěrka")
    assert not is_called_interim("Rozvaha\nřádná - mimořádná - mezitímní účetní závěrka")


@pytest.mark.parametrize(
    ("title", "end", "months"),
    [
        ("za období 1.1.2026–12.6.2026", "2026-06-12", 5),
        ("Období: leden - červen 2026", "2026-06-30", 6),
        ("od ledna 2026 do září 2026", "2026-09-30", 9),
        ("Rok: 2026\tObdobí: 1 - 8\tTisk: 14.9.2026", "2026-08-31", 8),
        ("Období: 01/2026 - 06/2026\tDne: 14.07.2026", "2026-06-30", 6),
        ("Rok: 2026\tDne: 31.07.2026\nDatum od 01.01.2026, Datum do 30.06.2026", "2026-06-30", 6),
        ("Období: 2026/01 - 2026/05", "2026-05-31", 5),
        ("Období: červen 2026", "2026-06-30", None),
    ],
)
def test_the_period_that_an_interims_title_names(title, end, months):
    dating = title_dating(title)
    assert (str(dating.end), dating.months) == (end, months)
