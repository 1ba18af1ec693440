"""The analyst's memo as the committee reads it."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from analysis.lending import Appraisal, Covenant, Recommendation
from analysis.text import Text
from creditapp.applications.memo.entries import Memo, MemoPoint, Part
from creditapp.applications.models import Decision
from creditapp.applications.verdict.blocks import (
    Block,
    ProseBlock,
    TableBlock,
    TableColumn,
    TonedText,
    row,
    sentences,
)
from creditapp.applications.verdict.parts.figures import UNKNOWN


def said(entry: MemoPoint) -> str:
    """The warning comes first, where shortening cannot cut it off."""
    is_own = entry.outcome or entry.words != entry.draft or entry.own_text
    return sentences([is_own and _warning(entry), entry.words])


def replied(entry: MemoPoint) -> str:
    return sentences([not entry.own_text and _warning(entry), entry.reply]) if entry.reply else ""


def _warning(entry: MemoPoint) -> str:
    if entry.carried_from:
        return _("[Taken from application %(reference)s, not checked]") % {"reference": entry.carried_from}
    return _("[Written before the figures changed]") if entry.is_outdated else ""


def told(memo: Memo, part: Part) -> str:
    return sentences(map(said, memo.printed(part)))


def argument(memo: Memo) -> list[Block]:
    """The client and the case for and against it."""
    prose = [_prose(memo, part) for part in (Part.BUSINESS, Part.OWNERS, Part.SUMMARY, Part.REPAYMENT)]
    blocks = [
        *prose,
        _listed(memo, Part.STRENGTHS, "good"),
        _with_replies(Part.RISKS, memo.printed(Part.RISKS), _("Risk"), _("Mitigant")),
        _listed(memo, Part.LIMITS, "neutral"),
    ]
    return [block for block in blocks if block]


def reasons(memo: Memo) -> ProseBlock | None:
    entry = memo.recommendation
    return ProseBlock(_("The analyst's reasons"), [said(entry)]) if said(entry) else None


def _terms(memo: Memo, *headings: str) -> list[ProseBlock]:
    conditions = [TonedText(said(entry)) for entry in memo.printed(Part.CONDITIONS)]
    covenants = " · ".join(said(entry) for entry in memo.printed(Part.COVENANTS))
    listed = [ProseBlock(headings[0], items=conditions)] if conditions else []
    return listed + ([ProseBlock(headings[1], [covenants])] if covenants else [])


def proposed_terms(memo: Memo, appraisal: Appraisal) -> list[ProseBlock]:
    """What an approval would carry. A refusal has no terms."""
    recommended = memo.recommendation.outcome or appraisal.recommendation
    if recommended is Recommendation.DECLINE:
        return []
    headings = {
        Recommendation.APPROVE: _("To do before drawing"),
        Recommendation.APPROVE_WITH_CONDITIONS: _("Suggested conditions"),
        Recommendation.REFER: _("Suggested conditions, should it be approved"),
    }
    return _terms(memo, headings[recommended], _("Suggested covenants"))


def proposal(memo: Memo) -> list[Block]:
    entry = memo.recommendation
    outcome = str(entry.outcome.label) if entry.outcome else _("Not given")
    recommended = ProseBlock(str(entry.part.label), list(filter(None, [outcome, said(entry)])))
    return [recommended, *_terms(memo, _("Suggested conditions"), _("Suggested covenants"))]


def terms_beside(memo: Memo, appraisal: Appraisal, decision: Decision | None) -> list[Block]:
    """What the policy or the analyst suggested, and page one does not carry."""
    by_policy, by_analyst = (_wordings(each.conditions, each.covenants) for each in (appraisal, memo))
    dropped = {_("Suggested by the policy, and struck or changed by the analyst"): (by_policy, by_analyst)}
    if decision and decision.is_approval:
        decided = _wordings(decision.conditions, decision.covenants)
        dropped[_("Suggested by the analyst, and left out or changed in the decision")] = (by_analyst, decided)
    blocks = (
        ProseBlock(heading, items=[TonedText(str(words), "neutral") for words in before if words not in after])
        for heading, (before, after) in dropped.items()
    )
    return [block for block in blocks if block.items]


def _wordings(conditions: Sequence[Text], covenants: Sequence[Covenant]) -> list[Text]:
    return [*conditions, *(covenant.wording for covenant in covenants)]


def answers(memo: Memo) -> list[Block]:
    """For the page alone: the verdict prints a rule's mitigant beside its finding, and no question."""
    blocks = (
        _with_replies(Part.RULES, memo.of(Part.RULES), _("Rule"), _("Mitigant")),
        _with_replies(Part.QUESTIONS, memo.printed(Part.QUESTIONS), _("Question"), _("Answer")),
    )
    return [block for block in blocks if block]


def with_mitigants(memo: Memo, findings: Sequence[TonedText]) -> list[TonedText]:
    """A rule that the findings pass over is added where the analyst has answered it."""
    answered = {str(one.draft): TonedText(_mitigated(one), one.tone) for one in memo.of(Part.RULES) if one.reply}
    return [*(answered.pop(one.text, one) for one in findings), *answered.values()]


def _mitigated(entry: MemoPoint) -> str:
    return sentences([said(entry), entry.reply and f"{_('Mitigant')}: {replied(entry)}"])


def main_risks(memo: Memo) -> list[TonedText]:
    return [TonedText(_mitigated(one), one.tone or "watch") for one in memo.printed(Part.RISKS)]


def _listed(memo: Memo, part: Part, tone: str) -> ProseBlock | None:
    items = [TonedText(said(entry), tone) for entry in memo.printed(part)]
    return ProseBlock(str(part.label), items=items) if items else None


def _prose(memo: Memo, part: Part) -> ProseBlock | None:
    entries = memo.printed(part)
    quoted = (entry.source for entry in entries if entry.source and not entry.own_text)
    note = sentences(_("Quoted from %(source)s.") % {"source": source} for source in quoted)
    return ProseBlock(str(part.label), [said(entry) for entry in entries], note=note) if entries else None


def _with_replies(part: Part, entries: list[MemoPoint], *headings: str) -> Block | None:
    if not entries:
        return None
    points = [TonedText(said(entry), entry.tone or ("watch" if part is Part.RISKS else "neutral")) for entry in entries]
    if not any(entry.reply for entry in entries):
        return ProseBlock(_("Risks") if part is Part.RISKS else str(part.label), items=points)
    rows = [row(said(entry), replied(entry) or UNKNOWN) for entry in entries]
    return TableBlock(str(part.label), [TableColumn(heading, share=1) for heading in headings], rows)
