import re
from datetime import date
from functools import cache
from importlib.resources import files

import pytest
from django.urls import reverse

from analysis.peers import nace
from analysis.reading import read_file
from analysis.scoring import MODELS
from analysis.statements import combine
from analysis.summary import analyse
from creditapp.companies.changes import figures_changed
from creditapp.company_pages.scores.calculation import shares_by_period, zone_counts
from creditapp.company_pages.scores.presentation import classes, distances, score_chart
from creditapp.demo.samples import SAMPLES
from creditapp.inputs.models import EnteredFigure
from tests.analysis.scoring.firms import models_of
from tests.support import made_up
from tests.support.words import words_in


@cache
def sample_analysis(name, activity=None):
    sample = next(sample for sample in SAMPLES if sample.name.startswith(name))
    data = (files("creditapp.demo") / "statements" / sample.file).read_bytes()
    return analyse(combine(read_file(data, sample.file)), nace.parse(activity or sample.nace))


@pytest.fixture
def analysed(company, monkeypatch):
    """The company, whose pages then show this analysis. Importing its statements for each test would be slow."""

    def show(analysis):
        monkeypatch.setattr("creditapp.company_pages.tabs.company_analysis", lambda company: analysis)
        return company

    return show


def page(client, company, key=None, **query):
    address = (
        reverse("company_pages:model", args=[company.pk, key])
        if key
        else reverse("company_pages:models", args=[company.pk])
    )
    response = client.get(address, query)
    assert response.status_code == 200
    return response.text


def test_the_grid_leads_with_the_sectors_models_and_folds_the_rest(client_of, auditor, analysed):
    html = page(client_of(auditor), analysed(sample_analysis("LASSELSBERGER")))
    open_part, folded = html[html.index("Leading models") :].split("<details", 1)
    linked = lambda part: re.findall(r"/models/(\w+)/", part)  # noqa: E731
    assert linked(open_part) == ["in05", "altman_private", "index_bonity", "kralicek", "argenti"]
    assert sorted(linked(open_part)[:-1] + linked(folded)) == sorted(MODELS)
    assert "two put the company in the distress zone and two in the grey zone" in html


def test_a_cell_names_its_zone_as_well_as_colouring_it(client_of, auditor, analysed):
    html = page(client_of(auditor), analysed(sample_analysis("SKNO")))
    assert re.search(r'<td class="num score bad"><a [^>]*>0\.69</a><small class="toned">Distress<', html)
    assert "0.21 to “Grey zone” at 0.9" in html


def test_a_model_that_lacks_an_input_asks_for_it_and_then_scores(client_of, analyst, auditor, eko):
    assert "Not known: Overdue payables. Enter it" in words_in(page(client_of(analyst), eko, "in95_sector"))
    assert "Enter it" not in page(client_of(auditor), eko, "in95_sector")
    EnteredFigure.objects.create(company=eko, end=date(2018, 12, 31), key="overdue_payables", value=0)
    figures_changed(eko)
    shown = words_in(page(client_of(analyst), eko, "in95_sector"))
    assert "2018: 5.98 Healthy" in shown
    assert "Weights for agriculture." in shown
    assert "Unconfirmed" not in shown


def test_a_models_page_gives_terms_shares_source_and_caveat(client_of, auditor, analysed):
    shown = words_in(page(client_of(auditor), analysed(sample_analysis("EKO")), "in05"))
    assert "2018: 2.28 Healthy" in shown
    assert "Interest cover, at most 9 9.00 0.04 0.36 0.00 16 %" in shown
    assert "0.68 to “Grey zone” at 1.6" in shown
    assert "Neumaierová, Neumaier (2005)" in shown
    assert "many that it flags go on trading" in shown


def test_an_earlier_period_can_be_chosen(client_of, auditor, analysed):
    assert "2016: 2.78 Healthy" in words_in(
        page(client_of(auditor), analysed(sample_analysis("EKO")), "in05", period="2016-12-31")
    )


def test_unconfirmed_weights_and_a_model_for_farms_are_marked(client_of, auditor, analysed):
    shown = words_in(page(client_of(auditor), analysed(sample_analysis("LASSELSBERGER")), "gurcik"))
    assert "Unconfirmed: All weights" in shown
    assert "meant for farms" in shown


