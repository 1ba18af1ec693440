"""The made-up filings as files that an analyst could drop."""

import csv
import io
import json

import typst

from analysis.statements import LAYOUTS
from tests.support.made_up import COMPANY

REPORT = """
#let content = json(bytes(sys.inputs.content))
#for (title, rows) in content.pages [
  #pagebreak(weak: true)
  = #title
  ke dni 31.12.2024 (v celých tisících Kč)

  Obchodní firma: #content.name

  IČO: #content.ico
  #table(
    columns: (auto, 1fr, auto, auto), align: (left, left, right, right),
    [Označení], [Položka], [Běžné období], [Minulé období], ..rows.flatten().map(str)
  )
]
"""


def sheet(figures=COMPANY, *, name="Vzor s.r.o.", ico="01234567", unit="v tisících Kč", heads=("2024", "2023")):
    """A CSV with a column for each year. A key that is no line is printed as a row's label."""
    text = io.StringIO()
    titles = [name and f"Obchodní firma: {name}", ico and f"IČO: {ico}", unit]
    head = [*([title] for title in titles if title), ["Označení", "Položka", *heads]]
    csv.writer(text, delimiter=";").writerows(head + _rows(figures))
    return text.getvalue().encode()


def text_pdf(figures=COMPANY, *, name="Vzor s.r.o.", ico="01234567"):
    """The statements at 31 December 2024, with the income statement on the second page."""
    rows, income_starts = _rows(figures), list(figures).index("product_sales")
    pages = {"Rozvaha": rows[:income_starts], "Výkaz zisku a ztráty": rows[income_starts:]}
    content = {"name": name, "ico": ico, "pages": pages}
    return typst.compile(REPORT.encode(), sys_inputs={"content": json.dumps(content)}, ignore_system_fonts=True)


def _rows(figures):
    lines = LAYOUTS["2018"].lines
    return [
        [lines[key].marker, lines[key].label.cs, *values] if key in lines else ["", key, *values]
        for key, values in figures.items()
    ]


def relabelled(figures, line, label):
    return {label if key == line else key: values for key, values in figures.items()}
