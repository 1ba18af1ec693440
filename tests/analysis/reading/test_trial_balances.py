import re
from dataclasses import replace
from datetime import date

import pytest

from analysis.reading import read_file
from analysis.statements import combine
from analysis.text import RefusedInput
from tests.generator import statement_pdf
from tests.generator.scanner import Scanner
from tests.generator.trial_balances import LAYOUTS, TrialBalance

BOOKS = TrialBalance()
SMALL = """Obratová předvaha k 30.6.2025
Účet;Název;Zůstatek
022;Stroje;500000
221;Banka;300000
311;Odběratelé;200000
321;Dodavatelé;-150000
411;Základní kapitál;-750000
518;Služby;400000
602;Tržby;-500000
"""


def read(data):
    return combine(read_file(data.encode() if isinstance(data, str) else data, "predvaha"))


def codes(statements):
    return [finding.code for finding in statements.findings]


def assert_right(books, data):
    [period] = read(data).every_period
    assert (period.start, period.end, period.kind) == (date(books.end.year, 1, 1), books.end, "interim")
    assert {key: period.figures[key] for key in books.figures()} == books.figures()
    assert period.figures["total_assets"] == period.figures["total_equity_and_liabilities"]
    assert not period.unverified


@pytest.mark.parametrize("seed", range(2 * len(LAYOUTS)))
@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_every_layout_is_read_from_a_sheet(seed, form):
    books = TrialBalance.seeded(seed)
    assert_right(books, getattr(books, form)())


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(len(LAYOUTS)))
def test_every_layout_is_read_from_a_pdf(seed):
    books = TrialBalance.seeded(seed)
    assert_right(books, books.pdf("DejaVu Sans Mono" if seed % 2 else "Libertinus Serif"))


@pytest.mark.slow
def test_a_scan_is_read():
    books = replace(BOOKS, layout="money_net", class_totals=False)
    assert_right(books, Scanner(skew=0.8).scan(books.pdf()))


def test_it_is_an_interim_even_at_twelve_months_and_gives_way_to_the_closed_year():
    year = read_file(replace(BOOKS, end=date(2024, 12, 31)).csv(), "predvaha")
    assert (combine(year).periods, combine(year).interims[0].months) == ((), 12)
    both = combine([*year, *read_file(statement_pdf(), "report.pdf")])
    assert (both.interims, both.queries, "superseded" in codes(both)) == ((), (), True)


def test_the_turnover_of_one_month_leaves_the_period_the_year_to_date():
    sheet = """Obratová předvaha za období 1.6.2025 - 30.6.2025
    Účet;Název;Počáteční stav;MD;D;Konečný stav
    221;Banka;300;50;20;330
    411;Kapitál;-200;0;0;-200
    518;Služby;400;20;0;420
    602;Tržby;-500;0;50;-550"""
    [period] = read(sheet).interims
    assert (period.start, period.months) == (date(2025, 1, 1), 6)


@pytest.mark.parametrize(
    "sheet",
    [
        re.sub(r";(-?)(\d+)$", lambda m: f";{m[2]};{'D' if m[1] else 'MD'}", SMALL, flags=re.MULTILINE),
        SMALL.replace(";-", ";"),
        re.sub(r";(-?)(\d+)$", lambda m: f";{-int(m[1] + m[2])}", SMALL, flags=re.MULTILINE),
        SMALL.replace("022;", "22;").replace("311;", "22;Peníze;300000\n221001;ČSOB;100000\n221002;KB;200000\n311;"),
        SMALL + "701;Počáteční účet;5\n750;Podrozvaha;900000\n",
        re.sub(r"^(\d+);", r"\1 ", SMALL, flags=re.MULTILINE).replace("Účet;Název", "Účet"),
    ],
    ids=["sides marked", "no signs", "credits positive", "subtotals", "other classes", "name with the number"],
)
def test_balances_alone_are_read_however_their_sides_are_shown(sheet):
    [period] = read(sheet).interims
    assert [period.figures[key] for key in ("total_assets", "equity", "sales", "net_profit")] == [1000, 850, 500, 100]
    assert not period.unverified


def test_closing_balances_may_stand_before_the_opening_ones():
    sheet = """Obratová předvaha k 30.6.2025
    Účet;Název;Konečný stav;Obrat;Počáteční stav
    221;Banka;330000;30000;300000
    411;Kapitál;-200000;0;-200000
    518;Služby;420000;20000;400000
    602;Tržby;-550000;-50000;-500000"""
    assert read(sheet).interims[0].figures["sales"] == 550


def test_when_debits_do_not_equal_credits_nothing_is_vouched_for():
    statements = read(SMALL.replace("321;Dodavatelé;-150000\n", ""))
    assert {"total_assets", "equity", "sales"} <= statements.interims[0].unverified
    assert "a difference of 150,000" in next(f.message.en for f in statements.findings if f.code == "unbalanced")


def test_costs_and_revenues_alone_give_no_balance_sheet():
    lines = ["501;Materiál;100000", "518;Služby;300000", "521;Mzdy;50000", "602;Tržby;-500000"]
    [period] = read("\n".join([*SMALL.splitlines()[:2], *lines])).interims
    assert (period.figures["sales"], period.figures["total_assets"], period.figures["equity"]) == (500, None, None)


def test_an_account_outside_the_chart_goes_by_its_group_and_is_asked_about():
    statements = read(SMALL.replace("518;Služby", "517;Doprava"))
    assert statements.interims[0].figures["services"] == 400
    assert [query.key for query in statements.queries] == ["account:517"]


def test_a_name_may_say_that_an_account_is_long_term():
    figures = read(SMALL.replace("321;Dodavatelé", "379;Dlouhodobá zápůjčka")).interims[0].figures
    assert (figures["long_term_liabilities"], figures["short_term_liabilities"]) == (150, 0)


def test_an_allowance_against_a_group_of_assets_leaves_its_lines_unknown():
    figures = (
        read(SMALL.replace("022;Stroje;500000", "022;Stroje;560000\n092;Opravná položka;-60000")).interims[0].figures
    )
    assert (figures["tangible_assets"], figures["equipment"], figures["software"]) == (500, None, 0)


def test_what_has_not_been_booked_is_pointed_out():
    lacking = {"no_depreciation", "no_income_tax", "no_cost_of_goods", "no_interest"}
    assert not lacking & set(codes(read(BOOKS.csv())))
    assert lacking <= set(codes(read(replace(BOOKS, without=("551", "591", "504", "562")).csv())))


def test_columns_that_neither_sums_nor_heads_explain_are_refused():
    rows = [f"{line};{7 * index + 3};{11 * index * index + 5}" for index, line in enumerate(SMALL.splitlines()[2:])]
    with pytest.raises(RefusedInput, match="not clear which columns"):
        read("\n".join(["Obratová předvaha k 30.6.2025", *rows]))


def test_a_non_profits_accounts_are_refused():
    with pytest.raises(RefusedInput, match="non-profit"):
        read(SMALL.replace("411;Základní kapitál", "901;Vlastní jmění"))
