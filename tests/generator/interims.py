"""Statements for the first months of a year, with the comparatives that programs print beside them."""

from calendar import monthrange
from dataclasses import dataclass, replace
from datetime import date

from analysis.statements import Amount, Statement

BALANCES = (Statement.ASSETS, Statement.LIABILITIES)


@dataclass(frozen=True)
class Interim:
    months: int = 6
    # "year": all of last year. "same_months": those months of it. "mixed": its closing balances, and those months.
    comparative: str = "mixed"

    def end(self, year):
        return date(year, self.months, monthrange(year, self.months)[1])

    def net(self, company, year):
        return replace(company, months=self.months).net(year)

    def compares_with_year(self, statement):
        return self.comparative == "year" or (self.comparative == "mixed" and statement in BALANCES)

    def amounts(self, company, year, style):
        now, part, whole = self.net(company, year), self.net(company, year - 1), company.net(year - 1)
        amounts, adjustments = {}, company.adjustments(year)
        for key, line in company.lines.items():
            amounts[key, year, Amount.NET] = now[key]
            amounts[key, year - 1, Amount.NET] = (whole if self.compares_with_year(line.statement) else part)[key]
            if style.gross_columns and line.statement == Statement.ASSETS:
                amounts[key, year, Amount.GROSS] = now[key] + adjustments[key]
        return amounts

    def subtitle(self, year, style):
        return f"as at {self.end(year):%d %B %Y}" if style.language == "en" else f"ke dni {self.end(year):%d.%m.%Y}"

    def heads(self, statement, year, style):
        """None where the columns are not headed by dates."""
        before = date(year - 1, 12, 31) if self.compares_with_year(statement) else self.end(year - 1)
        return [f"{day:%d.%m.%Y}" for day in (self.end(year), before)] if style.headers == "dates" else None
