"""The headline risk: the grade, the red flags beside it, and the grade that the analyst proposes."""

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from analysis.scoring.scorecard import GRADE_TONES
from creditapp.applications.risk import AssessedRisk
from creditapp.applications.verdict.blocks import KeyFigure, ProseBlock, TonedText
from creditapp.applications.verdict.parts.figures import UNKNOWN


def key_figure(risk: AssessedRisk) -> KeyFigure:
    headline, statistical = risk.headline, risk.statistical_grade
    if headline is None:
        note = _("A is best, E worst") if statistical else _("cannot be determined")
        return KeyFigure(_("Risk grade"), statistical or UNKNOWN, note, GRADE_TONES.get(statistical or "", ""))
    count = len(headline.flags)
    flags = ngettext("%(count)s red flag beyond the grade", "%(count)s red flags beyond the grade", count)
    notes = [flags % {"count": count} if count else _("no red flag")]
    if risk.accepted:
        notes.append(_("statistically %(grade)s") % {"grade": statistical or UNKNOWN})
    elif risk.proposal and risk.accepted is None:
        notes.append(_("%(grade)s is proposed") % {"grade": risk.proposal.grade})
    elif not count:
        notes.append(_("A is best, E worst"))
    value = " · ".join(filter(None, (headline.grade, str(headline.level.label))))
    return KeyFigure(_("Risk grade"), value, "; ".join(notes), headline.level.tone)


def red_flags(risk: AssessedRisk) -> ProseBlock | None:
    flags = risk.headline.flags if risk.headline else ()
    items = [TonedText(str(flag.message), "bad" if flag.severe else "watch") for flag in flags]
    return ProseBlock(_("Red flags"), items=items) if items else None


def proposal(risk: AssessedRisk) -> ProseBlock | None:
    if risk.proposal is None:
        return None
    wording = {
        None: _("The analyst proposes grade %(proposed)s in place of the statistical %(grade)s."),
        True: _("The approver accepted the analyst's grade %(proposed)s in place of the statistical %(grade)s."),
        False: _("The approver rejected the analyst's grade %(proposed)s, and the statistical %(grade)s stands."),
    }[risk.accepted]
    said = wording % {"proposed": risk.proposal.grade, "grade": risk.statistical_grade or UNKNOWN}
    return ProseBlock(_("Proposed grade"), [f"{said} {_('Reason')}: {risk.proposal.reason}"])
