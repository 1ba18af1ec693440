"""A company's one headline risk: its grade and red flags, with its insolvency status and breaches."""

from collections.abc import Iterable, Sequence

from django.db.models import F, OuterRef, Q, QuerySet, Subquery, Value

from analysis.lending import HeadlineRisk, InsolvencyStatus, RiskLevel, Stage, headline_risk
from analysis.stored import load
from analysis.summary import CompanyAnalysis
from analysis.summary.red_flags import RedFlag
from creditapp.companies.models import NAMES_LIQUIDATION, Company
from creditapp.monitoring.models import Alert
from creditapp.portfolio.models import Standing
from creditapp.registers.models import RegisterSource, StageEntry
from creditapp.registers.status import IN_LIQUIDATION, insolvency_stage
from creditapp.storage.prepared import prepared


def has_open_breach(company: Company) -> bool:
    return _breaches_of(company).exists()


def has_failed(status: InsolvencyStatus) -> bool:
    return headline_risk(None, (), status).level is RiskLevel.FAILED


def alarms_of(company: Company) -> tuple[RedFlag, ...]:
    """Proceedings, liquidation and an open breach, as they stand now."""
    return headline_risk(None, (), insolvency_stage(company), open_breach=has_open_breach(company)).flags


def alarming(flags: Iterable[RedFlag]) -> list[RedFlag]:
    """Those that tell of an event, and not of the statements."""
    return [flag for flag in flags if flag.key in (*Stage, "covenant_breach")]


def headline_of(company: Company, analysis: CompanyAnalysis) -> HeadlineRisk:
    status, breach = insolvency_stage(company), has_open_breach(company)
    return headline_risk(analysis.risk[-1].grade, analysis.red_flags, status, open_breach=breach)


def listed_headlines(companies: Sequence[Company]) -> list[HeadlineRisk]:
    """From their standings, without analysing any. Only the few with an insolvency entry cost a query of their own."""
    events = list(_events(list(companies)))
    entered, in_breach = ({company for company, is_breach in events if is_breach == kind} for kind in (False, True))

    def headline(company: Company) -> HeadlineRisk:
        standing = getattr(company, "standing", None)
        flags = [load(RedFlag, flag) for flag in (standing and standing.red_flags) or ()]
        status = insolvency_stage(company) if company.pk in entered or IN_LIQUIDATION.search(company.name) else None
        return headline_risk(standing and standing.risk_grade, flags, status, open_breach=company.pk in in_breach)

    return [headline(company) for company in companies]


def has_red_flags() -> Q:
    """The companies whose headline has any, as a condition that the database can count by."""
    own = Q(source=RegisterSource.HAND) | Q(ico=F("company__ico"))
    latest = StageEntry.objects.filter(own, company=OuterRef("company")).values("pk")[:1]
    stages = [stage for stage in Stage if headline_risk(None, (), InsolvencyStatus(stage)).flags]
    in_proceedings = StageEntry.objects.filter(stage_key__in=stages, pk=Subquery(latest))
    in_statements = Standing.objects.filter(red_flags__isnull=False).exclude(red_flags=[])
    in_liquidation = Company.objects.filter(NAMES_LIQUIDATION, name__iregex=r"(^|\W)v\s+likvidaci(\W|$)")
    # Each source is short, so joining them is quicker than testing every company.
    sources = (rows.order_by().values("company") for rows in (in_statements, in_proceedings, _open_breaches()))
    return Q(pk__in=in_liquidation.order_by().values("pk").union(*sources, all=True))


@prepared
def _events(companies: list[Company]) -> "QuerySet[StageEntry, tuple[int, bool]]":
    """The company of each insolvency entry and each open breach, and whether it is a breach."""
    entries = StageEntry.objects.filter(company__in=companies).exclude(stage_key=Stage.NONE).order_by()
    breaches = _open_breaches().filter(company__in=companies).values_list("company", Value(True))
    return entries.values_list("company", Value(False)).union(breaches)


@prepared
def _breaches_of(company: Company) -> QuerySet[Alert]:
    return _open_breaches().filter(company=company)


def _open_breaches() -> QuerySet[Alert]:
    return Alert.objects.open().filter(kind=Alert.Kind.BREACH)
