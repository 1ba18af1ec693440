"""The verdict's first page, which must stand alone and stay one page."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from analysis.lending import Appraisal
from analysis.text import day, percent
from creditapp.accounts.models import User
from creditapp.applications.contributors import contributors_to
from creditapp.applications.dossier import Dossier
from creditapp.applications.memo.entries import Memo, Part
from creditapp.applications.models import Decision, State
from creditapp.applications.risk import AssessedRisk
from creditapp.applications.verdict.blocks import KeyFigure, ProseBlock
from creditapp.applications.verdict.document import FrontPage
from creditapp.applications.verdict.parts import borrower, exposure, loan, recommendation, risk
from creditapp.applications.verdict.parts import memo as memo_part
from creditapp.applications.verdict.parts.figures import money
from creditapp.applications.verdict.shortening import ROOMS, fitted, flowing, shortened
from creditapp.exposure.totals import Exposure
from creditapp.policy.wording import TONES

LONGEST_ITEM = 220
LONGEST_DESCRIPTION = 190
CLIENT_LETTERS = 640


def front_page(dossier: Dossier, decision: Decision | None, memo: Memo, exposed: Exposure | None) -> FrontPage:
    application, appraisal = dossier.application, dossier.appraisal
    company = application.company
    identification = [
        company.ico and f"{_('IČO')} {company.ico}",
        company.seat,
        company.activity and company.activity.label,
    ]
    return FrontPage(
        borrower=company.name,
        identification=" · ".join(str(part) for part in identification if part),
        dated=str(day(timezone.localdate(decision.decided_at if decision else None))),
        outcome=_outcome(dossier, decision),
        recommendations=_recommendations(dossier, decision, memo),
        beside_outcome=_dates(dossier, decision),
        figures=recommendation.key_figures(appraisal, risk_of(dossier, decision)),
        client=_client(memo),
        outline=borrower.outline(dossier),
        request=loan.facilities(appraisal.request),
        request_facts=[(_("Purpose"), shortened(application.purpose, LONGEST_ITEM)), *_request_facts(appraisal, memo)],
        shortened_facts=[_("Purpose")] if len(flowing(application.purpose)) > LONGEST_ITEM else [],
        exposure=exposure.in_brief(exposure.summary(exposed)) if exposed else None,
        parts=_at_each_length(dossier, decision, memo),
        notices=notices(dossier, decision),
        signatures=_signatures(dossier, decision),
    )


def risk_of(dossier: Dossier, decision: Decision | None) -> AssessedRisk:
    return decision.risk if decision else dossier.risk()


def grounds(dossier: Dossier, decision: Decision | None, memo: Memo) -> list[ProseBlock]:
    """The reasons and the terms, unshortened."""
    return [*_reasons(dossier, decision, memo), *_terms(dossier, decision, memo)]


def _at_each_length(dossier: Dossier, decision: Decision | None, memo: Memo) -> list[list[ProseBlock]]:
    reasons, terms = _reasons(dossier, decision, memo), _terms(dossier, decision, memo)
    risks = ProseBlock(_("Main risks"), items=memo_part.main_risks(memo))
    # A finding that is a red flag too is printed once, among the risks.
    flagged = {str(point.draft) for point in memo.of(Part.RISKS) if point.is_fixed}
    reasons = [
        replace(part, items=[one for one in part.items if one.text not in flagged] or part.items) for part in reasons
    ]
    return [
        [
            *(fitted(part, room, room.findings) for part in reasons),
            *([fitted(risks, room, room.risks)] if risks.items else []),
            # Covenants are one paragraph, which is never cut.
            *(fitted(part, room, room.conditions) if part.items else part for part in terms),
        ]
        for room in ROOMS
    ]


def _reasons(dossier: Dossier, decision: Decision | None, memo: Memo) -> list[ProseBlock]:
    overruled = decision and decision.override_reason
    parts = [
        ProseBlock(_("Reasons for the decision"), [decision.reasons]) if decision else None,
        ProseBlock(_("Why against the policy"), [overruled]) if overruled else None,
        memo_part.reasons(memo),
        ProseBlock(
            _("Credit policy"), items=memo_part.with_mitigants(memo, recommendation.findings(dossier.appraisal))
        ),
        risk.proposal(risk_of(dossier, decision)),
    ]
    return [part for part in parts if part]


def _terms(dossier: Dossier, decision: Decision | None, memo: Memo) -> list[ProseBlock]:
    if decision:
        return recommendation.terms(decision.conditions, decision.covenants, _("Conditions"), _("Covenants"))
    return memo_part.proposed_terms(memo, dossier.appraisal)


def _client(memo: Memo) -> ProseBlock | None:
    told = [shortened(memo_part.told(memo, part), LONGEST_DESCRIPTION) for part in (Part.BUSINESS, Part.OWNERS)]
    position = shortened(memo_part.told(memo, Part.SUMMARY), CLIENT_LETTERS - sum(map(len, told)))
    paragraphs = list(filter(None, [*told, position]))
    return ProseBlock(_("The client"), paragraphs) if paragraphs else None


def _request_facts(appraisal: Appraisal, memo: Memo) -> list[tuple[str, str]]:
    pledged, refinanced = appraisal.collateral, appraisal.request.refinanced
    named = shortened("; ".join(item.collateral.description for item in pledged.items), LONGEST_ITEM // 2)
    secured = _("%(share)s of the loan, after haircuts") % {"share": percent(pledged.cover, 0)}
    facts = [
        (str(Part.REPAYMENT.label), shortened(memo_part.told(memo, Part.REPAYMENT), LONGEST_ITEM)),
        (_("Refinances"), money(refinanced) if refinanced else ""),
        (_("Collateral"), f"{named} ({secured})" if pledged.items else _("Unsecured")),
    ]
    return [(name, value) for name, value in facts if value]


def _outcome(dossier: Dossier, decision: Decision | None) -> KeyFigure:
    if decision:
        return KeyFigure(_("Decision"), decision.get_outcome_display(), tone=decision.tone)
    if dossier.application.state == State.WITHDRAWN:
        return KeyFigure(_("Closed without a decision"), str(State.WITHDRAWN.label), tone="neutral")
    recommended = dossier.appraisal.recommendation
    return KeyFigure(_("Not decided; the policy recommends"), str(recommended.label), tone=TONES[recommended])


def _recommendations(dossier: Dossier, decision: Decision | None, memo: Memo) -> list[KeyFigure]:
    own, policy = memo.recommendation.outcome, dossier.appraisal.recommendation
    label = _("The analyst recommends")
    shown = [KeyFigure(label, str(own.label), tone=TONES[own]) if own else KeyFigure(label, _("Not given"))]
    if decision or dossier.application.state == State.WITHDRAWN:
        shown.append(KeyFigure(_("The policy recommends"), str(policy.label), tone=TONES[policy]))
    return shown


def _dates(dossier: Dossier, decision: Decision | None) -> list[str]:
    period_end, lines = dossier.appraisal.period_end, []
    if period_end:
        lines.append(_("Statements at %(day)s") % {"day": day(period_end)})
    if decision and decision.valid_until:
        lines.append(_("Valid until %(day)s") % {"day": day(decision.valid_until)})
    return lines


def notices(dossier: Dossier, decision: Decision | None) -> list[str]:
    application, notices = dossier.application, list(dossier.caveats())
    if application.state == State.WITHDRAWN:
        withdrawn = _("Withdrawn: %(why)s") % {"why": shortened(application.remark, LONGEST_ITEM)}
        notices[:0] = [withdrawn, _("The figures are today's, not those on the day of the withdrawal.")]
    people = list(contributors_to(application))
    if len(people) > application.preparers.count() or len(_names(people)) > LONGEST_ITEM:
        notices.append(_("Prepared it, or supplied or changed its inputs: %(people)s.") % {"people": _names(people)})
    if decision and not dossier.policy.four_eyes:
        notices.append(_("The bank has switched the four-eyes rule off: one person may both prepare and decide."))
    if count := len(dossier.open_points):
        notice = ngettext(
            "%(count)s point in the statements is unconfirmed, so the figures may be wrong.",
            "%(count)s points in the statements are unconfirmed, so the figures may be wrong.",
            count,
        )
        notices.append(notice % {"count": count})
    if dossier.application.is_sample:
        notices.append(_("This application is made up, to show how the program works."))
    return notices


def _names(people: Iterable[User]) -> str:
    return ", ".join(map(str, people))


def _signatures(dossier: Dossier, decision: Decision | None) -> Sequence[KeyFigure]:
    application = dossier.application
    preparers = _names(application.preparers.order_by("pk"))
    applied = _("application of %(day)s") % {"day": day(dossier.appraisal.request.on)}
    prepared = KeyFigure(_("Prepared by"), shortened(preparers, LONGEST_ITEM), applied)
    if decision is None:
        is_withdrawn = application.state == State.WITHDRAWN
        return [prepared, KeyFigure(_("Decided by"), "–" if is_withdrawn else _("Not yet decided"))]
    moment = timezone.localtime(decision.decided_at)
    note = f"{decision.decided_by.get_role_display().lower()}, {day(moment.date())} {moment:%H:%M}"
    return [prepared, KeyFigure(_("Decided by"), str(decision.decided_by), note)]
