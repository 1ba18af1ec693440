from django import template

from creditapp.filings.owners import ico_to_confirm
from creditapp.portfolio.imported import is_imported

register = template.Library()
register.filter(ico_to_confirm)
register.filter(is_imported)
