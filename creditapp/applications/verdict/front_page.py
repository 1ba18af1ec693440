"""The verdict's first page, which must stand alone and stay one page."""

import re
from collections.abc import Iterable, Sequence

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from analysis.text import day
from creditapp.accounts.models import User
from creditapp.applications.contributors import contributors_to
from creditapp.applications.dossier import Dossier
from creditapp.applications.models import Decision, State
from creditapp.applications.risk import AssessedRisk
from creditapp.applications.verdict.blocks import KeyFigure, ProseBlock, TonedText, sentences
from creditapp.applications.verdict.document import FrontPage
from creditapp.applications.verdict.parts import borrower, loan, recommendation, risk
from creditapp.policy.wording import TONES

LONGEST_PARAGRAPH = 520
LONGEST_ITEM = 220
# The program's own findings name several rules at once.
LONGEST_FINDING = 480
MOST_ITEMS = 8


def front_page(dossier: Dossier, decision: Decision | None) -> FrontPage:
    company, appraisal = dossier.application.company, dossier.appraisal
    identification = [company.ico and f"{_('IČO')} {company.ico}", company.seat, company.activity]
    return FrontPage(
        borrower=company.name,
        identification=" · ".join(str(part) for part in identification if part),
        dated=str(day(timezone.localdate(decision.decided_at if decision else None))),
        outcome=_outcome(dossier, decision),
        beside_outcome=_beside_outcome(dossier, decision),
        figures=recommendation.key_figures(appraisal, risk_of(dossier, decision)),
        request=loan.terms(appraisal),
        purpose=(_("Purpose"), _shortened(dossier.application.purpose, LONGEST_ITEM)),
        parts=[_fitted(part) for part in grounds(dossier, decision)],
        outline=borrower.outline(dossier),
        notices=notices(dossier, decision),
        signatures=_signatures(dossier, decision),
    )


def risk_of(dossier: Dossier, decision: Decision | None) -> AssessedRisk:
    return decision.risk if decision else dossier.risk()


def grounds(dossier: Dossier, decision: Decision | None) -> list[ProseBlock]:
    """The reasons and conditions in full."""
    appraisal = dossier.appraisal
    parts = [ProseBlock(_("Main reasons"), [decision.reasons] if decision else [], recommendation.findings(appraisal))]
    if decision and decision.override_reason:
        parts.append(ProseBlock(_("Why the decision goes against the recommendation"), [decision.override_reason]))
    assessed = risk_of(dossier, decision)
    if flags := risk.red_flags(assessed):
        parts.append(ProseBlock(flags.heading, [sentences(item.text for item in flags.items)]))
    parts += filter(None, [risk.proposal(assessed)])
    if decision is None:
        return parts + recommendation.proposed_terms(appraisal)
    return parts + recommendation.terms(decision.conditions, decision.covenants, _("Conditions"), _("Covenants"))


def is_shortened(dossier: Dossier, decision: Decision | None) -> bool:
    purpose = dossier.application.purpose
    is_cut = _shortened(purpose, LONGEST_ITEM) != _flowing(purpose)
    return is_cut or any(_fitted(part).note for part in grounds(dossier, decision))


def _fitted(part: ProseBlock) -> ProseBlock:
    paragraphs = [_shortened(paragraph, LONGEST_PARAGRAPH) for paragraph in part.paragraphs]
    items = [
        TonedText(_shortened(item.text, LONGEST_FINDING if item.tone else LONGEST_ITEM), item.tone)
        for item in part.items[:MOST_ITEMS]
    ]
    shown = [*paragraphs, *(item.text for item in items)]
    is_whole = shown == [_flowing(words) for words in (*part.paragraphs, *(item.text for item in part.items))]
    return ProseBlock(
        part.heading, paragraphs, items, "" if is_whole else _("Shortened; section 1 gives the full wording.")
    )


def _flowing(words: str) -> str:
    return re.sub(r"[^\S\u00a0]+", " ", words).strip()


def _shortened(words: str, most: int) -> str:
    flowing = _flowing(words)
    # Cut between words, so that no number loses its last digits.
    return flowing if len(flowing) <= most else flowing[:most].rsplit(" ", 1)[0] + " …"


def _outcome(dossier: Dossier, decision: Decision | None) -> KeyFigure:
    if decision:
        return KeyFigure(_("Decision"), decision.get_outcome_display(), tone=decision.tone)
    if dossier.application.state == State.WITHDRAWN:
        return KeyFigure(_("Closed without a decision"), str(State.WITHDRAWN.label), tone="neutral")
    recommended = dossier.appraisal.recommendation
    return KeyFigure(_("Not decided; the policy recommends"), str(recommended.label), tone=TONES[recommended])


def _beside_outcome(dossier: Dossier, decision: Decision | None) -> list[str]:
    appraisal, lines = dossier.appraisal, []
    if decision:
        lines.append(_("Policy recommends: %(what)s") % {"what": str(appraisal.recommendation.label).lower()})
    if appraisal.period_end:
        lines.append(_("Statements at %(day)s") % {"day": day(appraisal.period_end)})
    if decision and decision.valid_until:
        lines.append(_("Valid until %(day)s") % {"day": day(decision.valid_until)})
    return lines


def notices(dossier: Dossier, decision: Decision | None) -> list[str]:
    application, notices = dossier.application, list(dossier.caveats())
    if application.state == State.WITHDRAWN:
        withdrawn = _("Withdrawn: %(why)s") % {"why": _shortened(application.remark, LONGEST_ITEM)}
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
    prepared = KeyFigure(_("Prepared by"), _shortened(preparers, LONGEST_ITEM), applied)
    if decision is None:
        is_withdrawn = application.state == State.WITHDRAWN
        return [prepared, KeyFigure(_("Decided by"), "–" if is_withdrawn else _("Not yet decided"))]
    moment = timezone.localtime(decision.decided_at)
    note = f"{decision.decided_by.get_role_display().lower()}, {day(moment.date())} {moment:%H:%M}"
    return [prepared, KeyFigure(_("Decided by"), str(decision.decided_by), note)]
