from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.resources.companies import CompanySerializer
from creditapp.api.shapes import Shape, Whole
from creditapp.companies.access import company_for
from creditapp.companies.models import Company
from creditapp.merging import actions


class NewMerge(Shape):
    into = Whole(help_text="The company that stays.")


@operation(takes=NewMerge, gives=CompanySerializer, needs=Ability.ADMINISTER)
def merge_company(call: Call, company_id: int) -> Company:
    """Merge a duplicate into another company

    Its addresses then answer 307, with those of the company that stayed.
    """
    duplicate, survivor = company_for(call.by, company_id), company_for(call.by, call.given["into"])
    return actions.merge_companies(call.by, duplicate, survivor).survivor


@operation(needs=Ability.ADMINISTER)
def delete_company(call: Call, company_id: int) -> None:
    """Delete a company that has no decision, with its files and applications"""
    actions.delete_company(call.by, company_for(call.by, company_id))
