from datetime import date

from analysis.statements import Period
from creditapp.assessments.current import company_analysis
from tests.support.stored_statements import file_statements

SOUND = {"total_assets": 1000, "total_equity_and_liabilities": 1000, "equity": 400, "liabilities": 600}
THIN = SOUND | {"equity": 100, "liabilities": 900}


def alerts_after(company, figures, end):
    file_statements(company, figures, name=f"{end}.pdf", periods=(Period(end),))
    company_analysis(company)
    return list(company.alerts.open())


def test_an_interim_below_a_covenant_warns_but_breaches_nothing(watched, company):
    [alert] = [each for each in alerts_after(company, THIN, date(2025, 6, 30)) if each.kind != "overdue"]
    assert (alert.kind, alert.is_severe) == ("interim", False)
    assert "unaudited" in alert.message.en
    assert "Equity ratio of at least" in alert.message.en
    watched.refresh_from_db()
    assert (watched.covenant_tests, watched.latest_period_end) == ([], date(2024, 12, 31))


def test_the_warning_lapses_with_a_better_interim(watched, company):
    alerts_after(company, THIN, date(2025, 6, 30))
    assert "interim" not in [alert.kind for alert in alerts_after(company, SOUND, date(2025, 9, 30))]


def test_a_loss_warns_unless_the_same_months_lost_as_much(watched, company):
    periods = (Period(date(2025, 3, 31), 3), Period(date(2024, 3, 31), 3, comparative=True))
    for name, before, warned in (("seasonal", -60, False), ("new", 20, True)):
        document = file_statements(
            company, {"net_profit": (-50, before), "sales": (90, 95)}, name=name, periods=periods
        )
        company_analysis(company)
        assert company.alerts.open().filter(kind="interim").exists() == warned
        document.delete()
