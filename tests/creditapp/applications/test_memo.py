from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from analysis.lending import InsolvencyStatus, Recommendation, Stage
from analysis.notes import PassageTopic
from creditapp.accounts.models import Role, User
from creditapp.applications.authority import why_cannot_decide
from creditapp.applications.dossier import require_dossier
from creditapp.applications.fingerprint import fingerprint_of
from creditapp.applications.memo import writing
from creditapp.applications.memo.current import memo_for, version_of
from creditapp.applications.memo.entries import Part
from creditapp.applications.models import Application
from creditapp.applications.verdict.downloads import download_verdict
from creditapp.applications.verdict.parts.memo import argument
from creditapp.applications.workflow import submit
from creditapp.audit.models import Event
from creditapp.filings.models import Document
from creditapp.notes.current import CitedPassage
from creditapp.registers.actions import enter_status
from creditapp.ui.refusals import Conflict, FieldRefused, Refused
from tests.support import loans, made_up
from tests.support.api import Caller
from tests.support.words import pages_of, words_of

JSON = {"Accept": "application/json"}


def entry(application, key):
    return next(one for one in memo_for(Application.objects.get(pk=application.pk)).entries if one.key == key)


def write(by, application, key, *, is_checked=False, is_typing=False, **changes):
    draft = writing.draft_at(application, key)
    now = writing.entry_at(application, draft)
    wording = replace(writing.wording_of(now), **changes)
    return writing.write(
        by, application, draft, wording, seen=version_of(now), is_checked=is_checked, is_typing=is_typing
    )


def add(by, application, part, **words):
    return write(by, application, writing.new_entry(part).key, **words)


def printed(by, application, language="en"):
    return pages_of(download_verdict(by, Application.objects.get(pk=application.pk), language)[1])


def doubled(company):
    loans.add_statements(company, made_up.scaled(made_up.COMPANY, 200), year=2019)


def test_page_one_is_the_analysts_and_the_questions_stay_off_the_verdict(analyst, draft):
    write(analyst, draft, "business", text="Fires floor tiles.")
    write(analyst, draft, "recommendation", outcome=Recommendation.APPROVE_WITH_CONDITIONS, text="Orders are full.")
    add(analyst, draft, Part.RISKS, text="One buyer takes half.", reply="A five-year contract.")
    add(analyst, draft, Part.QUESTIONS, text="Who owns the kiln?")
    write(analyst, draft, "covenants.current_ratio", limit=Decimal("1.35"))
    strength = memo_for(draft).of(Part.STRENGTHS)[-1]
    write(analyst, draft, strength.key, struck=True)
    first, *rest = printed(analyst, draft)
    for words in ("Fires floor tiles.", "Orders are full.", "half. Mitigant: A five-year contract.", "at least 1.35"):
        assert words in first
    for words in ("Who owns the kiln?", " ".join(strength.draft.en.split()), "316"):
        assert f" {words} " not in " ".join([first, *rest])


def test_the_reports_own_words_are_offered_and_cited_until_reworded(monkeypatch, analyst, draft):
    passage = CitedPassage(PassageTopic.BUSINESS, "Výroba žaluzií.", Document(name="report.pdf"), 3, None)
    table = CitedPassage(PassageTopic.OWNERS, "Jméno Podíl\nVzor a.s. 100 %", Document(name="report.pdf"), 4, None)
    monkeypatch.setattr(
        "creditapp.applications.memo.drafts.memo_passages",
        lambda *_: {PassageTopic.BUSINESS: [table, passage], PassageTopic.OWNERS: [table]},
    )
    assert (entry(draft, "owners").words, entry(draft, "owners").excerpts[0].en) == (
        None,
        f"{table.text} (report.pdf, p. 4)",
    )
    [quoted, *_] = argument(memo_for(draft))
    assert (quoted.paragraphs, quoted.note) == (["Výroba žaluzií."], "Quoted from report.pdf, p. 3.")
    write(analyst, draft, "business", text="Makes blinds.")
    [own, *_] = argument(memo_for(draft))
    assert (own.paragraphs, own.note) == (["Makes blinds."], "")