def test_every_model_has_a_page_in_czech(client_of, auditor, analysed):
    client = client_of(auditor, "cs")
    for key, model in MODELS.items():
        shown = words_in(page(client, analysed(sample_analysis("SKNO")), key))
        assert model.name.cs in shown
        assert "None" not in shown


@pytest.mark.parametrize("tail", ["nothing/", "in05/?period=1999-12-31", "in05/?period="])
def test_a_model_or_period_that_does_not_exist_is_not_found(client_of, auditor, analysed, tail):
    assert client_of(auditor).get(f"/companies/{analysed(sample_analysis('EKO')).pk}/models/{tail}").status_code == 404


def test_a_financial_company_is_told_that_no_model_suits_it(client_of, analyst, analysed):
    company = analysed(sample_analysis("SKNO", "642"))
    assert "No model suits a financial or holding company." in page(client_of(analyst), company)


def test_a_balance_sheet_alone_is_told_what_to_add(client_of, analyst, analysed):
    company = analysed(analyse(combine([made_up.filing(made_up.BALANCE_SHEET)])))
    shown = words_in(page(client_of(analyst), company))
    assert "Without an income statement no leading model can be computed." in shown
    assert "Add the missing statement" in shown


def test_the_overview_charts_the_leading_models(client_of, auditor, analysed):
    html = client_of(auditor).get(analysed(sample_analysis("EKO")).get_absolute_url()).text
    assert "<figcaption>IN05 index" in html
    assert "<figcaption>Fulmer" not in html


def test_a_chart_has_one_labelled_stripe_for_each_zone():
    chart = score_chart(sample_analysis("EKO"), MODELS["index_bonity"])
    assert [(zone.label.en, zone.tone, zone.low, zone.high) for zone in chart.zones] == [
        ("Distress", "bad", None, 0),
        ("Some problems", "watch", 0, 1),
        ("Healthy", "good", 1, None),
    ]


def test_the_scale_says_on_which_side_each_limit_lies():
    assert [scores for _, scores in classes(MODELS["in05"].scale)] == [
        "above 1.6",
        "from 0.9, up to 1.6",
        "below 0.9",
    ]


def test_a_score_on_the_limit_says_so():
    assert distances(models_of({"kralicek": 3})["kralicek"][0])[0] == "on the edge of “Grey zone”"


def test_a_score_that_prints_as_the_limit_still_shows_its_distance():
    assert distances(models_of({"in05": 0.896})["in05"][0]) == ["0.004 to “Grey zone” at 0.9"]


@pytest.mark.parametrize(("name", "row", "score"), [("EKO", -1, -0.27), ("SKNO", -1, 0.03), ("LASSELSBERGER", 1, 0.61)])
def test_beermans_function_gives_the_scores_worked_out_for_the_samples_and_never_leads(name, row, score):
    models = sample_analysis(name).models
    assert models["beerman"][row].result.value == pytest.approx(score, abs=0.005)
    assert models.unconfirmed("beerman")
    assert not MODELS["beerman"].leads_in


def test_a_farm_that_barely_broke_even_gets_no_banque_de_france_score():
    assert "under 1 % of sales" in sample_analysis("SKNO").models["banque_de_france"][1].result.reason.text.en


def test_zones_are_counted_for_each_year_and_for_all():
    models = models_of({"in05": 2, "altman_private": 3}, {"in05": 0.5, "altman_private": 3}, {"in05": 1})
    counts = zone_counts(models, [MODELS["in05"], MODELS["altman_private"]])
    assert [each for _, each in counts] == [[2, 1, 0, 3], [0, 0, 1, 1], [0, 1, 0, 1]]


def test_a_models_page_gives_each_terms_share_in_every_year(client_of, auditor, analysed):
    analysis = sample_analysis("EKO")
    shares = shares_by_period(analysis.models, MODELS["in05"])
    assert [sum(year) for year in zip(*(each for _, each in shares), strict=True)] == pytest.approx([1, 1, 1])
    shown = words_in(page(client_of(auditor), analysed(analysis), "in05"))
    assert "Shares of the score across the years Indicator 2016 2017 2018" in shown
