"""A made-up company's statements as people retype them, and as OCR misreads them, without drawing a page."""

import re
from dataclasses import dataclass
from functools import cached_property
from random import Random

from analysis.reading.table import RawCell, RawDocument, RawRow, RawTable
from analysis.reading.words import folded
from analysis.statements import Amount, Statement
from tests.generator.company import Company
from tests.support.office_files import as_csv, as_docx, as_ods, as_xhtml, as_xlsx

TITLES = {
    "cs": ("ROZVAHA", "ROZVAHA", "VÝKAZ ZISKU A ZTRÁTY", "PŘEHLED O PENĚŽNÍCH TOCÍCH"),
    "en": ("BALANCE SHEET", "BALANCE SHEET", "INCOME STATEMENT", "CASH FLOW STATEMENT"),
}
SHORT_FORMS = {
    "louhodobý": "l.", "louhodobé": "louh.", "rátkodobé": "rátk.", "majetku": "maj.", "účetního": "úč.",
    "účetní": "úč.", "hospodaření": "hosp.", "sociálního": "soc.", "zdravotního": "zdrav.", "Ostatní": "Ost.",
    "finanční": "fin.", "obchodních": "obch.", "období": "obd.", "ovládaná": "ovl.", "peněžních": "pen.",
}  # fmt: skip
MISREAD_LETTERS = dict(zip("aeioucnrtlhmvysB", "oclenemnfibnyvaE", strict=True))
MISREAD_MARKERS = {"I": ("l", "1", "", "II"), ".": ("", ",", " "), "B": ("8",), "C": ("c", "G"), "*": ("", "-", "+")}


