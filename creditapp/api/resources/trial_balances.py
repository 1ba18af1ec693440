from rest_framework.serializers import CharField

from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.shapes import Shape, Values
from creditapp.companies.access import company_for
from creditapp.companies.models import Company
from creditapp.filings.accounts import place_accounts
from creditapp.filings.statements import filing_set_of


class AccountLine(Shape):
    account = CharField(help_text="Its number, as a trial balance's row gives it.")
    line = CharField(allow_null=True, help_text="A key of today's layout. Null leaves it to the chart of accounts.")


class AccountLines(Shape):
    """Where an analyst has put accounts. It holds for all of the company's trial balances."""

    accounts = AccountLine(many=True)


@operation(gives=AccountLines)
def get_account_lines(call: Call, company_id: int) -> Values:
    """Read the lines that were settled for the accounts of trial balances"""
    return _described(company_for(call.by, company_id))


@operation(takes=AccountLines, gives=AccountLines, needs=Ability.PREPARE)
def settle_account_lines(call: Call, company_id: int) -> Values:
    """Settle which line an account belongs on, such as long or short term"""
    company = company_for(call.by, company_id)
    place_accounts(call.by, company, {each["account"]: each["line"] for each in call.given["accounts"]})
    return _described(company)


def _described(company: Company) -> Values:
    placements = sorted(filing_set_of(company).placements.items())
    return {"accounts": [{"account": number, "line": line} for number, line in placements]}
