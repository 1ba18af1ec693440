"""Made-up statements that add up, printed in many layouts and degraded as scanners do, with their right figures."""

from tests.generator.company import Company
from tests.generator.printing import print_report
from tests.generator.style import Style


def statement_pdf(name="Vzor s.r.o.", ico="12345679", year=2024, seed=1, **style):
    """A text PDF of a profitable company's statements. The same seed gives reports that agree from year to year."""
    return print_report(Company(name, ico, seed), year, Style(**style)).pdf
