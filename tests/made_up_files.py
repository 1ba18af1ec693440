"""The made-up filings as files that an analyst could drop."""

import csv
import io
import zipfile

from analysis.statements import LAYOUTS
from tests.made_up import COMPANY


def sheet(figures=COMPANY, *, name="Vzor s.r.o.", ico="01234567", unit="v tisících Kč", heads=("2024", "2023")):
    """A CSV with a column for each year. A key that is no line is printed as a row's label."""
    lines, text = LAYOUTS["2018"].lines, io.StringIO()
    titles = [name and f"Obchodní firma: {name}", ico and f"IČO: {ico}", unit]
    rows = [
        [lines[key].marker, lines[key].label.cs, *values] if key in lines else ["", key, *values]
        for key, values in figures.items()
    ]
    csv.writer(text, delimiter=";").writerows([*([t] for t in titles if t), ["Označení", "Položka", *heads], *rows])
    return text.getvalue().encode()


def zipped(files):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writing:
        for name, data in files.items():
            writing.writestr(name, data)
    return archive.getvalue()


def with_row_after(figures, line, label, values):
    items = list(figures.items())
    position = list(figures).index(line) + 1
    return dict([*items[:position], (label, values), *items[position:]])
