from typing import Any

from django import template

from creditapp.companies.models import Company
from creditapp.company_pages.navigation import TABS, tab_holding

register = template.Library()


@register.inclusion_tag("company_pages/tabs.html")
def company_tabs(company: Company, page: str) -> dict[str, Any]:
    return {"company": company, "tabs": TABS, "open_tab": tab_holding(page), "open_page": page}
