"""Seeded samples of companies, styles and scanners, and how a reading of one is marked."""

from collections import Counter
from dataclasses import dataclass, replace
from random import Random

from analysis.statements import Amount, combine, prove
from tests.generator.company import Company
from tests.generator.printing import Report, print_report
from tests.generator.scanner import Scanner
from tests.generator.style import BUNDLED_FONTS, Style


@dataclass(frozen=True)
class Sample:
    company: Company
    year: int
    style: Style
    scanner: Scanner

    @classmethod
    def seeded(cls, seed, fonts=BUNDLED_FONTS):
        rng = Random(seed)
        layout = rng.choices(["2018", "2016", "pre2016", "2018_by_function"], [7, 1, 1.5, 0.5])[0]
        company = Company(seed=seed, layout=layout, size=int(10 ** rng.uniform(3, 7)), makes_losses=rng.random() < 0.3)
        style = Style.random(rng, fonts)
        if style.side_by_side:
            style = replace(style, label_width=1)
        return cls(company, {"2016": 2017, "pre2016": 2014}.get(layout, 2024), style, Scanner.random(rng))

    def report(self):
        return print_report(self.company, self.year, self.style)


def report_as_read(pdf, filings):
    """A text PDF's own figures, as the answers for a scan of it."""
    year = filings[0].periods[0].end.year
    return Report(pdf, year, {place: value or 0 for place, (value, _) in _amounts(filings, year)})


def mark(report, filings):
    """Count every printed amount as right, flagged, unread or silent, and list those that are not right.

    An amount that was read where none is printed counts too. An alarm is a right amount that is unverified.
    """
    read = dict(_amounts(filings, report.year))
    counts, faults = Counter(), []
    for place in sorted(report.amounts.keys() | read.keys()):
        wanted = report.amounts.get(place, 0)
        got, unverified = read.get(place, (None, False))
        if not wanted and not got:
            continue
        if got == wanted:
            counts.update(right=1, alarms=int(unverified))
            continue
        outcome = "flagged" if unverified else "unread" if place not in read else "silent"
        counts[outcome] += 1
        faults.append(f"{place[0]} {place[1]} {place[2]}: {got}, not {wanted} ({outcome})")
    return counts, faults


def mark_figures(company, report, filings):
    """The figures that reach the analysis wrong and unmarked, inferred ones too. For today's layout only."""
    return [
        f"{key} {period.end.year}: {got}, not {wanted}"
        for period in combine(filings).periods
        for key, wanted in company.net(period.end.year).items()
        if (got := period.figures.get(key)) is not None and abs(got - wanted) > 1 and key not in period.unverified
    ]


def _amounts(filings, year):
    for filing in filings:
        proof = prove(filing)
        # Gross amounts and adjustments are never put to a person; a finding names the sum that they break.
        in_broken_sums = {ref for check in proof.checks if check.broken for ref in check.cells}
        unverified = {*proof.unverified, *(ref for ref in in_broken_sums if ref.column.amount != Amount.NET)}
        for ref, cell in filing.cells():
            row, period = filing.rows[ref.row], filing.periods[ref.column.period]
            value = abs(cell.value) if cell.value and ref.column.amount == Amount.ADJUSTMENT else cell.value
            if row.line:
                place = (row.line, period.end.year if period.end else year - period.comparative, ref.column.amount)
                yield place, (value, ref in unverified)
