"""What the notes and the auditor's report state, and searching a company's documents."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema_field
from rest_framework.serializers import BooleanField, CharField, DateField, DateTimeField, IntegerField, ListField

from analysis.notes import Fact, FactKey, ListedLoanKind, PassageTopic, ReportPart
from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.shapes import ExactNumber, Rate, Shape, Values, Whole, one_of, optional_text, texts
from creditapp.companies.access import company_for
from creditapp.filings.entry_rules import END_VALIDATORS
from creditapp.notes import loans, reading, reviewing
from creditapp.notes.access import report_for
from creditapp.notes.checklist import Audit, audit_at, checklists
from creditapp.notes.entries import FactEntry, FactState
from creditapp.notes.reports import ReadingState, Report, reports_of, searched_reports
from creditapp.notes.search import LONGEST_QUERY, Hit, search


@extend_schema_field({"oneOf": [{"type": "number"}, {"type": "string"}]})
class FactValue(ExactNumber):
    def __init__(self, **options: Any) -> None:
        about = "A number, in thousands if it is an amount; `yes` or `no`; the kind of opinion; or a company's name."
        super().__init__(help_text=about, **options)

    def to_internal_value(self, data: object) -> Any:
        return CharField().run_validation(data) if isinstance(data, str) else super().to_internal_value(data)

    def to_representation(self, value: Any) -> Any:
        return super().to_representation(value) if isinstance(value, Decimal) else str(value)


class CheckSerializer(Shape):
    passed = BooleanField()
    message = CharField()


class StatedFactSerializer(Shape):
    value = FactValue(allow_null=True)
    page = IntegerField(allow_null=True)
    box = ListField(child=ExactNumber(), allow_null=True, help_text="Left, top, right, bottom: fractions of the page.")
    quote = CharField()
    check = CheckSerializer(allow_null=True, help_text="Against the statements.")


class FactReviewSerializer(StatedFactSerializer):
    reason = CharField()
    reviewed_by = CharField()
    reviewed_at = DateTimeField()


class FactSerializer(Shape):
    key = one_of(FactKey)
    state = one_of(FactState)
    value = FactValue(allow_null=True)
    page = IntegerField(allow_null=True)
    adverse = BooleanField()
    counts = BooleanField(help_text="Whether the analysis uses it.")
    found = StatedFactSerializer(
        allow_null=True, help_text="What the program read. Without a value, a passage to read."
    )
    review = FactReviewSerializer(allow_null=True, help_text="What a person confirmed, typed or dismissed.")
    fingerprint = CharField(help_text="Send it as `seen`.")


class ListedLoanSerializer(Shape):
    lender = CharField()
    kind = one_of(ListedLoanKind)
    balance = ExactNumber(allow_null=True, help_text="In thousands, like the other amounts.")
    limit = ExactNumber(allow_null=True)
    due_in_year = ExactNumber(allow_null=True)
    rate = Rate(allow_null=True)
    maturity = DateField(allow_null=True)
    page = IntegerField(allow_null=True)


class PassageSerializer(Shape):
    topic = one_of(PassageTopic)
    text = CharField()
    page = IntegerField(allow_null=True)


class DocumentNotesSerializer(Shape):
    document = IntegerField()
    name = CharField()
    state = one_of(ReadingState)
    pages = IntegerField(allow_null=True)
    pages_read = IntegerField()
    end = DateField(allow_null=True, help_text="Of the period that it is for.")
    audit = one_of(Audit, allow_null=True, help_text="Of that period, by all its documents.")
    parts = ListField(child=one_of(ReportPart))
    facts = FactSerializer(many=True, help_text="One for every key, found or not.")
    loans = ListedLoanSerializer(many=True)
    loans_check = CheckSerializer(allow_null=True)
    passages = PassageSerializer(many=True)


class SeenFactSerializer(Shape):
    seen = CharField(allow_blank=True, help_text="The fact's `fingerprint`, as it was read.")


class DismissalSerializer(SeenFactSerializer):
    reason = optional_text(reviewing.LONGEST_REASON)


class StatedValueSerializer(DismissalSerializer):
    value = FactValue()
    page = Whole(1, required=False)


class NotesPeriodSerializer(Shape):
    end = DateField(validators=list(END_VALIDATORS))


class LoansToTakeSerializer(Shape):
    version = Whole(help_text="Of the register of debts, whose loans these replace.")


class HitSerializer(Shape):
    document = IntegerField(source="report.document.pk")
    name = CharField(source="report.document.name")
    end = DateField(source="report.end", allow_null=True)
    page = IntegerField()
    excerpt = CharField(source="excerpt_text")
    matches = texts(help_text="The words of the excerpt that were searched for.")


@operation(filters={}, gives=DocumentNotesSerializer)
def list_notes(call: Call, company_id: int) -> list[Values]:
    """List what each of a company's documents states in its notes, the newest period first"""
    reports = reports_of(company_for(call.by, company_id))
    return [_described(report, reports) for report in reports]


