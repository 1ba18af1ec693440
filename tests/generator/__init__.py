"""Made-up statements that add up, printed in many layouts and degraded as scanners do, with their right figures."""

from stdnum.cz import dic

from tests.generator.company import Company
from tests.generator.printing import print_report
from tests.generator.style import Style


def statement_pdf(name="Vzor s.r.o.", ico="12345679", year=2024, seed=1, **style):
    """A text PDF of a profitable company's statements. The same seed gives reports that agree from year to year."""
    return print_report(Company(name, ico, seed), year, Style(**style)).pdf


def numbered_report(number, **style):
    """The IČO and the report of as many different companies as are needed."""
    digits = str(7_100_000 + number)
    ico = digits + dic.calc_check_digit_legal(digits)
    return ico, statement_pdf(f"Vzor číslo {number} s.r.o.", ico, seed=number, **style)
