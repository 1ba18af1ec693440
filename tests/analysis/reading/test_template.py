import pytest

from analysis.reading.grids import read_grids
from analysis.reading.template import blank_template
from tests.analysis.reading.sheets import company, refusal
from tests.generator.company import Company
from tests.support.office_files import as_xlsx


@pytest.mark.parametrize("language", ["cs", "en"])
def test_the_template_left_blank_is_refused(language):
    assert "no amounts" in refusal(blank_template(language))


@pytest.mark.parametrize("blank", ["", 0, "-"])
def test_a_blank_form_is_not_told_to_date_its_columns(blank):
    (sheet,) = read_grids(blank_template("cs"))
    rows = [[*row[:2], f"{number:03}", *[blank] * 3] for number, row in enumerate(sheet.rows[7:], 1) if row[1]]
    assert "no amounts" in refusal(as_xlsx({"Výkazy": [["Označení", "Text", "Řádek"], *rows]}))


@pytest.mark.parametrize("language", ["cs", "en"])
def test_the_filled_template_imports_back(language):
    maker = Company()
    years = {year: maker.net(year) for year in (2023, 2024)}
    (sheet,) = read_grids(blank_template(language))
    rows = [[*row[:2], "", ""] for row in sheet.rows]
    rows[1][1], rows[2][1], rows[6][2:] = maker.name, maker.ico, map(str, years)
    printed = [line for line in maker.lines.values() if line.scope]
    for row, line in zip((row for row in rows[7:] if row[1]), printed, strict=True):
        row[2:] = [figures[line.key] or "" for figures in years.values()]

    statements = company(as_xlsx({sheet.name: rows}))

    assert (statements.name, statements.ico, statements.findings) == (maker.name, maker.ico, ())
    for period, figures in zip(statements.periods, years.values(), strict=True):
        assert [line.key for line in printed if period.figures[line.key] != figures[line.key]] == []
        assert not period.unverified
