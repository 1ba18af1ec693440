"""The client's plan, as it is copied out of a spreadsheet: years along one side, and named lines along the other."""

import csv
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import zip_longest

from django import forms
from django.utils.translation import gettext as _

from analysis.lending import ClientPlan, PlanYear
from analysis.lending.units import to_haler
from analysis.text import RefusedField
from creditapp.ui.forms import GROUPED, ONE_GROUP, NumberField

Table = Sequence[Sequence[str]]

# A whole label must match, so that a margin, a growth or a part is never taken for the amount.
_LINES = {
    "sales": r"(celkove |total |net )?(trzby|obrat|cisty obrat|sales|revenues?|turnover)( celkem| total)?",
    "products": r"trzby (z prodeje|za prodej|za) (vlastnich )?(vyrobku a sluzeb|vyrobky a sluzby)",
    "goods": r"trzby (z prodeje|za prodej|za) zbozi",
    "ebitda": r"(provozni |operating )?ebitda( celkem)?",
    "ebit": r"ebit|provozni (vysledek( hospodareni)?|vh|zisk)|operating (profit|result)",
    "depreciation": r"odpisy( celkem)?|depreciation( and amorti[sz]ation)?",
    "investment": r"(investice|investicni vydaje|capex|investments?|capital expenditures?)( celkem)?",
}
_UNITS = {
    Decimal(1000): r"\btis(\b|ic)|\bthousands?\b|\b[tk]czk\b",
    Decimal(1_000_000): r"\bmil(\b|ion)|\bmillions?\b|\bmczk\b",
}
_UNIT_WORDS = re.compile(r"\(.*?\)|\[.*?\]|\b(v|in|tis|tisicich|mil|kc|[tkm]?czk|thousands?|millions?)\b")
_NUMBERING = re.compile(r"^([ivx]+|[a-z]|\d+)\.\s")
_FOREIGN = re.compile(r"\b[tkm]?(eur|usd)\b|€|\$")
_YEAR = re.compile(
    r"[a-z. ]{0,12}(\d{1,2}[./] ?\d{1,2}[./] ?)?(?P<year>(19|20|21)\d\d)([/-](20)?\d\d)? ?[a-z()*. ]{0,12}"
)


@dataclass(frozen=True)
class PastedPlan:
    years: tuple[PlanYear, ...]
    # The names of the lines that have figures and were not used.
    left_out: tuple[str, ...]


def read_plan(pasted: str, unit: Decimal) -> PastedPlan:
    """Raises ValidationError, naming the line and the year."""
    _check_unit(_plain(pasted), unit)
    table = _cells(pasted)
    if any(len(set(filter(None, map(_key_of, row)))) > 1 for row in table):
        table = [list(column) for column in zip_longest(*table, fillvalue="")]
    position, columns = _heading(table)
    lines: dict[str, tuple[str, Sequence[str]]] = {}
    names = []
    for row in table[position + 1 :]:
        labels = row[: min(columns)]
        name, cells = " ".join(filter(None, labels)), [row[at] if at < len(row) else "" for at in columns]
        if not any(cells):
            continue
        names.append(name)
        if key := next(filter(None, map(_key_of, labels)), None):
            if key in lines:
                raise forms.ValidationError(_("The line “%(name)s” is there twice; keep one.") % {"name": name})
            lines[key] = name, cells
    sales = _first_there(lines, ["sales"], ["products", "goods"], ["products"], ["goods"])
    ebitda = _first_there(lines, ["ebitda"], ["ebit", "depreciation"])
    if not sales or not ebitda:
        raise forms.ValidationError(
            _("The plan needs a line “Sales” and a line “EBITDA”, or “EBIT” and “Depreciation” in its place.")
        )
    used = {key: lines[key] for key in (*sales, *ebitda, "investment") if key in lines}
    years = tuple(_years(list(columns.values()), used, sales, ebitda, unit))
    return PastedPlan(years, tuple(name for name in names if name and name not in dict(used.values())))


def as_pasted(plan: ClientPlan, unit: Decimal) -> str:
    typed, names = NumberField().prepare_value, {"sales": _("Sales"), "ebitda": "EBITDA", "investment": _("Investment")}
    rows = [[_("Year"), *(str(one.year) for one in plan.years)]]
    for key, name in names.items():
        amounts = [getattr(one, key) for one in plan.years]
        if any(amount is not None for amount in amounts):
            rows.append([name, *("" if amount is None else typed(amount / unit) for amount in amounts)])
    return "\n".join("\t".join(row) for row in rows)