def test_a_fired_rule_takes_a_mitigant_and_nothing_else(analyst, borrower):
    application = loans.drafted(analyst, borrower, amount=500_000_000)
    for change in ({"struck": True}, {"text": "All is well."}, {"text": ""}):
        with pytest.raises(FieldRefused, match="neither struck nor reworded"):
            write(analyst, application, "rules.cover_minimum", **change)
    assert write(analyst, application, "rules.cover_minimum", reply="The parent pays.").words.en.startswith("Debt")


def test_a_reorganisation_is_said_once_and_heavy_debt_is_one_risk(analyst):
    company = loans.thesis_company("lasselsberger.csv")
    application = loans.drafted(analyst, company, on=date(2013, 6, 30))
    enter_status(analyst, company, InsolvencyStatus(Stage.REORGANISATION))
    assert entry(application, "rules.reorganisation").words.cs.count("eorganizace") == 1
    assert sum("times sustainable EBITDA" in risk.words.en for risk in memo_for(application).of(Part.RISKS)) == 1


def test_the_to_do_list_settles_rules_and_a_covenant_stands_beside_its_figure(analyst, borrower):
    application = loans.drafted(analyst, borrower)
    assert entry(application, "questions.rule-register_check").words.en == "Check the insolvency register."
    # Current assets of 59 million against short-term liabilities of 33.
    assert entry(application, "covenants.current_ratio").figure.en == "In the statements: 1.79"
    enter_status(analyst, borrower, InsolvencyStatus(checked_on=date(2019, 6, 30)))
    assert "questions.rule-register_check" not in {one.key for one in memo_for(application).entries}


def test_a_rewording_is_flagged_when_its_figures_change_until_it_is_checked(analyst, borrower):
    application = loans.drafted(analyst, borrower, on=date(2020, 6, 30))
    assert not write(analyst, application, "repayment", text="EBITDA of 18 million pays it.").is_outdated
    doubled(borrower)
    assert "[Written before the figures changed] EBITDA of 18 million" in printed(analyst, application)[0]
    assert write(analyst, application, "repayment").is_outdated
    assert not write(analyst, application, "repayment", is_checked=True).is_outdated


def test_a_strike_does_not_hide_a_sentence_that_has_changed_since(analyst, borrower):
    application = loans.drafted(analyst, borrower, on=date(2020, 6, 30))
    assert write(analyst, application, "repayment", struck=True).words is None
    doubled(borrower)
    assert "sustainable EBITDA" in entry(application, "repayment").words.en


def test_words_typed_over_a_draft_that_has_changed_are_refused(analyst, borrower):
    application = loans.drafted(analyst, borrower, on=date(2020, 6, 30))
    seen = entry(application, "repayment")
    doubled(borrower)
    draft = writing.draft_at(application, "repayment")
    with pytest.raises(Conflict):
        writing.write(analyst, application, draft, writing.wording_of(seen), seen=version_of(seen))


def test_a_draft_sent_back_in_czech_stays_in_both_languages(analyst, draft):
    offered = entry(draft, "repayment").draft
    write(analyst, draft, "repayment", text="Mine.")
    assert write(analyst, draft, "repayment", text=offered.cs).words == offered


@pytest.mark.postgresql
def test_colleagues_write_side_by_side_and_never_over_each_other(client_of, analyst, draft):
    colleague = User.objects.create_user("colleague", role=Role.APPROVER)
    seen = {key: version_of(entry(draft, key)) for key in ("business", "owners")}

    def typed(user, key, text):
        address = f"{draft.get_absolute_url()}memo/save/?entry={key}"
        return client_of(user).post(address, {"seen": seen[key], "text": text, "action": "type"}, headers=JSON)

    assert typed(analyst, "business", "Tiles.").status_code == 200
    assert typed(colleague, "owners", "Two brothers.").status_code == 200
    late = typed(colleague, "business", "Bricks.")
    assert (late.status_code, late.json()["theirs"]) == (409, "Tiles. (analyst)")
    assert [entry(draft, key).own_text for key in seen] == ["Tiles.", "Two brothers."]
    assert why_cannot_decide(colleague, draft, require_dossier(draft).policy)


