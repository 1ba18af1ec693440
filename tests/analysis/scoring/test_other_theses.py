"""The theses that print aggregates or ratios, but no statements; and the standard scores of the complete cases."""

import re

import pandas as pd
import pytest

from analysis.indicators import CONVENTIONS, RATIOS, rounded, standard
from analysis.scoring import MODELS
from tests.analysis.scoring.firms import models_in
from tests.analysis.scoring.published import tally, term
from tests.support.cases import AGGREGATES, BOROVANY, case_frame, frame_from, records, row_of

ZONES = {"good": "healthy", "value-creating": "healthy", "average": "grey"}


def is_in_zone(figure, score):
    return score.zone == ZONES.get(figure.printed, figure.printed)


@pytest.mark.parametrize("case", ["eko", "skno", "lasselsberger"])
def test_the_standard_definitions_give_the_expected_scores(case):
    frame = case_frame(case)
    models = models_in(frame)
    rows = [row for row in records("expected.csv") if row["case"] == case and row["kind"] == "models"]
    computed = [models[row["key"]][row_of(frame, row["year"])].result.value for row in rows]
    assert len(rows) == 4 * len(frame)
    assert computed == [pytest.approx(float(row["value"]), abs=0.0001) for row in rows]


BOROVANY_RATIOS = {
    "nerozdělený HV / celková pasiva": "prior_results_to_assets",
    "CF / celková pasiva": "cash_flow_to_assets",
    "ZPL / VÝN": "overdue_payables",
    "Doba splatnosti dluhů, z cash flow (roky)": "op_payback",
    "Celková likvidita (násobek)": "op_liquidity",
}
BOROVANY_PER_CENT = {
    "ROA (v %)": "grant_return",
    "Dlouhodobá rentabilita (v %)": "long_term_profitability",
    "Přidaná hodnota / vstupy (v %)": "value_added_to_inputs",
    "Rentabilita výkonů, z cash flow (v %)": "op_margin",
    "Rezervy / celková aktiva (v %)": "provisions_to_assets",
}


def borovany():
    """Ratios whose amounts she does not print enter as printed; accruals are what the printed totals leave over."""
    f = frame_from(["zod-borovany/statements.csv"], BOROVANY | BOROVANY_RATIOS | BOROVANY_PER_CENT, range(2001, 2006))
    f[list(BOROVANY_PER_CENT.values())] /= 100
    return f.assign(
        nace="01",
        short_term_estimated_payables=0,
        payables=f["liabilities"] - f["provisions_to_assets"] * f["total_assets"],
        operating_result_before_allowances=f["grant_return"] * f["total_assets"],
        accrued_assets=f["total_assets"] - f["fixed_assets"] - f["current_assets"],
        accrued_liabilities=f["total_assets"] - f["equity"] - f["liabilities"],
    )


def test_kalatovas_terms_points_scores_and_zones_are_reproduced():
    frame = borovany()
    hers = {"capped_interest_cover": RATIOS["interest_cover"], "roa": standard(RATIOS["roa"])}
    # She weights the ratios of the G-index after rounding them.
    hers |= {each.ratio.key: rounded(standard(each.ratio), 2) for each in MODELS["gurcik"].terms}
    models = models_in(frame, CONVENTIONS["kalatova"].extended(hers))

    def compute(figure):
        name, row = figure.indicator, int(figure.year) - 2001
        key = {"i": "in95_sector", "g": "gurcik", "o": "op_zemedelstvi"}[name[0]]
        yearly = models.evaluation.result("op_zemedelstvi_year", row).value
        if name.endswith("_zone"):
            return is_in_zone(figure, models[key][row])
        if name == "op_category":
            return MODELS[key].scale.band_of(yearly).label.en.startswith(figure.printed + ",")
        if name in ("in95", "g_index", "op_total_points"):
            return yearly if name == "op_total_points" else models[key][row].result.value
        scored = term(models, key, re.search(r"(?:term|x|op)(\d)", name)[1], row)
        if "term" in name or name.endswith("points"):
            return scored.contribution.value
        return scored.ratio.value * (100 if name.endswith("_pct") else 1)

    def slack(figure):
        """Two ratios rest on a share of assets that is printed to 0.005 %."""
        row = frame.iloc[int(figure.year) - 2001]
        return {
            "op5_debt_ratio_pct": 0.005,
            "op6_interest_cover": 0.00005 * row.total_assets / row.interest_expense,
        }.get(figure.indicator, 0)

    assert tally("zod-borovany", re.compile(r"in95|g_|op[\d_]"), compute, slack) == {"reproduced": 129}


@pytest.mark.parametrize("case", ["agrodruzstvo-brazdim", "zod-mirovice"])
def test_svobodovas_in05_and_its_zones_are_reproduced(case):
    printed = {record["indicator"]: record for record in records(f"{case}/inputs.csv")}

    def ratio(name):
        return pd.to_numeric(pd.Series([printed[name][str(year)] for year in range(2007, 2012)]), errors="coerce")

    columns = {
        "year": range(2007, 2012),
        "total_assets": 100,
        "liabilities": ratio("debt_ratio"),
        "ebit": ratio("roa"),
        "interest_expense": (ratio("roa") / ratio("interest_cover")).fillna(0),
        "product_sales": 100 * ratio("asset_turnover"),
        "sundry_operating_income": 0,
        "goods_sales": 0,
        "current_ratio": ratio("current_ratio"),
    }
    scores = models_in(pd.DataFrame(columns), CONVENTIONS["svobodova"])["in05"]

    def compute(figure):
        score = scores[int(figure.year) - 2007]
        return score.result.value if figure.indicator == "in05" else is_in_zone(figure, score)

    assert tally(case, re.compile("in05"), compute) == {"reproduced": 6}


def test_vacinovas_taffler_scores_are_reproduced():
    """She joins the weights of 1983 to the last ratio of the modified form."""
    files = ["cukrovar-vrbatky/statements.csv", "cukrovar-vrbatky/derived_inputs.csv"]
    convention = CONVENTIONS["vacinova"].extended({"no_credit_days": RATIOS["asset_turnover"]})
    scores = models_in(frame_from(files, AGGREGATES, range(2012, 2017)), convention)["taffler_1983"]
    counts = tally(
        "cukrovar-vrbatky",
        re.compile("TAF|Z1|IN05|Q$"),
        lambda figure: scores[int(figure.year) - 2012].result.value,
        # The inputs are solved back from rounded ratios; for one year the case gives a range 0.014 wide.
        lambda figure: 0.007 if "input rounding" in figure.note else 0,
    )
    assert counts == {"reproduced": 5}
