from base64 import b64encode

import pytest

from tests.analysis.reading.sheets import (
    CLEAN,
    assert_reads_as_clean,
    codes,
    company,
    figures,
    filings,
    latest,
    refusal,
)
from tests.support.wrapped_files import receipt, signed

# The numbers are the portal's, not those printed on the form: cash is 71 and all liabilities are 24.
ROWS = """
<VetaUA c_radku="37" kc_brutto="600" kc_netto="600" kc_netto_min="520"/>
<VetaUA c_radku="1" kc_brutto="1200" kc_korekce="200" kc_netto="1000" kc_netto_min="900"/>
<VetaUA c_radku="3" kc_brutto="600" kc_korekce="200" kc_netto="400" kc_netto_min="380"/>
<VetaUA c_radku="71" kc_brutto="600" kc_netto="600" kc_netto_min="520"/>
<VetaUD c_radku="1" kc_sled="1000" kc_min="900"/>
<VetaUD c_radku="2" kc_sled="-50" kc_min="370"/>
<VetaUD c_radku="24" kc_sled="1050" kc_min="530"/>
<VetaUB c_radku="1" kc_sled="2000" kc_min="1800"/>
"""
ABOUT = {"zdobd_od": "1.1.2024", "zdobd_do": "31.12.2024", "uz_rad": "T", "uv_vyhl": "500", "c_nace": "25620"}


def tax_return(form="DPPDP9", rows=ROWS, **about):
    attributes = " ".join(f'{name}="{value}"' for name, value in (ABOUT | about).items())
    records = f'<VetaD {attributes}/><VetaP zkrobchjm="Vzor š.r.o." rod_c="1234560"/>{rows}'
    return (
        f"<{form}>{records}</{form}>"
        if form == "UcetniZaverka"
        else f"<Pisemnost><{form}>{records}</{form}></Pisemnost>"
    )


@pytest.mark.parametrize("form", ["DPPDP8", "DPPDP9", "UcetniZaverka"])
def test_rows_are_read_by_the_portals_numbers(form):
    statements = company(tax_return(form))
    assert figures(tax_return(form), "cash_and_bank", "equity", "liabilities", "product_sales") == (
        600,
        -50,
        1050,
        2000,
    )
    assert (str(statements.periods[0].end), statements.periods[0].figures["total_assets"]) == ("2023-12-31", 900)
    assert (statements.ico, statements.nace) == ("01234560", "25620")


def test_millions_euros_and_a_long_period():
    period = latest(tax_return(uz_rad="M", uv_mena="EUR", zdobd_od="1.7.2023"))
    assert (period.figures["total_assets"], period.currency, period.months) == (1_000_000, "EUR", 18)


def test_the_form_is_that_in_force_when_the_period_began():
    assert filings(tax_return(zdobd_od="1.7.2017", zdobd_do="30.6.2018"))[0].layout == "2016"


@pytest.mark.parametrize("encoding", ["windows-1250", "utf-16", "utf-8-sig"])
def test_any_encoding(encoding):
    content = f'<?xml version="1.0" encoding="{encoding.removesuffix("-sig")}"?>{tax_return()}'.encode(encoding)
    assert company(content).name == "Vzor š.r.o."


@pytest.mark.parametrize("wrap", [signed, receipt, lambda content: receipt(signed(content))])
def test_the_portals_signed_receipt(wrap):
    content = wrap(tax_return().encode())
    assert figures(content, "total_assets") == (1000,)
    assert "signature_not_verified" in codes(content)


def test_statements_attached_to_a_return_are_read():
    attached = b64encode(CLEAN.encode()).decode()
    rows = f'<Prilohy><ObecnaPriloha cislo="1" jm_souboru="vykazy.csv">{attached}</ObecnaPriloha></Prilohy>'
    assert_reads_as_clean(tax_return(rows=rows))


def test_an_unknown_row_is_shown():
    assert "unmatched_rows" in codes(tax_return(rows=ROWS + '<VetaUD c_radku="99" kc_sled="7"/>'))


def test_an_income_statement_by_function_is_said_to_be_left_out():
    assert "income_not_read" in codes(tax_return(rows=ROWS + '<VetaUE c_radku="1" kc_sled="7"/>'))


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (tax_return(uv_vyhl="504"), "non-profit"),
        (tax_return(uv_vyhl="501"), "bank"),
        (tax_return(rows="", uz_dle_mus="A"), "IFRS"),
        (tax_return(rows=""), "no balance sheet"),
        (tax_return(zdobd_od="1.1.2015", zdobd_do="31.12.2015"), "before 2016"),
        (tax_return()[:300], "cut short"),
    ],
    ids=lambda value: value[:16],
)
def test_refusals(content, named):
    assert named in refusal(content)