def test_a_bad_limit_comes_back_beside_its_field(client_of, analyst, draft):
    key = "covenants.equity_ratio"
    sent = {"seen": version_of(entry(draft, key)), "limit": "140"}
    form = next(
        form
        for _part, _advice, forms in client_of(analyst)
        .post(f"{draft.get_absolute_url()}memo/save/?entry={key}", sent)
        .context["parts"]
        for form in forms
        if form.errors
    )
    assert (list(form.errors), form["limit"].value()) == (["limit"], "140")


def test_the_trail_has_one_entry_for_a_spell_of_typing(analyst, draft):
    for text in ("T", "Til", "Tiles."):
        write(analyst, draft, "business", text=text, is_typing=True)
    submit(analyst, draft)
    assert Event.objects.filter(action="application.memo_changed").count() == 1


def test_the_memo_is_fingerprinted_locked_frozen_and_starts_the_next(client_of, analyst, approver, draft, untypeset):
    unwritten = fingerprint_of(require_dossier(draft))
    write(analyst, draft, "business", text="Fires floor tiles.")
    write(analyst, draft, "recommendation", outcome=Recommendation.DECLINE, text="No guarantee.")
    assert fingerprint_of(require_dossier(draft)) != unwritten
    submit(analyst, draft)
    with pytest.raises(Refused, match="locked"):
        write(analyst, draft, "business", text="Bricks.")
    submitted = memo_for(draft)
    loans.rule(approver, draft, loans.REFUSAL)
    doubled(draft.company)
    assert memo_for(Application.objects.get(pk=draft.pk)) == submitted
    assert "Fires floor tiles." in words_of(client_of(approver).get(f"{draft.get_absolute_url()}memo/"))

    following = loans.drafted(analyst, draft.company, on=date(2020, 6, 30))
    carried = entry(following, "business")
    assert (carried.own_text, carried.carried_from) == ("Fires floor tiles.", draft.reference)
    assert entry(following, "recommendation").outcome is None
    assert not write(analyst, following, "business", is_checked=True).needs_check


def test_the_approver_starts_from_the_memos_terms_and_sees_what_was_struck(client_of, analyst, approver, draft):
    struck = memo_for(draft).of(Part.CONDITIONS)[0]
    write(analyst, draft, struck.key, struck=True)
    add(analyst, draft, Part.CONDITIONS, text="The kiln is insured.")
    write(analyst, draft, "covenants.current_ratio", limit=Decimal("1.35"))
    submit(analyst, draft)
    form = client_of(approver).get(f"{draft.get_absolute_url()}decide/").context["form"]
    assert "The kiln is insured." in form.initial["suggested"]
    assert struck.draft.en in set(form.suggestions) - set(form.initial["suggested"])
    assert form.initial["current_ratio"] == Decimal("1.35")


def test_the_api_reads_and_writes_the_memo(analyst, draft):
    api, address = Caller(analyst), f"applications/{draft.pk}/memo/"
    risk = api.post(address, 201, part="risks", text="One buyer takes half.")
    changed = api.patch(address, key=risk["key"], version=risk["version"], reply="A contract.")
    assert (changed["text"], changed["reply"]) == ("One buyer takes half.", "A contract.")
    api.patch(address, 409, key=risk["key"], version=risk["version"], struck=True)
    api.patch(address, 400, key=risk["key"], version=changed["version"], limit=1)
    api.patch(address, 400, key="nothing", version="0")
    assert changed in api.get(address)["entries"]


def test_the_steps_say_what_is_missing(client_of, analyst, draft):
    def shown():
        return words_of(client_of(analyst).get(f"{draft.get_absolute_url()}memo/"))

    assert "Debts and collateral Existing loans not listed" in shown()
    assert "Memo No recommendation yet" in shown()
    write(analyst, draft, "recommendation", outcome=Recommendation.APPROVE)
    assert "Memo The client is not described" in shown()
