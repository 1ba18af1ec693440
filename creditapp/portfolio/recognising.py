"""Finding the stored companies that the rows of a table are about."""

from collections import defaultdict
from collections.abc import Sequence

from creditapp.companies.models import Company


def recognise(given: Sequence[Company]) -> list[list[Company]]:
    """For each, the company with its IČO; failing that, every namesake whose IČO does not contradict it."""
    stored = Company.objects.filter(is_sample=False).order_by()
    # Saying that the IČO is not empty lets the database use the index of its unique constraint.
    with_ico = Company.objects.exclude(ico="").filter(ico__in=[each.ico for each in given]).order_by()
    by_ico = {company.ico: company for company in with_ico}
    by_name = defaultdict(list)
    for company in stored.filter(sort_key__in=[each.sort_key for each in given if each.ico not in by_ico]):
        by_name[company.name.casefold()].append(company)
    return [
        [by_ico[each.ico]]
        if each.ico in by_ico
        else [namesake for namesake in by_name[each.name.casefold()] if not (each.ico and namesake.ico)]
        for each in given
    ]