@dataclass(frozen=True)
class Retyped:
    company: Company
    year: int
    language: str
    columns: list
    """The (year, Amount) of each column of the assets. The other statements have the net ones."""
    tables: dict
    """For each statement, its rows as (line, marker, label)."""
    seed: int

    @classmethod
    def seeded(cls, seed, *, statutory=False):
        rng = Random(seed)
        layout = rng.choices(["2018", "2016", "pre2016", "2018_by_function"], [6, 1, 2, 1])[0]
        company = Company(seed=seed, layout=layout, size=int(10 ** rng.uniform(3, 7)), makes_losses=rng.random() < 0.3)
        year = {"2016": 2017, "pre2016": 2014}.get(layout, 2024)
        columns = [(year, Amount.GROSS), (year, Amount.ADJUSTMENT), (year, Amount.NET), (year - 1, Amount.NET)]
        if not statutory and rng.random() < 0.6:
            columns = [(year - age, Amount.NET) for age in range(rng.randint(1, 4))][:: rng.choice([1, -1])]
        language = "en" if rng.random() < 0.12 else "cs"
        habits = _Habits(rng, language, statutory)
        years = [company.net(when) for when, _ in columns]
        tables = {
            statement: [
                (line, habits.marker(line), habits.label(line))
                for line in company.lines.values()
                if line.statement is statement and habits.prints(line, any(figures[line.key] for figures in years))
            ]
            for statement in Statement
        }
        return cls(company, year, language, columns, {key: rows for key, rows in tables.items() if rows}, seed)

    @cached_property
    def amounts(self):
        """What is typed, by (line, year, Amount)."""
        net = {year: self.company.net(year) for year, _ in self.columns}
        less = self.company.adjustments(self.year)
        return {
            (line.key, year, amount): net[year][line.key] * (amount is not Amount.ADJUSTMENT)
            + less[line.key] * (amount is not Amount.NET)
            for statement, rows in self.tables.items()
            for line, _, _ in rows
            for year, amount in self._columns(statement)
        }

    def file(self):
        """Saved in some format, with some way of writing numbers."""
        rng = Random(self.seed)
        kind = rng.choices(["csv", "xlsx", "ods", "docx", "xhtml"], [8, 1, 1, 1, 1])[0]
        write = (lambda value: value or "") if kind in ("xlsx", "ods") else _notation(rng)
        above, beside = [[]] * rng.randint(0, 3), [""] * rng.randint(0, 2)
        sheets = {
            statement.value: above + [beside + row for row in self._rows(statement, write)] for statement in self.tables
        }
        if kind in ("xlsx", "ods"):
            return {"xlsx": as_xlsx, "ods": as_ods}[kind](sheets)
        rows = [row for sheet in sheets.values() for row in sheet]
        if kind == "csv":
            return as_csv(rows, rng.choice(";;,\t|"), rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1250"]))
        return {"docx": as_docx, "xhtml": as_xhtml}[kind](rows)

    def misread(self, letters, losses=0.0):
        """As from a poor scan: a share of the letters is wrong, and of the amounts, labels and rows is spoilt."""
        rng, tables = Random(self.seed), []
        for page, statement in enumerate(self.tables, 1):
            title, header, *rows = self._rows(statement, lambda value: f"{value:,}".replace(",", " ") if value else "")
            read = [
                RawRow(
                    f"{_misread_marker(marker, 3 * letters, rng)} {_misread_words(label, letters, losses, rng)}",
                    tuple(RawCell(_misread_digits(text, losses, rng), page, confidence=0.97) for text in texts),
                    page,
                )
                for marker, label, *texts in rows
                if rng.random() >= losses
            ]
            tables.append(RawTable(title[0], tuple(header[2:]), tuple(read), page))
        return RawDocument(tuple(tables))

    def _columns(self, statement):
        return [column for column in self.columns if statement is Statement.ASSETS or column[1] is Amount.NET]

    def _rows(self, statement, write):
        amounts, columns = self.amounts, self._columns(statement)
        title = TITLES[self.language][list(Statement).index(statement)]
        heads = {Amount.GROSS: "Brutto", Amount.ADJUSTMENT: "Korekce"}
        return [
            [f"{title} 31.12.{self.year} (tis. Kč)"],
            ["", "", *(heads.get(amount, str(year)) for year, amount in columns)],
            *(
                [marker, label, *(write(amounts[line.key, *column]) for column in columns)]
                for line, marker, label in self.tables[statement]
            ),
        ]


class _Habits:
    def __init__(self, rng, language, statutory):
        self.rng, self.language = rng, language
        self.scope = rng.choices("PZM", [7, 2, 1])[0]
        self.markers = rng.choices(["full", "partial", "none"], [6, 3, 0.3 if statutory else 4])[0]
        self.keeps_empty_rows, self.has_cash_flow = rng.random() < 0.4, rng.random() < 0.3
        self.shortens = rng.random() < 0.25
        self.longest = rng.choice([400, 400, 400, 60, 45])
        self.case = str if statutory else rng.choice([str, str, str.upper, str.lower, folded])

    def prints(self, line, has_amounts):
        if line.statement is Statement.CASH_FLOW:
            return self.has_cash_flow and (has_amounts or self.keeps_empty_rows)
        scope = self.scope.replace("M", "Z") if line.statement is Statement.INCOME else self.scope
        return scope in line.scope and (has_amounts or self.keeps_empty_rows)

    def marker(self, line):
        if self.markers == "partial":
            return re.sub(r"^[A-Z.]+\.(?=\d)", "", line.marker)
        return line.marker if self.markers == "full" else ""

    def label(self, line):
        label = line.label.in_language(self.language)
        for word, short in SHORT_FORMS.items() if self.shortens else ():
            label = re.sub(rf"{word}\b", short, label) if self.rng.random() < 0.6 else label
        return self.case(label[: self.longest])


def _notation(rng):
    group = rng.choice(["", " ", " ", "\u00a0", "."])
    decimals, zero = rng.choice(["", "", "", ",00"]), rng.choice(["", "", "0", "-"])
    negative = rng.choice(["-{}", "-{}", "- {}", "–{}", "({})", "{}-"])

    def write(value):
        digits = f"{abs(value):,}".replace(",", group) + decimals
        return zero if not value else negative.format(digits) if value < 0 else digits

    return write


def _misread_marker(marker, rate, rng):
    return "".join(rng.choice(MISREAD_MARKERS.get(sign, [sign])) if rng.random() < rate else sign for sign in marker)


def _misread_words(label, rate, losses, rng):
    if rng.random() < 2 * losses:  # Under a stamp, or a wrapped line was lost.
        return label[: rng.randrange(len(label))]
    return "".join(MISREAD_LETTERS.get(folded(letter), "") if rng.random() < rate else letter for letter in label)


def _misread_digits(text, rate, rng):
    if not text or rng.random() >= rate:
        return text
    at = rng.choice([index for index, sign in enumerate(text) if sign != " "])
    return text[:at] + (rng.choice(["", *"0135689"]) if text[at].isdigit() else "") + text[at + 1 :]
