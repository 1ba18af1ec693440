"""What insolvency would mean for one company: its statements joined with the analyst's assumptions."""

from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet
from django.utils import timezone

from analysis.lending import (
    DebtorFacts,
    InsolvencyOutlook,
    InsolvencyStatus,
    RecoveryAssumptions,
    accounts_of,
    insolvency_outlook,
)
from analysis.stored import amended, load
from analysis.summary import CompanyAnalysis
from creditapp.companies.models import Company
from creditapp.registers.models import Scenario
from creditapp.storage.prepared import prepared


@dataclass(frozen=True, slots=True)
class Assumed:
    law_on: date | None
    debtor: DebtorFacts
    recovery: RecoveryAssumptions


def assumed_for(company: Company) -> Assumed:
    scenario = _scenarios(company).first() or Scenario()
    debtor, recovery = load(DebtorFacts, scenario.debtor), load(RecoveryAssumptions, scenario.recovery)
    return Assumed(scenario.law_on, debtor, recovery)


@prepared
def _scenarios(company: Company) -> QuerySet[Scenario]:
    return Scenario.objects.filter(company=company)


def outlook_of(company: Company, analysis: CompanyAnalysis | None, status: InsolvencyStatus) -> InsolvencyOutlook:
    assumed = assumed_for(company)
    debtor = amended(assumed.debtor, employees=company.employees)
    on = assumed.law_on or timezone.localdate()
    return insolvency_outlook(accounts_of(analysis) if analysis else [], status.stage, on, debtor, assumed.recovery)
