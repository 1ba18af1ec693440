from django import template
from django.conf import settings

from creditapp.companies.models import Company
from creditapp.registers.ares import Subject
from creditapp.registers.models import RegisterSource
from creditapp.registers.status import lookup_of

register = template.Library()


@register.simple_tag
def details_on_offer(company: Company) -> Subject | None:
    """What ARES says, for as long as it would fill in something that the company lacks."""
    is_asked = settings.REGISTER_LOOKUPS and not (company.seat and company.nace)
    lookup = lookup_of(company, RegisterSource.ARES) if is_asked else None
    subject = lookup.subject if lookup else None
    return subject if subject and ((subject.seat and not company.seat) or (subject.nace and not company.nace)) else None
