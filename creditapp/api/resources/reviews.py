from io import BytesIO

from django.db.models import QuerySet
from django.http import FileResponse, Http404
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from rest_framework.serializers import (
    CharField,
    ChoiceField,
    DateField,
    DateTimeField,
    IntegerField,
    ListField,
    SerializerMethodField,
    ValidationError,
)

from analysis.lending import Frequency, Loan, LoanProduct, Repayment
from creditapp.accounts.permissions import Ability
from creditapp.api.operations import Call, operation
from creditapp.api.resources.appraisal_shapes import CovenantSerializer
from creditapp.api.resources.decisions import covenants_from
from creditapp.api.resources.exposure import ExposureSerializer
from creditapp.api.resources.watch_list import WatchedLoanSerializer
from creditapp.api.shapes import OPTIONAL, ExactNumber, Fields, Rate, Shape, Values, Whole, one_of, shape, texts
from creditapp.companies.access import company_for, record_for
from creditapp.monitoring.models import WatchedLoan
from creditapp.reviews import changes, workflow
from creditapp.reviews.dossier import ReviewDossier
from creditapp.reviews.memo import last_memo, points_in
from creditapp.reviews.models import Review, ReviewDecision, decision_for, decisions_on
from creditapp.reviews.registering import (
    IRREGULAR,
    LONGEST_CONTRACT,
    Registration,
    correct_facility,
    is_registered,
    register_facility,
    registration_of,
)
from creditapp.reviews.rulings import LONGEST_MEMO_PART, LONGEST_REASONS, MEMO_PARTS, ReviewOutcome, Ruling
from creditapp.reviews.verdict import fingerprint_of
from creditapp.ui.record_forms import values_of


class RegistrationSerializer(Shape):
    """Amounts are in crowns."""

    contract = CharField(max_length=LONGEST_CONTRACT, help_text="It becomes the loan's `reference`.")
    product = one_of(LoanProduct)
    amount = ExactNumber()
    rate = Rate()
    start = DateField()
    months = Whole()
    repayment = one_of(Repayment, default=Repayment.ANNUITY, help_text="Not `manual` or `progressive`.")
    frequency = one_of(Frequency, default=Frequency.MONTHLY)
    grace_months = Whole(default=0)
    covenants = CovenantSerializer(many=True, required=False)
    decided_on = DateField(help_text="Of its approval or latest review; if left out, `start`.", **OPTIONAL)
    review_on = DateField(help_text="If left out, a year after `decided_on`.", **OPTIONAL)
    debt = Whole(help_text="Its id in the register of debts; if left out, it is added there.", **OPTIONAL)


_RULING: Fields = {
    "outcome": one_of(ReviewOutcome),
    "reasons": CharField(max_length=LONGEST_REASONS),
    "next_review_on": DateField(help_text="A year on if left out. An exit is to be repaid by then.", **OPTIONAL),
    "reduced_to": ListField(
        child=ExactNumber(allow_null=True), required=False, help_text="For each facility; null leaves it."
    ),
    "covenants": CovenantSerializer(many=True, help_text="All that are to hold; null leaves them.", **OPTIONAL),
}
_VERSION = "That of the review that you read."
_POINT: Fields = {
    "part": ChoiceField([part.value for part in MEMO_PARTS]),
    "text": CharField(max_length=LONGEST_MEMO_PART),
    "written_on": DateField(help_text="Of a paragraph taken over unchanged; the program sets it.", **OPTIONAL),
}
ReviewPointSerializer = shape("ReviewPoint", _POINT)
_PROPOSAL: Fields = {**_RULING, "memo": ReviewPointSerializer(many=True, required=False)}
RulingSerializer, ProposalSerializer = shape("ReviewRuling", _RULING), shape("ReviewProposal", _PROPOSAL)
NewProposal = shape("NewReviewProposal", {**_PROPOSAL, "version": Whole(help_text=_VERSION)})
NewRuling = shape("NewReviewDecision", {**_RULING, "seen": CharField(help_text="The `fingerprint` that you read.")})
ReviewReturn = shape("ReviewReturn", {"remark": CharField(max_length=6000), "version": Whole(help_text=_VERSION)})


class ChangeTableSerializer(Shape):
    """For people, as the page and the verdict print it."""

    heading = CharField()
    columns = texts()
    rows = ListField(child=texts())
    note = CharField()


class OpenReviewSerializer(Shape):
    version = IntegerField()
    fingerprint = CharField()
    state = one_of(Review.State, allow_null=True, help_text="Null before a proposal.")
    proposal = ProposalSerializer(allow_null=True)
    last_memo = ReviewPointSerializer(many=True, help_text="The company's last decided one, to start `memo` from.")
    covenants = CovenantSerializer(many=True, help_text="Those in force.")
    remark = CharField(help_text="Why it was returned.")
    committed = ListField(child=ExactNumber(), help_text="Of each facility today, in crowns.")
    last_decided_on = DateField()
    grade_then = CharField(allow_null=True)
    grade_now = CharField(allow_null=True)
    findings = texts()
    changes = ChangeTableSerializer(many=True)
    exposure = ExposureSerializer()


class ReviewDecisionSerializer(Shape):
    id = IntegerField(source="review_id")
    loan = IntegerField(source="review.loan_id")
    ruling = RulingSerializer()
    proposal = ProposalSerializer()
    committed = ListField(child=ExactNumber(), help_text="Of each facility before the decision.")
    policy_version = IntegerField(source="policy.number")
    decided_by = CharField(source="decided_by.username")
    decided_at = DateTimeField()
    verdict_sha256 = SerializerMethodField(help_text="Of the frozen PDF, by language.")

    def get_verdict_sha256(self, decision: ReviewDecision) -> dict[str, str]:
        return dict(decision.files.values_list("language", "sha256"))