def _cells(pasted: str) -> list[list[str]]:
    """Without the thousands marks, where one number of the table shows beyond doubt which they are."""
    lines = pasted.replace("\0", "").splitlines(keepends=True)
    rows = csv.reader(lines, delimiter="\t" if "\t" in pasted else ";")
    table = [[" ".join(cell.split()) for cell in row] for row in rows if any(row)]
    grouped = (GROUPED.fullmatch(cell) for row in table for cell in row if not ONE_GROUP.fullmatch(cell))
    marks = {found["group"] for found in grouped if found}
    if len(marks) != 1:
        return table
    (mark,) = marks

    def ungrouped(cell: str) -> str:
        found = GROUPED.fullmatch(cell.strip("()"))
        return cell.replace(mark, "") if found and found["group"] == mark else cell

    return [list(map(ungrouped, row)) for row in table]


def _years(
    years: Sequence[int],
    lines: dict[str, tuple[str, Sequence[str]]],
    sales: Sequence[str],
    ebitda: Sequence[str],
    unit: Decimal,
) -> Iterator[PlanYear]:
    for at, year in enumerate(years):
        amounts = {}
        for key, (name, cells) in lines.items():
            if cells[at] or key != "investment":
                amounts[key] = to_haler(_number(cells[at], name, year) * unit)
        # Costs and outlays are printed with either sign.
        for key in {"depreciation", "investment"} & amounts.keys():
            amounts[key] = abs(amounts[key])
        sold, earned = (sum((amounts[key] for key in keys), Decimal(0)) for keys in (sales, ebitda))
        try:
            yield PlanYear(year, sold, earned, amounts.get("investment"))
        except RefusedField as refusal:
            raise forms.ValidationError(f"{year}: {refusal.message}") from None


def _number(cell: str, name: str, year: int) -> Decimal:
    digits = re.sub(r"\s*(Kč|CZK)\s*", "", cell)
    digits = "0" if digits in ("-", "–") else re.sub(r"^\((.*)\)$", r"-\1", digits)
    try:
        if not digits:
            raise forms.ValidationError(_("The figure is missing."))
        amount: Decimal = NumberField().clean(digits)
    except forms.ValidationError as error:
        raise forms.ValidationError(f"{name}, {year}: {error.messages[0]}") from None
    if abs(amount) > 10**13:
        raise forms.ValidationError(f"{name}, {year}: {_('The amount is too large.')}")
    return amount


def _heading(table: Table) -> tuple[int, dict[int, int]]:
    """The row of years, and the year of each column."""
    found = []
    for position, row in enumerate(table):
        if any(map(_key_of, row)):
            break
        years = {at: int(year["year"]) for at, cell in enumerate(row) if (year := _YEAR.fullmatch(_plain(cell)))}
        if years:
            # The empty corner is often left out of a typed table.
            found.append((position, {at + 1: year for at, year in years.items()} if 0 in years else years))
    if not found:
        raise forms.ValidationError(_("No years were found. Copy the table with its heading, such as 2027, 2028."))
    return max(found, key=lambda heading: len(heading[1]))


def _first_there(lines: dict[str, tuple[str, Sequence[str]]], *choices: list[str]) -> list[str]:
    return next((keys for keys in choices if lines.keys() >= set(keys)), [])


def _check_unit(plain: str, unit: Decimal) -> None:
    if _FOREIGN.search(plain):
        raise forms.ValidationError(_("The plan names another currency; convert it to crowns."))
    if any(re.search(words, plain) for named, words in _UNITS.items() if named != unit):
        raise forms.ValidationError(_("The plan names another unit than the one that is chosen."))


def _key_of(label: str) -> str | None:
    if "%" in label:
        return None
    words = " ".join(re.findall("[a-z]+", _UNIT_WORDS.sub(" ", _NUMBERING.sub("", _plain(label)))))
    return next((key for key, pattern in _LINES.items() if re.fullmatch(pattern, words)), None)


def _plain(text: str) -> str:
    return "".join(one for one in unicodedata.normalize("NFKD", text.lower()) if not unicodedata.combining(one))
