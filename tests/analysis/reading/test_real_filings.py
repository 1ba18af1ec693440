"""Real filings, one of them a scan, against the figures in truth.csv and their own sums."""

import csv

import pytest

from analysis.reading import read_file
from analysis.statements import combine, prove
from analysis.text import RefusedInput
from tests.support.shared import shared_path

FILES = """able_2024_rozvaha_vzz.pdf blackfish_2024_rozvaha_mikro.pdf fakturoid_2020_rozvaha_mikro.pdf
    fakturoid_2024_rozvaha_mala.pdf matmat_2022_rozvaha_vzz.pdf spr_building_2020_zaverka.pdf dukla_2011_18m.csv
    mlada_boleslav_2003.csv slavia_2017.csv slavia_2025_18m.csv samson_lysice_2021_rozvaha_epo.xml"""
SCAN = "tawesco_2020_vzz.pdf"  # two skewed pages with shaded rows and detached minus signs


@pytest.mark.parametrize("name", [*FILES.split(), pytest.param(SCAN, marks=pytest.mark.slow)])
def test_the_figures_are_right_and_every_sum_holds(name):
    (filing,) = read_file(shared_path(f"filings/{name}"), name)
    periods = dict(zip(("current", "prior"), reversed(combine([filing]).periods), strict=False))
    with shared_path("filings/truth.csv").open(encoding="utf-8") as file:
        truth = [record for record in csv.DictReader(file) if record["file"] == name]

    assert periods["current"].end.year == int(truth[0]["year"])
    assert periods["current"].months == int(truth[0]["months"] or periods["current"].months)
    for record in truth:
        wanted = {key: int(value) for key, value in record.items() if value and key in periods["current"].figures}
        assert {key: periods[record["period"]].figures[key] for key in wanted} == pytest.approx(wanted, abs=1)
    proof = prove(filing)
    assert not proof.unverified
    assert not any(check.broken for check in proof.checks)


def test_notes_alone_are_refused_by_name():
    path = shared_path("filings/refuse_notes_only_matmat_2024.pdf")
    with pytest.raises(RefusedInput, match="only the notes"):
        read_file(path, path.name)
