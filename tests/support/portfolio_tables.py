"""Small portfolio tables, put through the real import."""

from django.core.files.base import ContentFile

from creditapp.portfolio.importing import start_import
from creditapp.portfolio.models import PortfolioImport

HEADER = "company,ico,nace,year,total_assets,current_assets,inventories,cash,equity,liabilities,short_term_liabilities,"
HEADER += "sales,depreciation,interest_expense,profit_before_tax,net_profit"
# Every ratio of the first is in the scorecard's best band, and of the second in its worst two.
STRONG = "1000,600,100,300,900,100,100,2000,250,5,250,200"
WEAK = "1000,300,200,1,-400,1400,1200,1000,20,50,-400,-400"


def table(*rows, header=HEADER):
    return "\n".join([header, *rows]) + "\n"


def as_file(content, name="portfolio.csv"):
    return ContentFile(content if isinstance(content, bytes) else content.encode(), name)


def imported(by, run_jobs, content, edition=2008):
    started = start_import(by, as_file(content), edition, 2024)
    run_jobs()
    return PortfolioImport.objects.get(pk=started.pk)
