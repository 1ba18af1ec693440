from django import template

from creditapp.filings.owners import ico_to_confirm

register = template.Library()
register.filter(ico_to_confirm)
