from pathlib import Path

from analysis.indicators import CONVENTIONS, INDICATORS, QUANTITIES
from analysis.indicators.reference import reference

FORMULAS = Path(__file__).parents[3] / "docs" / "formulas.md"


def test_the_formula_reference_is_current():
    rewrite = "Run: python -m analysis.indicators.reference > docs/formulas.md"
    assert FORMULAS.read_text(encoding="utf-8") == reference(), rewrite


def test_the_reference_has_every_indicator_with_its_formula():
    rows = {line.split("`")[1]: line for line in reference().splitlines() if line.startswith("| `")}
    assert INDICATORS.keys() <= rows.keys()
    assert "| (`current_assets` − `inventories`) / `short_term_liabilities` |" in rows["quick_ratio"]


def test_a_convention_replaces_only_what_is_declared():
    assert {key for convention in CONVENTIONS.values() for key in convention.overrides} <= QUANTITIES.keys()
