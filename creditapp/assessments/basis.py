"""Collecting from the other apps what a company's analysis rests on."""

from analysis.summary import Basis
from creditapp.benchmarks.current import benchmarks_for, choice_for
from creditapp.companies.models import Company
from creditapp.debts.figures import with_registered
from creditapp.filings.statements import company_statements
from creditapp.inputs.argenti.answers import stored_answers
from creditapp.inputs.overrules import company_overrules
from creditapp.inputs.stored import company_adjustments, company_inputs
from creditapp.notes.current import counted_facts, with_confirmed
from creditapp.portfolio.imported import with_imported
from creditapp.scorecards.current import current_scorecard


def basis_of(company: Company, *, stand_in: bool = False) -> Basis | None:
    """With `stand_in`, an interim or the group's statements take the place of a closed year that is missing."""
    statements = with_imported(company, company_statements(company))
    if statements and stand_in:
        statements = statements.stand_in
    if statements is None or not statements.periods:
        return None
    facts = counted_facts(company)
    basis = Basis(
        statements,
        company.activity,
        company.employees,
        with_registered(with_confirmed(company_inputs(company, statements), facts), company, statements),
        tuple(company_adjustments(company)),
        current_scorecard(),
        argenti=stored_answers(company),
        overrules=company_overrules(company),
        facts=facts,
    )
    choice = choice_for(company)
    return basis.with_peers(benchmarks_for(company, choice), choice)
