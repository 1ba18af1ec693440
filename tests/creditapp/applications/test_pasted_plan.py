from decimal import Decimal

import pytest
from django.forms import ValidationError
from django.utils import translation

from analysis.lending import ClientPlan, PlanYear
from creditapp.applications.forms.pasted_plan import as_pasted, read_plan

THOUSANDS = Decimal(1000)
EXPECTED = (
    PlanYear(2027, Decimal(120_000_000), Decimal(-1_500_000), Decimal(80_000_000)),
    PlanYear(2028, Decimal(135_500_500), Decimal(21_000_000)),
)


@pytest.mark.parametrize(
    "pasted",
    [
        "\t2027\t2028\r\nTržby\t120 000\t135 500,5\r\nEBITDA\t-1 500\t21 000\r\nInvestice\t80 000\t\r\n",
        "Plán 2027–2028\nv tis. Kč\t2027P\tPlán 2028\tCelkem"
        "\nRůst tržeb\t5%\t13%\nTržby celkem\t120\u00a0000\t135500,5\t9"
        "\nEBITDA marže\t1\t2\nEBITDA (%)\t1\t2\nEBITDA (tis. Kč)\t(1 500)\t21000\t9\nCAPEX\t-80 000",
        '\t"Plan\n2027"\t"Plan\n2028"\nSales\t120,000\t135,500.5\nEBITDA\t(1,500)\t21,000\nCapex\t80,000',
        "Year\tRevenue\tEBITDA\tCapex\n2027\t120000\t-1500\t80000\n2028\t135500.5\t21000",
        "2027;2028\nSales;120000;135500.5\nEBIT;-5500;17000\nDepreciation;-4000;-4000\nInvestment;80000",
        "\t\t31.12.2027\t31.12.2028\nI.\tTržby z prodeje výrobků a služeb\t120000\t135000\n"
        "II.\tTržby za prodej zboží\t-\t500,5\n\tEBITDA\t-1500\t21000\n\tInvestiční výdaje\t80000\t",
    ],
)
def test_one_plan_reads_the_same_in_every_form(pasted):
    assert read_plan(pasted, THOUSANDS).years == EXPECTED


@pytest.mark.parametrize("language", ["cs", "en"])
def test_a_stored_plan_reads_back(language):
    odd = ClientPlan((*EXPECTED, PlanYear(2029, Decimal(1234), Decimal("0.01"))))
    with translation.override(language):
        assert read_plan(as_pasted(odd, THOUSANDS), THOUSANDS).years == odd.years


@pytest.mark.parametrize(
    ("pasted", "message"),
    [
        ("Sales\t2027\t2028\nEBITDA\t1\t2", "No years were found"),
        ("\t2027\nSales\t1\nEBIT\t1", "needs a line"),
        ("\t2027\t2028\nSales\t\t2\nEBITDA\t1\t2", "Sales, 2027: The figure is missing"),
        ("\t2027\nSales\t#REF!\nEBITDA\t1", "Sales, 2027: Enter a number"),
        ("\t2027\nSales\t-1\nEBITDA\t1", "2027: The amount must not be negative"),
        ("\t2027\nSales\t1\nRevenue\t2\nEBITDA\t1", "“Revenue” is there twice"),
        ("mil. Kč\t2027\nSales\t1\nEBITDA\t1", "another unit"),
        ("\t2027\nSales (EUR)\t1\nEBITDA\t1", "another currency"),
    ],
)
def test_what_cannot_be_read_is_named(pasted, message):
    with translation.override("en"), pytest.raises(ValidationError, match=message):
        read_plan(pasted, THOUSANDS)
