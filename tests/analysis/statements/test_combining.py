from datetime import date

import pytest

from analysis.statements import CROWNS, Period, PeriodKind, combine
from analysis.text import RefusedInput
from tests.support.made_up import BALANCE_SHEET, COMPANY, INCOME, filing, ref, scaled

EARLIER = {key: (prior,) for key, (_, prior) in COMPANY.items()}
RESTATED = EARLIER | {
    "total_assets": 950, "fixed_assets": 430, "tangible_assets": 430,
    "total_equity_and_liabilities": 950, "equity": 420, "prior_years_result": 260,
}  # fmt: skip
COMPARATIVE = Period(None, comparative=True)


def codes(statements):
    return [finding.code for finding in statements.findings]


def spans(*filings):
    return [(period.end.isoformat(), period.months) for period in combine(filings).periods]


def test_periods_run_oldest_first_and_include_the_comparative():
    assert [(p.end.year, p.figures["equity"]) for p in combine([filing()]).periods] == [(2023, 370), (2024, 450)]


def test_one_year_in_two_files_merges():
    income = filing(INCOME)
    statements = combine([filing(BALANCE_SHEET), income])
    latest = statements.periods[-1]
    assert (latest.figures["equity"], latest.figures["sales"], statements.findings) == (450, 2000, ())
    assert latest.sources["net_profit"] == ((1, ref(income, "net_profit")),)


def test_a_first_years_comparative_of_zeros_is_no_period():
    assert spans(filing({key: (current, 0) for key, (current, _) in COMPANY.items()})) == [("2024-12-31", 12)]


def test_a_restated_comparative_is_kept_beside_the_original_until_somebody_chooses():
    filings = [filing(RESTATED, year=2023), filing()]
    period = combine(filings).periods[0]
    [restatement] = period.restatements
    assert [version.figures["equity"] for version in restatement.versions] == [420, 370]
    assert (period.figures["equity"], restatement.material, restatement.chosen) == (420, True, False)
    chosen = combine(filings, {restatement.key: 1}).periods[0]
    assert (chosen.figures["equity"], chosen.figures["total_assets"], chosen.restatements[0].chosen) == (370, 900, True)


def test_rounding_between_reports_is_no_restatement():
    assert combine([filing(EARLIER | {"equity": 371}, year=2023), filing()]).periods[0].restatements == ()


def test_a_fuller_comparative_fills_in_an_abridged_report():
    micro = {key: EARLIER[key] for key in ("total_assets", "fixed_assets", "current_assets", "accrued_assets")}
    assert combine([filing(micro, year=2023), filing()]).periods[0].figures["inventories"] == 170


def test_next_years_comparative_clears_the_unverified_figures_that_it_repeats():
    misread = filing(EARLIER | {"inventories": 110}, year=2023, exact=False)
    assert combine([misread]).periods[0].unverified == {"inventories", "cash_and_bank"}
    period = combine([misread, filing()]).periods[0]
    assert (period.unverified, period.restatements) == ({"inventories"}, ())


def test_a_thousandfold_jump_is_queried_until_it_is_answered():
    filings = [filing(scaled(COMPANY, 1000), year=2022), filing()]
    [query] = combine(filings).queries
    assert query.filings == (0, 1)
    assert "thousandfold" in codes(combine(filings))
    assert combine(filings, answered={query.key}).queries == ()


def test_crowns_and_thousands_meet_without_a_query():
    statements = combine([filing(scaled(EARLIER, 1000), year=2023, unit=CROWNS), filing()])
    assert (statements.queries, statements.periods[0].restatements) == ((), ())


def test_an_income_statement_that_does_not_fit_the_balance_sheet_is_queried():
    assert len(combine([filing(BALANCE_SHEET), filing(scaled(INCOME, 1000))]).queries) == 2


def test_an_unstated_unit_is_said_to_be_assumed():
    assert codes(combine([filing(unit=None)])) == ["unit_assumed"]


def test_another_companys_file_is_left_out_and_named():
    statements = combine([filing(ico="01234567"), filing(year=2020, ico="27074358")])
    assert (statements.ico, len(statements.periods), codes(statements)) == ("01234567", 2, ["other_company"])
    assert statements.findings[0].message.en.startswith("vzor_2020.pdf: Its IČO is 27074358, not 01234567")


def test_currencies_are_never_mixed_in_one_period():
    statements = combine([filing(RESTATED, year=2023), filing(currency="EUR")])
    assert [(p.currency, p.figures["equity"]) for p in statements.periods] == [("CZK", 420), ("EUR", 450)]
    assert codes(statements) == ["restated", "currencies"]


def test_a_fiscal_years_comparative_ends_a_year_earlier():
    fiscal = filing(periods=(Period(date(2024, 2, 29)), COMPARATIVE))
    assert spans(fiscal) == [("2023-02-28", 12), ("2024-02-29", 12)]


def test_a_long_period_dates_its_comparative():
    long = filing(periods=(Period(date(2025, 6, 30), 18), COMPARATIVE))
    assert spans(long) == [("2023-12-31", 12), ("2025-06-30", 18)]


def test_an_earlier_report_shows_how_long_the_period_was():
    undisclosed = filing(periods=(Period(date(2025, 6, 30)), COMPARATIVE))
    assert spans(filing(EARLIER, year=2023), undisclosed) == [("2023-12-31", 12), ("2025-06-30", 18)]


def test_closed_periods_that_overlap_are_reported():
    closed = filing({"total_assets": 970}, periods=(Period(date(2024, 6, 30), kind=PeriodKind.ANNUAL),))
    year = filing(EARLIER, periods=(Period(date(2024, 12, 31), kind=PeriodKind.ANNUAL),))
    assert "overlap" in codes(combine([year, closed]))


def test_statements_without_any_date_are_refused():
    with pytest.raises(RefusedInput):
        combine([filing(periods=(Period(None), COMPARATIVE))])


def test_no_filings_make_no_periods():
    assert combine([]).periods == ()
