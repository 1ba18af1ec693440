from dataclasses import replace

from django.http import Http404, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe

from analysis.text import RefusedField, RefusedInput
from creditapp.accounts.permissions import Ability, UserRequest, may, needs
from creditapp.applications.forms.memo import EntryForm
from creditapp.applications.memo import writing
from creditapp.applications.memo.current import memo_for, version_of
from creditapp.applications.memo.entries import MemoPoint, Part
from creditapp.applications.models import Application
from creditapp.applications.verdict.parts import memo as memo_part
from creditapp.applications.views.pages import application_for, page
from creditapp.ui.refusals import Conflict, refusal_shown_on

ADVICE = {
    Part.RISKS: _("Page one shows the first few: red flags, then your own risks, then the program's."),
    Part.RULES: _("These always reach the committee. Say what makes up for each."),
    Part.CONDITIONS: _("The approver starts from these, and also sees those of the policy that you strike."),
    Part.COVENANTS: _("Leave empty those you do not want."),
    Part.QUESTIONS: _("Your own to-do list. It does not go into the verdict."),
}


@require_safe
def show(request: UserRequest, application_id: int) -> HttpResponse:
    return _page(request, application_for(request.user, application_id))


def _page(request: UserRequest, application: Application, refused: EntryForm | None = None) -> HttpResponse:
    memo = memo_for(application)
    if memo is None:
        return page(request, application, "memo")
    if not (application.is_editable and may(request.user, Ability.PREPARE)):
        blocks = [*memo_part.argument(memo), *memo_part.proposal(memo), *memo_part.answers(memo)]
        return page(request, application, "memo", memo=memo, blocks=blocks, refused=refused)
    parts = []
    for part in Part:
        entries = [*memo.of(part), *([writing.new_entry(part)] if part.takes_own_entries else [])]
        forms = {entry.key: EntryForm(None, entry) for entry in entries}
        if refused and refused.entry.part is part:
            forms[refused.entry.key] = refused
        parts.append((part, ADVICE.get(part), list(forms.values())))
    return page(request, application, "memo", memo=memo, parts=parts)


@require_POST
@needs(Ability.PREPARE)
def save(request: UserRequest, application_id: int) -> HttpResponse:
    """memo.js gets JSON; a button gets the page."""
    application = application_for(request.user, application_id)
    try:
        draft = writing.draft_at(application, request.GET.get("entry", ""))
    except RefusedField:
        raise Http404 from None
    except RefusedInput:
        return redirect("applications:memo", application.pk)
    form, saved, is_overtaken = EntryForm(request.POST, writing.entry_at(application, draft)), None, False
    if form.is_valid():
        with refusal_shown_on(form):
            try:
                saved = _write(request, application, draft, form)
            except Conflict:
                is_overtaken = True
                raise
    if request.headers.get("Accept") == "application/json":
        return _answer(request, application, form, saved, is_overtaken=is_overtaken)
    if saved:
        response = redirect("applications:memo", application.pk)
        response["Location"] += f"#{draft.part}"
        return response
    form.theirs = _in_words(form.entry) if is_overtaken else ""
    return _page(request, application, form)


def _write(request: UserRequest, application: Application, draft: MemoPoint, form: EntryForm) -> MemoPoint:
    action, wording = request.POST.get("action"), form.wording
    if action == "restore":
        wording = replace(writing.wording_of(draft), reply=wording.reply)
    seen, is_checked, is_typing = request.POST.get("seen", ""), action == "check", action == "type"
    return writing.write(
        request.user, application, draft, wording, seen=seen, is_checked=is_checked, is_typing=is_typing
    )


def _answer(
    request: UserRequest, application: Application, form: EntryForm, saved: MemoPoint | None, *, is_overtaken: bool
) -> JsonResponse:
    if saved is None:
        refusal = {"error": " ".join(str(error) for errors in form.errors.values() for error in errors)}
        if is_overtaken:
            refusal |= {"theirs": _in_words(form.entry), "version": form.version}
        return JsonResponse(refusal, status=409 if is_overtaken else 400)
    answer = {"version": version_of(saved), "needs_check": saved.needs_check, "is_reworded": saved.is_reworded}
    if form.is_new and saved.own_text:
        context = {"application": application, "form": EntryForm(None, writing.new_entry(saved.part))}
        answer["next"] = render_to_string("applications/memo_entry.html", context, request)
    return JsonResponse(answer)


def _in_words(entry: MemoPoint) -> str:
    said = (entry.outcome and entry.outcome.label, entry.words, entry.reply)
    words = " · ".join(str(part) for part in said if part) or "–"
    return f"{words} ({entry.changed_by})" if entry.changed_by else words
