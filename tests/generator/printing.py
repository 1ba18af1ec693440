"""A company's statements typeset in a style."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from random import Random

import typst

from analysis.statements import Amount, Statement
from tests.generator.style import BUNDLED_FONTS

WORDS = {
    "cs": {
        "balance": "ROZVAHA", "income": "VÝKAZ ZISKU A ZTRÁTY", "cash_flow": "PŘEHLED O PENĚŽNÍCH TOCÍCH",
        "assets": "AKTIVA", "liabilities": "PASIVA", "text": "TEXT", "marker": "Označ.", "row": "řád.", "note": "Bod",
        "date": "ke dni 31.12.{}", "unit": "(v celých tisících Kč)", "name": "Obchodní firma", "ico": "IČ",
        "current": "Běžné účetní období", "prior": "Minulé účetní období", "parts": ["Brutto", "Korekce", "Netto"],
        "closing": "Sestaveno dne: 28.3.{}", "consolidated": "KONSOLIDOVAN{} ",
    },
    "en": {
        "balance": "BALANCE SHEET", "income": "INCOME STATEMENT", "cash_flow": "CASH FLOW STATEMENT",
        "assets": "ASSETS", "liabilities": "LIABILITIES", "text": "TEXT", "marker": "Ref.", "row": "Row",
        "note": "Note",
        "date": "as at 31 December {}", "unit": "(in thousands of CZK)", "name": "Company name", "ico": "IČO",
        "current": "Current period", "prior": "Prior period", "parts": ["Gross", "Adjust.", "Net"],
        "closing": "Prepared on 28 March {}", "consolidated": "CONSOLIDATED ",
    },
}  # fmt: skip
PROSE = (
    "Společnost v uplynulém roce pokračovala ve své hlavní činnosti a udržela si postavení na trhu. Dlouhodobý hmotný "
    "majetek oceňuje pořizovací cenou, pohledávky z obchodních vztahů jmenovitou hodnotou a zásoby váženým průměrem. "
    "Po rozvahovém dni nenastaly události, které by měly vliv na vlastní kapitál nebo na výsledek hospodaření. "
)
NOTE_LINES = ("software", "land", "buildings", "equipment", "materials", "short_term_trade_receivables")


@dataclass(frozen=True)
class Report:
    pdf: bytes
    year: int
    amounts: dict
    """What is printed, by (line, year, Amount); blank cells are zero. Adjustments are positive."""


def print_report(company, year, style, *, consolidated=False, interim=None):
    amounts = _amounts(company, year, style) | (interim.amounts(company, year, style) if interim else {})
    shown = {statement: _shown_lines(company, statement, amounts, style) for statement in Statement}
    tables = {statement: _table(statement, lines, amounts, year, style) for statement, lines in shown.items()}
    words = WORDS[style.language]
    subtitle = interim.subtitle(year, style) if interim else words["date"].format(year)
    prefix = words["consolidated"] if consolidated else ""
    for statement, table in tables.items() if interim else ():
        table["periods"] = interim.heads(statement, year, style) or table["periods"]
    parts = [("balance", [Statement.ASSETS, Statement.LIABILITIES]), ("income", [Statement.INCOME])]
    parts += [("cash_flow", [Statement.CASH_FLOW])]
    data = {
        "style": asdict(style),
        "subtitle": [subtitle, words["unit"]],
        "company": [words["name"], company.name, "Dlouhá 12", "602 00 Brno", f"{words['ico']}: {company.ico}"],
        "closing": words["closing"].format(year + 1),
        "parts": [
            {
                "title": prefix.format("Á" if title == "balance" else "Ý") + words[title],
                "tables": [tables[statement] for statement in statements],
            }
            for title, statements in parts
            if shown[statements[0]]
        ],
        "prose": PROSE,
        "note": _note(company, year, style),
    }
    pdf = typst.compile(
        str(Path(__file__).with_name("report.typ")),
        sys_inputs={"report": json.dumps(data)},
        ignore_system_fonts=style.font in BUNDLED_FONTS,
    )
    printed = {line.key for lines in shown.values() for line in lines}
    return Report(pdf, year, {place: value for place, value in amounts.items() if place[0] in printed})


def _amounts(company, year, style):
    amounts = {(key, y, Amount.NET): value for y in (year, year - 1) for key, value in company.net(y).items()}
    for key, adjustment in company.adjustments(year).items():
        if style.gross_columns and company.lines[key].statement == Statement.ASSETS:
            amounts[key, year, Amount.ADJUSTMENT] = adjustment
            amounts[key, year, Amount.GROSS] = amounts[key, year, Amount.NET] + adjustment
    return amounts


def _shown_lines(company, statement, amounts, style):
    if statement == Statement.CASH_FLOW and not style.cash_flow:
        return []
    has_micro_form = statement in (Statement.ASSETS, Statement.LIABILITIES) and company.layout != "pre2016"
    scope = (
        "P" if statement == Statement.CASH_FLOW else style.scope if has_micro_form else style.scope.replace("M", "Z")
    )
    used = {key for (key, _, _), value in amounts.items() if value}
    lines = [line for line in company.lines.values() if line.statement == statement and scope in line.scope]
    lines = [line for line in lines if line.key in used or style.empty_rows != "dropped"]
    if style.shuffled and style.markers in ("full", "spaced"):
        _swap_some_siblings(lines, Random(company.seed))
    return [*lines[1:], lines[0]] if style.totals_last and lines[0].key.startswith("total") else lines


def _swap_some_siblings(lines, rng):
    for index in range(len(lines) - 1):
        upper, lower = lines[index : index + 2]
        if upper.parent == lower.parent and not upper.terms and not lower.terms and rng.random() < 0.15:
            lines[index : index + 2] = lower, upper


def _table(statement, lines, amounts, year, style):
    words = WORDS[style.language]
    columns = [(year, Amount.NET), (year - 1, Amount.NET)]
    has_gross = statement == Statement.ASSETS and style.gross_columns
    if has_gross:
        columns = [(year, Amount.GROSS), (year, Amount.ADJUSTMENT), *columns]
    markers = {line.key: line.marker for line in lines}
    rows = []
    for number, line in enumerate(lines, 1):
        values = [amounts[line.key, *column] for column in columns]
        if has_gross and style.negative_adjustments:
            values[1] *= -1
        extras = (
            [{"running": str(number), "padded": f"{number:03}"}[style.row_numbers]]
            if style.row_numbers != "none"
            else []
        )
        extras += [f"{number // 9 + 3}.{number % 4 + 1}" if line.depth == 2 else ""] if style.note_column else []
        rows.append(
            {
                "marker": style.marker(line.marker),
                "label": _label(line, markers, style),
                "extras": extras,
                "amounts": [style.amount(value) for value in values],
                "is_total": bool(line.terms) and line.depth < (1 if (style.shading or 255) < 100 else 3),
            }
        )
    periods = {
        "statutory": [words["current"], words["prior"]],
        "dates": [f"31.12.{year}", f"31.12.{year - 1}"],
        "years": [str(year), str(year - 1)],
    }
    return {
        "marker": words["marker"] if style.markers != "none" else "",
        "name": words.get(statement.value, "")
        if statement in (Statement.ASSETS, Statement.LIABILITIES)
        else words["text"],
        "extras": [words["row"]] * (style.row_numbers != "none") + [words["note"]] * style.note_column,
        "periods": periods[style.headers],
        "parts": words["parts"] if has_gross else [],
        "rows": rows,
    }


def _label(line, markers, style):
    label = line.label.in_language(style.language)
    parts = [markers[key] for key, sign in line.terms if key in markers and sign > 0]
    if style.formulas and len(parts) > 1 and line.statement in (Statement.ASSETS, Statement.LIABILITIES):
        return f"{label} ({' + '.join(parts)})" if len(parts) < 5 else f"{label} (součet {parts[0]} až {parts[-1]})"
    return label.upper() if line.key.startswith("total") else label


def _note(company, year, style):
    """A table in the notes that has statutory labels but other amounts."""
    gross = {key: company.net(year)[key] + company.adjustments(year)[key] for key in NOTE_LINES}
    moves = [[gross[key] - 31, 45, 14, gross[key]] for key in NOTE_LINES]
    rows = [
        [company.lines[key].label.cs, *map(style.number, move)] for key, move in zip(NOTE_LINES, moves, strict=True)
    ]
    return [["Pořizovací cena", "Počáteční stav", "Přírůstky", "Úbytky", "Konečný stav"], *rows]
