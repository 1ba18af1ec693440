"""A company's one headline risk: its grade and red flags, with its insolvency status and breaches."""

from collections.abc import Iterable, Sequence

from django.db.models import F, OuterRef, Q, QuerySet, Subquery

from analysis.lending import HeadlineRisk, InsolvencyStatus, RiskLevel, Stage, headline_risk
from analysis.stored import load
from analysis.summary import CompanyAnalysis
from analysis.summary.red_flags import RedFlag
from creditapp.companies.models import Company
from creditapp.monitoring.models import Alert
from creditapp.registers.models import RegisterSource, StageEntry
from creditapp.registers.status import IN_LIQUIDATION, insolvency_stage


def has_open_breach(company: Company) -> bool:
    return _open_breaches().filter(company=company).exists()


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
    entries = StageEntry.objects.filter(company__in=companies).exclude(stage_key=Stage.NONE)
    entered = set(entries.values_list("company", flat=True))
    in_breach = set(_open_breaches().filter(company__in=companies).values_list("company", flat=True))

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
    return (
        Q(standing__red_flags__isnull=False, standing__red_flags__0__isnull=False)
        | Q(pk__in=in_proceedings.values("company"))
        | Q(pk__in=_open_breaches().values("company"))
        # The plain search spares most names the slow pattern.
        | Q(search_text__contains="likvidaci") & Q(name__iregex=r"(^|\W)v\s+likvidaci(\W|$)")
    )


def _open_breaches() -> QuerySet[Alert]:
    return Alert.objects.open().filter(kind=Alert.Kind.BREACH)
