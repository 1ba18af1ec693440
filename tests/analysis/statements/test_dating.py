"""Telling an interim from a closed year, and the trailing twelve months."""

from datetime import date

import pytest

from analysis.statements import Period, PeriodKind, Scope, combine, trailing_year
from tests.support.made_up import filing

PRIOR = Period(None, comparative=True)


def books(assets, equity, profit, sales):
    return {
        "total_assets": assets, "total_equity_and_liabilities": assets, "equity": equity,
        "liabilities": assets - equity, "current_year_result": profit, "sales": sales, "net_profit": profit,
    }  # fmt: skip


def report(end, now, before=None, *, months=None, compared=PRIOR, kind=None, **details):
    figures = {key: (value, before[key]) if before else (value,) for key, value in now.items()}
    periods = (Period(date.fromisoformat(end), months, kind=kind), *([compared] if before else []))
    return filing(figures, name=end, periods=periods, **details)


Y23, Y24, Y25 = books(900, 300, 40, 1800), books(1000, 340, 60, 2000), books(1200, 390, 70, 2300)
H24, H25 = books(950, 320, 25, 900), books(1100, 360, 35, 1100)
MIXED = Y24 | {"sales": 900, "net_profit": 25}
YEAR = report("2024-12-31", Y24, Y23)


def spans(periods):
    return [(str(period.end), period.months) for period in periods]


def asked(statements):
    return [query.code for query in statements.queries if query.code == "period_kind"]


@pytest.mark.parametrize(
    ("before", "same_months"),
    [(Y24, False), (MIXED, True), (H24, True), (None, False)],
    ids=["year", "mixed", "half", "none"],
)
def test_a_closed_year_settles_that_june_is_a_half_year(before, same_months):
    statements = combine([report("2025-06-30", H25, before), YEAR])
    assert spans(statements.periods) == [("2023-12-31", 12), ("2024-12-31", 12)]
    assert spans(statements.interims) == [("2024-06-30", 6)] * same_months + [("2025-06-30", 6)]
    assert statements.latest_interim.start == date(2025, 1, 1)
    assert statements.periods[-1].figures["sales"] == 2000
    assert not asked(statements)
    assert not [finding for finding in statements.findings if "profit or loss (" in finding.message.en]


def test_fiscal_years_settle_that_december_is_a_half_year():
    years = [report("2023-06-30", Y23), report("2024-06-30", Y24, Y23)]
    statements = combine([*years, report("2024-12-31", H25, Y24)])
    assert spans(statements.periods) == [("2023-06-30", 12), ("2024-06-30", 12)]
    assert (spans(statements.interims), statements.latest_interim.start) == ([("2024-12-31", 6)], date(2024, 7, 1))
    assert not asked(statements)


@pytest.mark.parametrize(
    ("now", "before", "kind"),
    [(H25, Y24, "interim"), (H25, MIXED, "interim"), (Y25, Y24, "annual"), (Y25, None, "annual")],
)
def test_alone_it_goes_by_the_comparative_and_is_asked_about(now, before, kind):
    statements = combine([report("2025-06-30", now, before)])
    assert statements.every_period[-1].kind == kind
    assert asked(statements)
    assert not asked(combine([report("2025-06-30", now, before)], answered=[each.key for each in statements.queries]))


def test_twelve_months_left_standing_in_a_form_do_not_make_a_year():
    statements = combine([YEAR, report("2025-06-30", H25, Y24, months=12)])
    assert (spans(statements.interims), bool(asked(statements))) == ([("2025-06-30", 6)], True)


def test_a_short_period_that_the_next_year_compares_with_is_closed():
    statements = combine([YEAR, report("2025-06-30", H25, Y24), report("2026-06-30", Y25, H25, months=12)])
    assert (spans(statements.periods)[-2:], statements.interims) == ([("2025-06-30", 6), ("2026-06-30", 12)], ())


def test_a_first_short_period_is_closed_but_a_last_quarter_is_not():
    assert spans(combine([report("2024-12-31", H24, months=3)]).periods) == [("2024-12-31", 3)]
    assert combine([YEAR, report("2025-12-31", H25, months=3)]).periods[-1].end == date(2024, 12, 31)


def test_what_a_person_says_stands():
    statements = combine([YEAR, report("2025-06-30", H25, Y24, kind=PeriodKind.ANNUAL)])
    assert (spans(statements.periods)[-1], asked(statements)) == (("2025-06-30", 6), [])


def test_an_interims_comparative_never_changes_or_makes_a_closed_year():
    compared = Period(date(2024, 12, 31), comparative=True)
    interim = report("2025-06-30", H25, books(1300, 640, 360, 2000), compared=compared)
    statements = combine([YEAR, interim])
    assert (statements.periods[-1].figures["equity"], statements.periods[-1].restatements) == (340, ())
    assert "other_opening" in [finding.code for finding in statements.findings]
    assert (combine([interim]).periods, spans(combine([interim]).comparative_years)) == ((), [("2024-12-31", 12)])


def test_unclosed_figures_give_way_to_closed_ones_of_the_same_day():
    statements = combine([YEAR, report("2024-12-31", Y25, kind=PeriodKind.INTERIM)])
    assert (statements.interims, statements.periods[-1].figures["equity"]) == ((), 340)


def test_a_later_group_report_is_not_the_companys():
    statements = combine([YEAR, report("2025-12-31", books(9e5, 5e5, 9e4, 8e5), scope=Scope.CONSOLIDATED)])
    assert (statements.periods[-1].end.year, spans(statements.group)) == (2024, [("2025-12-31", 12)])
    assert [period.scope for period in statements.every_period] == ["consolidated", "own", "own"]
    assert "thousandfold" not in [query.code for query in statements.queries]


def test_the_trailing_year_is_the_last_plus_this_part_less_the_same_part_of_the_last():
    period = trailing_year(combine([YEAR, report("2025-06-30", H25, MIXED)])).period
    assert (period.start, period.end, period.months) == (date(2024, 7, 1), date(2025, 6, 30), 12)
    assert [period.figures[key] for key in ("sales", "net_profit", "equity")] == [2000 + 1100 - 900, 60 + 35 - 25, 360]


def test_last_years_interim_supplies_the_same_months():
    statements = combine([report("2024-06-30", H24), YEAR, report("2025-06-30", H25)])
    assert trailing_year(statements).period.figures["sales"] == 2200


def test_a_part_of_a_year_is_never_scaled_up():
    trailing = trailing_year(combine([YEAR, report("2025-06-30", H25, Y24)]))
    assert (trailing.period, "same months" in trailing.reason.en) == (None, True)
    assert trailing_year(combine([report("2024-06-30", H24), YEAR])) is None