@operation(takes=RegistrationSerializer, gives=WatchedLoanSerializer, needs=Ability.PREPARE, status=201)
def create_facility(call: Call, company_id: int) -> WatchedLoan:
    """Register a facility that the bank granted earlier or in another system"""
    return register_facility(call.by, company_for(call.by, company_id), _registration(call.given))


@operation(gives=RegistrationSerializer)
def get_registration(call: Call, loan_id: int) -> Values:
    """Read the terms with which a facility was registered"""
    loan = _loan_for(call, loan_id)
    if not is_registered(loan):
        raise Http404
    registered = registration_of(loan)
    return values_of(registered.loan) | values_of(registered)


@operation(takes=RegistrationSerializer, gives=WatchedLoanSerializer, needs=Ability.PREPARE)
def correct_registration(call: Call, loan_id: int) -> WatchedLoan:
    """Correct a registered facility, until it is first reviewed"""
    return correct_facility(call.by, _loan_for(call, loan_id), _registration(call.given))


def _registration(given: Values) -> Registration:
    if given["repayment"] in IRREGULAR:
        raise ValidationError({"repayment": [_("Give today's balance and the term left instead.")]})
    kinds = (LoanProduct(given["product"]), Repayment(given["repayment"]), Frequency(given["frequency"]))
    loan = Loan(given["amount"], given["rate"], given["months"], given["start"], *kinds, given["grace_months"])
    optional = (given.get(name) for name in ("decided_on", "review_on", "debt"))
    return Registration(given["contract"], loan, covenants_from(given.get("covenants", [])), *optional)


@operation(gives=OpenReviewSerializer)
def get_review(call: Call, loan_id: int) -> Values:
    """Read what has changed since a loan's last decision, with the proposal if there is one"""
    return _described(call, _loan_for(call, loan_id))


@operation(takes=NewProposal, gives=OpenReviewSerializer, needs=Ability.PREPARE)
def propose_review(call: Call, loan_id: int) -> Values:
    """Submit a review's proposal for a decision, in place of any that is open"""
    loan = _loan_for(call, loan_id)
    workflow.propose(call.by, loan, _ruling(call.given), version=call.given["version"])
    return _described(call, loan)


@operation(takes=ReviewReturn, gives=OpenReviewSerializer, needs=Ability.DECIDE)
def return_review(call: Call, loan_id: int) -> Values:
    """Return a review to the analyst"""
    loan = _loan_for(call, loan_id)
    workflow.send_back(call.by, loan, call.given["remark"], version=call.given["version"])
    return _described(call, loan)


@operation(filters={}, gives=ReviewDecisionSerializer)
def list_review_decisions(call: Call, loan_id: int) -> QuerySet[ReviewDecision]:
    """List a loan's decided reviews, the latest first"""
    return decisions_on(_loan_for(call, loan_id))


@operation(takes=NewRuling, gives=ReviewDecisionSerializer, needs=Ability.DECIDE, status=201)
def decide_review(call: Call, loan_id: int) -> ReviewDecision:
    """Decide a submitted review, which freezes its verdict and sets the next review"""
    return workflow.decide(call.by, _loan_for(call, loan_id), _ruling(call.given), seen=call.given["seen"])


@operation(gives="application/pdf")
def download_review_verdict(call: Call, review_id: int) -> FileResponse:
    """Download a review's frozen verdict as PDF"""
    name, content = workflow.download_verdict(call.by, decision_for(call.by, review_id), get_language())
    return FileResponse(BytesIO(content), as_attachment=True, filename=name)


def _loan_for(call: Call, loan_id: int) -> WatchedLoan:
    return record_for(call.by, WatchedLoan.objects.all(), loan_id)


def _ruling(given: Values) -> Ruling:
    reduced_to, sent = tuple(given.get("reduced_to", ())), given.get("memo", ())
    covenants = None if given.get("covenants") is None else covenants_from(given["covenants"])
    memo = points_in({part: "\n".join(one["text"] for one in sent if one["part"] == part) for part in MEMO_PARTS})
    outcome = ReviewOutcome(given["outcome"])
    return Ruling(outcome, given["reasons"], given.get("next_review_on"), reduced_to, covenants, memo)


def _described(call: Call, loan: WatchedLoan) -> Values:
    dossier = ReviewDossier(loan.pk)
    review = dossier.review
    tables = [
        {
            "heading": table.heading,
            "columns": [column.heading for column in table.columns],
            "rows": [[cell.text for cell in row.cells] for row in table.rows],
            "note": table.note or table.conclusion,
        }
        for table in (changes.figures(dossier), *changes.since_last_decision(dossier))
    ]
    return {
        "version": dossier.version,
        "fingerprint": fingerprint_of(dossier),
        "state": review and review.state,
        "proposal": review and review.proposal,
        "last_memo": last_memo(dossier.company),
        "covenants": dossier.covenants,
        "remark": review.remark if review else "",
        "committed": dossier.committed,
        "last_decided_on": dossier.last.on,
        "grade_then": dossier.last.grade,
        "grade_now": dossier.grade,
        "findings": [*(finding.text for finding in changes.findings(dossier)), *dossier.caveats()],
        "changes": tables,
        "exposure": (dossier.exposure_after(review.proposal) if review else dossier.exposure).seen_by(call.by),
    }
