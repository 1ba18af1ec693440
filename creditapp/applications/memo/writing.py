"""Changing a memo, one entry at a time, so that colleagues can write side by side."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from uuid import uuid4

from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext_lazy as _

from analysis.lending import Covenant, Recommendation
from analysis.stored import dump
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.applications.dossier import require_dossier
from creditapp.applications.memo.current import edited, metric_of, version_of
from creditapp.applications.memo.drafts import drafts_for
from creditapp.applications.memo.entries import MemoPoint, Part
from creditapp.applications.memo.trail import audit
from creditapp.applications.models import EDITABLE, Application, MemoEdit
from creditapp.ui.refusals import Conflict, FieldRefused, Refused

LONGEST_TEXT = 6000
MOST_EDITS = 200
OWN_KEY = re.compile(rf"({'|'.join(part for part in Part if part.takes_own_entries)})\.own-[0-9a-f]{{12}}")

LOCKED = _("The memo is locked from submission on. Take the application back to change it.")
OVERTAKEN = _("A colleague has changed this point since you opened it, or its figures have changed.")
NO_SUCH_ENTRY = _("The memo has no such point.")
FIXED = _("A rule that is not met, or a red flag, can be neither struck nor reworded.")
NOT_HERE = _("This part of the memo has no such field.")
TOO_LONG = _("The memo cannot take any more points.")


@dataclass(frozen=True)
class Wording:
    """All that a person can say in one entry. Its draft, in either language, is no rewording."""

    text: str = ""
    reply: str = ""
    struck: bool = False
    outcome: Recommendation | None = None
    limit: Decimal | None = None


def wording_of(entry: MemoPoint) -> Wording:
    if entry.part is Part.COVENANTS:
        return Wording(limit=entry.covenant.limit if entry.covenant else None)
    return Wording(entry.own_text or str(entry.draft or ""), entry.reply, entry.struck, entry.outcome)


def new_entry(part: Part) -> MemoPoint:
    return MemoPoint(f"{part}.own-{uuid4().hex[:12]}")


def draft_at(application: Application, key: str) -> MemoPoint:
    """An empty one for a person's own point."""
    if draft := next((one for one in drafts_for(require_dossier(application)) if one.key == key), None):
        return draft
    if OWN_KEY.fullmatch(key) or ("\0" not in key and application.memo_edits.filter(key=key).exists()):
        return MemoPoint(key)
    raise FieldRefused("key", NO_SUCH_ENTRY)


def entry_at(application: Application, draft: MemoPoint) -> MemoPoint:
    return edited(draft, application.memo_edits.filter(key=draft.key).first())


@transaction.atomic
def write(
    by: User,
    application: Application,
    draft: MemoPoint,
    wording: Wording,
    *,
    seen: str,
    is_checked: bool = False,
    is_typing: bool = False,
) -> MemoPoint:
    """`seen` is the entry's version as it was read. `is_checked` says that its words hold for today's figures."""
    require(by, Ability.PREPARE)
    # Takes the application's lock, so that writers and a submission go in turn.
    if not Application.objects.filter(pk=application.pk, state__in=EDITABLE).update(version=F("version")):
        raise Refused(LOCKED)
    edit = application.memo_edits.filter(key=draft.key).first()
    before = edited(draft, edit)
    if seen != version_of(before):
        raise Conflict(OVERTAKEN)
    _check(draft, wording)
    own = _own_part(draft, wording)
    if own == _own_part(draft, wording_of(before)) and not (is_checked and before.needs_check):
        if edit and not is_typing:
            audit(edit)
        return before
    if edit is None and application.memo_edits.count() >= MOST_EDITS:
        raise Refused(TOO_LONG)
    if edit and edit.changed_by != by:
        audit(edit)
    edit = edit or MemoEdit(application=application, key=draft.key)
    # Writing a mitigant says nothing for the old figures in the sentence beside it.
    if is_checked or not own.text or own.text != edit.text or not before.needs_check:
        edit.basis_data, edit.carried_from = draft.basis and dump(draft.basis), ""
    edit.text, edit.reply, edit.struck = own.text, own.reply, own.struck
    edit.limit_text = "" if own.limit is None else f"{own.limit:f}"
    edit.outcome, edit.changed_by, edit.revision = own.outcome or "", by, edit.revision + 1
    edit.save()
    application.preparers.add(by)
    if not is_typing:
        audit(edit, is_checked=is_checked)
    return edited(draft, edit)


def _check(draft: MemoPoint, wording: Wording) -> None:
    part = draft.part
    misplaced = {
        "text": wording.text and part is Part.COVENANTS,
        "reply": wording.reply and not part.takes_replies,
        "struck": wording.struck and part in (Part.RECOMMENDATION, Part.COVENANTS),
        "outcome": wording.outcome and part is not Part.RECOMMENDATION,
        "limit": wording.limit is not None and part is not Part.COVENANTS,
    }
    for field, is_misplaced in misplaced.items():
        if is_misplaced:
            raise FieldRefused(field, NOT_HERE)
    if draft.is_fixed and (wording.struck or not _is_draft(draft, wording.text)):
        raise FieldRefused("struck" if wording.struck else "text", FIXED)
    if wording.limit is not None:
        Covenant(metric_of(draft), wording.limit)


def _own_part(draft: MemoPoint, wording: Wording) -> Wording:
    """How the wording differs from the draft. To empty a draft is to strike it."""
    if draft.part is Part.COVENANTS:
        proposed = draft.covenant.limit if draft.covenant else None
        return Wording() if wording.limit == proposed else Wording(struck=wording.limit is None, limit=wording.limit)
    text = _tidy(wording.text)
    return replace(
        wording,
        text="" if _is_draft(draft, text) else text,
        reply=_tidy(wording.reply),
        struck=wording.struck or bool(draft.draft and not text),
    )


def _is_draft(draft: MemoPoint, text: str) -> bool:
    return draft.draft is not None and text.split() in (draft.draft.en.split(), draft.draft.cs.split())


def _tidy(text: str) -> str:
    return "\n".join(text.strip().splitlines())
