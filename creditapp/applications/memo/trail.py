"""A memo in the audit trail: an entry for each finished change, not for each pause in the typing."""

from analysis.lending import Recommendation
from analysis.stored import dump, load
from analysis.text import Text, joined
from creditapp.applications.memo.entries import MemoPoint
from creditapp.applications.models import Application, MemoEdit
from creditapp.applications.transitions import log
from creditapp.audit.changes import Change, in_words

STRUCK = Text("struck", "vyškrtnuto")


def audit(edit: MemoEdit, *, is_checked: bool = False) -> None:
    """Record what has changed since the trail last heard of it."""
    before, after = load(Text, edit.audited_data) if edit.audited_data else edit.basis, in_short(edit)
    if before == after and not is_checked:
        return
    summary = Text("memo changed", "upraven úvěrový návrh")
    if before == after:
        summary = Text("a point of the memo checked", "ověřen bod úvěrového návrhu")
    change = Change(MemoPoint(edit.key).part.label, before, after)
    log(edit.changed_by, edit.application, "memo_changed", summary, {"key": edit.key}, [change])
    edit.audited_data = dump(after)
    edit.save(update_fields=["audited_data"])


def audit_unfinished(application: Application) -> None:
    """For what was typed in a window that was then closed."""
    for edit in application.memo_edits.exclude(revision=0):
        audit(edit)


def in_short(edit: MemoEdit) -> Text:
    is_drafted = not (edit.text or edit.outcome or edit.limit is not None)
    parts = [
        edit.struck and STRUCK,
        edit.outcome and Recommendation(edit.outcome).label,
        edit.limit is not None and Text.same(f"{edit.key.partition('.')[2]} {edit.limit_text}"),
        edit.basis if is_drafted else edit.text,
        edit.reply,
    ]
    return joined([in_words(part) for part in parts if part] or [in_words(None)], " · ")
