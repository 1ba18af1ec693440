import re
from dataclasses import replace
from datetime import date

import pytest
from django.urls import reverse

from analysis.statements import Finding, Period, PeriodKind, Scope, Severity
from analysis.text import Text
from creditapp.applications.verdict.parts.other_periods import interim_and_group
from creditapp.assessments.current import company_analysis
from creditapp.filings.statements import company_statements
from creditapp.filings.unconfirmed import unconfirmed
from tests.support.made_up import COMPANY, filing, scaled

PRIOR = Period(None, comparative=True)


def half_year(**details):
    """Twice 2024's figures, compared with 2024's balances and with 2023's income as the first half of 2024."""
    figures = {key: (2 * now, before if key in INCOME_LINES else now) for key, (now, before) in COMPANY.items()}
    return filing(figures, name="half.pdf", periods=(Period(date(2025, 6, 30)), PRIOR), **details)


INCOME_LINES = {row.line for row in filing().rows if row.statement == "income"}


def page(client, company, name, *arguments, query=""):
    return client.get(reverse(f"company_pages:{name}", args=[company.pk, *arguments]) + query).text


def test_an_interim_stands_beside_the_closed_years(keep, client, company):
    keep(filing())
    keep(half_year())
    assert [period.end.year for period in company_analysis(company).statements.periods] == [2023, 2024]
    assert "Interim figures, unaudited" in page(client, company, "overview")
    shown = client.get(reverse("company_pages:interim", args=[company.pk]))
    [income] = [table for table in shown.context["tables"] if table.statement == "income"]
    [profits] = [figures for line, figures, _ in income.rows if line.key == "net_profit"]
    year, before = COMPANY["net_profit"]
    assert [figure.value for figure in profits] == [year, before, 2 * year, year + 2 * year - before]
    assert "half.pdf" in client.get(profits[2].address).text
    assert "unaudited" in page(client, company, "files")


def test_the_group_stands_beside_the_company_and_opens_to_its_own_file(keep, client, company):
    keep(filing(name="own.pdf"))
    keep(filing(scaled(COMPANY, 3), name="group.pdf", scope=Scope.CONSOLIDATED))
    assert company_analysis(company).statements.periods[-1].figures["total_assets"] == 1000
    assert unconfirmed(company) == []
    assets = client.get(reverse("company_pages:group", args=[company.pk])).context["tables"][0]
    own, _, group = assets.rows[0][1]
    assert (own.value, group.value) == (1000, 3000)
    assert "own.pdf" in client.get(own.address).text
    assert "group.pdf" in client.get(group.address).text


def test_the_verdict_has_a_short_table_of_each(keep, company):
    for each in (filing(), half_year(), filing(scaled(COMPANY, 3), name="group.pdf", scope=Scope.CONSOLIDATED)):
        keep(each)
    interim, group = interim_and_group(company_analysis(company))
    assert interim.columns[-1].heading == "Trailing 12 months"
    for flow in interim.rows[:3]:
        year, before, now, trailing = (int(re.sub(r"\D", "", cell.text)) for cell in flow.cells[1:])
        assert trailing == year + now - before
    assert [column.heading for column in group.columns[1:]] == [
        "Company, 2023",
        "Company, 2024",
        "Group, 2023",
        "Group, 2024",
    ]
    assert ["Total assets", "900", "1,000", "2,700", "3,000"] in [
        [cell.text for cell in row.cells] for row in group.rows
    ]


@pytest.mark.parametrize("tab", ["overview", "statements", "ratios", "models"])
@pytest.mark.parametrize(
    ("only", "words"),
    [(half_year(), "only interim figures"), (filing(scope=Scope.CONSOLIDATED), "only the group")],
    ids=["interim", "group"],
)
def test_a_company_without_a_closed_year_is_told_what_it_has(keep, client, company, tab, only, words):
    keep(only)
    text = page(client, company, tab)
    assert words in text
    assert "No statements yet" not in text
    assert company_analysis(company) is None


def test_a_period_in_doubt_is_asked_about_and_settled_in_the_details(keep, client, company):
    stored = keep(filing(periods=(Period(date(2025, 6, 30)), PRIOR)))
    [point] = unconfirmed(company)
    assert "may be an interim" in point.message
    assert "Change the kind of period" in page(client, company, "statements")
    address = reverse("filings:details", args=[stored.pk])
    sent = {"seen": client.get(address).context["form"]["seen"].value(), "unit": 1000, "currency": "CZK"}
    client.post(address, sent | {"end_0": "2025-06-30", "kind_0": "interim"})
    statements = company_statements(company)
    assert (statements.periods, statements.interims[-1].months, unconfirmed(company)) == ((), 6, [])
    assert "Interim" in company.corrections.get().after.en


def test_the_scope_is_changed_in_the_details(keep, client, company):
    address = reverse("filings:details", args=[keep(filing()).pk])
    sent = {"seen": client.get(address).context["form"]["seen"].value(), "unit": 1000, "currency": "CZK"}
    client.post(address, sent | {"end_0": "2024-12-31", "scope": "consolidated"})
    statements = company_statements(company)
    assert (len(statements.periods), len(statements.group)) == (0, 2)


def test_what_the_release_stored_becomes_an_interim_or_the_groups(keep, company):
    marked = Finding(Severity.WARNING, Text.same("The statements are consolidated."), "consolidated")
    for each in (filing(), half_year(), replace(filing(scaled(COMPANY, 3), name="group.pdf"), findings=(marked,))):
        stored = keep(each)
        del stored.content["scope"], stored.content["is_trial_balance"]
        stored.content["periods"] = [
            {key: period[key] for key in ("end", "months", "comparative")} for period in stored.content["periods"]
        ]
        stored.save()
    statements = company_statements(company)
    assert [period.figures["total_assets"] for period in statements.periods] == [900, 1000]
    assert (statements.latest_interim.kind, statements.latest_interim.months) == (PeriodKind.INTERIM, 6)
    assert statements.group[-1].figures["total_assets"] == 3000


def test_the_groups_unverified_figures_block_no_decision(keep, company):
    keep(filing())
    keep(filing(scaled(COMPANY, 3) | {"equity": (7, 7)}, name="group.pdf", scope=Scope.CONSOLIDATED, exact=False))
    assert company_statements(company).group[-1].unverified
    assert unconfirmed(company) == []
