"""Writing rows: numbers as numbers with their format, and words as text whatever they look like."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from analysis.indicators import Quantity, Result, Unit
from analysis.text import Text
from creditapp.company_pages.workbook.formulas import Live
from creditapp.ui.charts import BAND_COLOUR, ZONE_COLOURS
from creditapp.ui.figures import UNDEFINED

LINE_HEIGHT = 15
# As modellers mark a typed figure among formulas.
VALUE_COLOUR = "#0000ff"


@dataclass(frozen=True, slots=True)
class NumberCell:
    result: Result
    unit: Unit
    decimals: int | None = None
    # The result is stored with it, for programs that do not calculate.
    formula: str | None = None

    @property
    def number_format(self) -> str:
        """Marks are part of the format, so that the cell can still be computed with."""
        decimals = self.unit.decimals if self.decimals is None else self.decimals
        digits = "#,##0" + ("." + "0" * decimals if decimals else "") + ("%" if self.unit is Unit.PERCENT else "")
        marks = "? " * self.result.unverified + "≈ " * self.result.approximate
        return f'"{marks}"{digits};"{marks}"-{digits}' if marks else digits


@dataclass(frozen=True, slots=True)
class ColouredCell:
    words: Text
    tone: str


SheetCell = NumberCell | ColouredCell | Text | str | date | None


def plain(
    value: float | Decimal | None, unit: Unit, decimals: int | None = None, *, unverified: bool = False
) -> NumberCell:
    return NumberCell(Result(None if value is None else float(value), unverified=unverified), unit, decimals)


def numbers(quantity: Quantity, results: Iterable[Result]) -> list[SheetCell]:
    return [NumberCell(result, quantity.unit) for result in results]


def reasons(results: Iterable[Result]) -> str:
    return " ".join(dict.fromkeys(str(result.reason.text) for result in results if result.reason))


class Book:
    def __init__(self, workbook: Workbook) -> None:
        self.workbook = workbook
        # Where the latest sheets hold each line and figure, by its key and the row of its period.
        self.cells: dict[tuple[str, int], Live] = {}
        self._formats: dict[tuple[tuple[str, Any], ...], Any] = {}

    def format(self, **properties: Any) -> Any:
        key = tuple(sorted(properties.items()))
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format({"valign": "top", **properties})
        return self._formats[key]


class Sheet:
    """Written from the top down."""

    def __init__(
        self, book: Book, name: str, widths: Sequence[int], *, is_first: bool = False, has_formulas: bool = False
    ) -> None:
        self._book, self._widths, self._row = book, widths, 0
        self._sheet = book.workbook.add_worksheet(name)
        self._value_style = {"font_color": VALUE_COLOUR} if has_formulas else {}
        if is_first:
            self._sheet.activate()
            self._sheet.set_first_sheet()
        self._sheet.set_landscape()
        self._sheet.set_paper(9)  # A4
        self._sheet.fit_to_pages(1, 0)
        for column, width in enumerate(widths):
            self._sheet.set_column(column, column, width)

    @property
    def next_row(self) -> int:
        """As the spreadsheet counts it, from 1."""
        return self._row + 1

    @property
    def prefix(self) -> str:
        """What another sheet puts before the address of a cell in this one."""
        return f"{quote_sheetname(self._sheet.name)}!"

    def address(self, column: int, rows_on: int = 0) -> str:
        """Of a cell in the next row or below it, as any sheet can refer to it."""
        return f"{self.prefix}{xl_rowcol_to_cell(self._row + rows_on, column)}"

    def row(self, cells: Sequence[SheetCell], *, bold: bool = False, indent: int = 0) -> None:
        for column, cell in enumerate(cells):
            # A cell that is aligned to the top is indented only if it is also aligned to the left.
            indented = {"indent": indent, "align": "left"} if indent and column == 0 else {}
            self._write(column, cell, bold=bold, **indented)
        self._row += 1

    def headers(self, cells: Sequence[SheetCell], numeric: range = range(0), *, freeze: bool = False) -> None:
        """The headers of the `numeric` columns stand on the right, like their numbers."""
        for column, cell in enumerate(cells):
            align = "right" if column in numeric else "left"
            self._write(column, cell or "", bold=True, bg_color=BAND_COLOUR, align=align, text_wrap=True)
        self._row += 1
        if freeze:
            self._sheet.freeze_panes(self._row, 1)
            self._sheet.repeat_rows(self._row - 1)

    def title(self, words: Text | str) -> None:
        """Of a part of the sheet, set off from what is above it."""
        self._row += bool(self._row)
        self._write(0, words, bold=True, font_size=12)
        self._row += 1

    def paragraph(self, words: Text | str) -> None:
        """In the first column, which has to be wide."""
        self._write(0, words, text_wrap=True)
        self._sheet.set_row(self._row, LINE_HEIGHT * (len(str(words)) // self._widths[0] + 1))
        self._row += 1

    def _write(self, column: int, cell: SheetCell, **style: Any) -> None:
        if isinstance(cell, ColouredCell):
            self._write(column, cell.words, **style, bg_color=ZONE_COLOURS.get(cell.tone, "#ffffff"))
        elif isinstance(cell, NumberCell) and cell.result.value is None:
            self._write(column, UNDEFINED, **style, align="right")
        elif isinstance(cell, NumberCell) and cell.formula:
            chosen = self._book.format(**style, num_format=cell.number_format)
            formula = cell.formula.replace(self.prefix, "")
            self._sheet.write_formula(self._row, column, f"={formula}", chosen, cell.result.value)
        elif isinstance(cell, NumberCell):
            chosen = self._book.format(**style, **self._value_style, num_format=cell.number_format)
            self._sheet.write_number(self._row, column, cell.result.value, chosen)
        elif isinstance(cell, date):
            # Excel shows its format 14 as the reader's own short date.
            self._sheet.write_datetime(self._row, column, cell, self._book.format(**style, num_format=14))
        elif cell is not None:
            # XlsxWriter takes a string between <r> and </r> for markup of its own.
            words = f"{cell} " if str(cell).endswith("</r>") else str(cell)
            self._sheet.write_string(self._row, column, words, self._book.format(**style))
