"""Today's drafts under what people have written."""

import hashlib
from dataclasses import replace

from analysis.lending import Covenant, CovenantMetric, Recommendation
from creditapp.applications.dossier import Dossier, dossier_of
from creditapp.applications.memo.drafts import drafts_for
from creditapp.applications.memo.entries import Memo, MemoPoint, Part
from creditapp.applications.models import Application, MemoEdit


def memo_for(application: Application) -> Memo | None:
    """The frozen one after a decision. None without statements, and where a decision was made without a memo."""
    if decision := application.decision_made:
        return decision.memo
    dossier = dossier_of(application)
    return memo_of(dossier) if dossier else None


def memo_of(dossier: Dossier) -> Memo:
    edits = {edit.key: edit for edit in dossier.application.memo_edits.select_related("changed_by")}
    drafted = [edited(draft, edits.pop(draft.key, None)) for draft in drafts_for(dossier)]
    # A person's words outlive the draft that they began from.
    own = [entry for edit in edits.values() if (entry := edited(MemoPoint(edit.key), edit)).own_text or entry.covenant]
    order = list(Part)
    return Memo(tuple(sorted((*drafted, *own), key=lambda entry: (order.index(entry.part), _rank(entry)))))


def _rank(entry: MemoPoint) -> int:
    """Page one takes the first risks and conditions, so the analyst's own come before the program's."""
    if entry.is_fixed or entry.part not in (Part.RISKS, Part.CONDITIONS):
        return 0
    return 1 if entry.draft is None else 2


def edited(draft: MemoPoint, edit: MemoEdit | None) -> MemoPoint:
    if edit is None:
        return draft
    has_moved = edit.basis != draft.basis
    entry = replace(
        draft,
        own_text="" if draft.is_fixed else edit.text,
        reply=edit.reply,
        # Nobody has struck the sentence that the program writes now.
        struck=edit.struck and not draft.is_fixed and not (has_moved and draft.draft),
        outcome=Recommendation(edit.outcome) if edit.outcome else None,
        covenant=_covenant(draft, edit, has_moved=has_moved),
        revision=edit.revision,
        changed_by=str(edit.changed_by),
    )
    if entry.struck or not (edit.text or edit.reply or edit.struck or edit.outcome or edit.limit is not None):
        return entry
    return replace(entry, is_outdated=has_moved, carried_from=edit.carried_from)


def _covenant(draft: MemoPoint, edit: MemoEdit, *, has_moved: bool) -> Covenant | None:
    if edit.limit is not None:
        return Covenant(metric_of(draft), edit.limit)
    return None if edit.struck and not has_moved else draft.covenant


def metric_of(entry: MemoPoint) -> CovenantMetric:
    return CovenantMetric(entry.key.partition(".")[2])


def version_of(entry: MemoPoint) -> str:
    """Changes when somebody saves the entry, and when its draft changes."""
    basis = entry.basis.en if entry.basis else ""
    return f"{entry.revision}-{hashlib.sha256(basis.encode()).hexdigest()[:8]}"