@operation(needs=Ability.PREPARE)
def read_notes(call: Call, company_id: int) -> None:
    """Read the notes of documents that are `unread` or `failed`

    A new document is read without being asked.
    """
    reading.start_reading(call.by, company_for(call.by, company_id))


@operation(gives=DocumentNotesSerializer)
def get_notes(call: Call, document_id: int) -> Values:
    """Read what one document states in its notes"""
    report = report_for(call.by, document_id)
    return _described(report, reports_of(report.company))


@operation(takes=NotesPeriodSerializer, gives=DocumentNotesSerializer, needs=Ability.PREPARE)
def choose_notes_period(call: Call, document_id: int) -> Values:
    """Say which period a document without statements is for"""
    reviewing.choose_period(call.by, report_for(call.by, document_id).document, call.given["end"])
    return dict(get_notes.run(call, document_id))


@operation(takes=SeenFactSerializer, gives=FactSerializer, needs=Ability.PREPARE)
def confirm_fact(call: Call, document_id: int, fact: str) -> Values:
    """Confirm a fact as it was found"""
    return _review(reviewing.confirm_fact, call, document_id, fact)


@operation(takes=StatedValueSerializer, gives=FactSerializer, needs=Ability.PREPARE)
def state_fact(call: Call, document_id: int, fact: str) -> Values:
    """Correct a fact, or enter one that was not found

    Changing one that counts against the borrower needs a reason.
    """
    call.given.setdefault("page", None)
    return _review(reviewing.state_fact, call, document_id, fact)


@operation(takes=DismissalSerializer, gives=FactSerializer, needs=Ability.PREPARE)
def dismiss_fact(call: Call, document_id: int, fact: str) -> Values:
    """Dismiss a fact

    One that counts against the borrower needs a reason.
    """
    return _review(reviewing.dismiss_fact, call, document_id, fact)


@operation(takes=SeenFactSerializer, gives=FactSerializer, needs=Ability.PREPARE)
def reopen_fact(call: Call, document_id: int, fact: str) -> Values:
    """Take back a fact's review"""
    return _review(reviewing.reopen_fact, call, document_id, fact)


@operation(takes=LoansToTakeSerializer, needs=Ability.PREPARE)
def take_listed_loans(call: Call, document_id: int) -> None:
    """Put the loans that a document lists into the register of debts"""
    loans.take_loans(call.by, report_for(call.by, document_id).document, version=call.given["version"])


@operation(
    filters={"q": CharField(max_length=LONGEST_QUERY, help_text="Words, or phrases in quotation marks.")},
    gives=HitSerializer,
)
def search_documents(call: Call, company_id: int) -> list[Hit]:
    """List the pages of a company's documents that hold all the words

    The attachments of its applications are among them. Accents and case are ignored.
    Pages that have not been read yet are not searched.
    """
    return search(searched_reports(company_for(call.by, company_id)), call.given["q"])


def _review(action: Callable[..., None], call: Call, document_id: int, fact: str) -> Values:
    document = report_for(call.by, document_id).document
    if fact not in list(FactKey):
        raise Http404
    action(call.by, document, FactKey(fact), **call.given)
    return _entry(report_for(call.by, document_id).entries[FactKey(fact)])


def _described(report: Report, reports: list[Report]) -> Values:
    notes = report.notes
    return {
        "document": report.document.pk,
        "name": report.document.name,
        "state": report.state,
        "pages": report.page_count,
        "pages_read": report.pages_read,
        "end": report.end,
        "audit": report.end and audit_at(checklists(reports), report.end),
        "parts": notes.parts,
        "facts": [_entry(entry) for entry in report.entries.values()],
        "loans": [replace(loan, rate=loan.rate and loan.rate / 100) for loan in notes.loans],
        "loans_check": notes.loans_check,
        "passages": notes.passages,
    }


def _entry(entry: FactEntry) -> Values:
    shown, review = _stated(entry.fact) if entry.fact and entry.stands else {}, None
    if entry.review and entry.reviewed:
        who = {"reason": entry.review.reason, "reviewed_by": entry.review.by.username, "reviewed_at": entry.review.at}
        review = _stated(entry.reviewed) | who
    return {
        "key": entry.key,
        "state": entry.state,
        "value": shown.get("value"),
        "page": shown.get("page"),
        "adverse": any(fact.is_adverse for fact in entry.counted),
        "counts": bool(entry.counted),
        "found": entry.found and _stated(entry.found),
        "review": review,
        "fingerprint": entry.fingerprint,
    }


def _stated(fact: Fact) -> Values:
    value = fact.value if fact.amount is None else fact.amount
    return {"value": value, "page": fact.page, "box": fact.box, "quote": fact.quote, "check": fact.check}
