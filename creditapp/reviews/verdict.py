"""A review's verdict, set as that of an application is."""

import hashlib
from collections.abc import Iterable

from django.utils import timezone, translation
from django.utils.translation import gettext as _

from analysis.lending.units import ZERO, crowns
from analysis.text import day
from creditapp.applications.memo.entries import Part
from creditapp.applications.verdict.blocks import Block, KeyFigure, ProseBlock, TableBlock, sentences
from creditapp.applications.verdict.document import FrontPage, VerdictDocument, VerdictSection
from creditapp.applications.verdict.parts import exposure as exposure_blocks
from creditapp.applications.verdict.parts.recommendation import terms
from creditapp.applications.verdict.pdf import render
from creditapp.applications.verdict.shortening import ROOMS, fitted, shortened
from creditapp.exposure.totals import Exposure
from creditapp.reviews import changes
from creditapp.reviews.dossier import ReviewDossier
from creditapp.reviews.memo import memo_blocks
from creditapp.reviews.models import ReviewDecision
from creditapp.reviews.rulings import ReviewOutcome, Ruling

LONGEST_DESCRIPTION = 240


def fingerprint_of(dossier: ReviewDossier) -> str:
    """Of all that the page shows an approver, at this step of the review."""
    with translation.override("en"):
        read = (
            *(dossier.version, dossier.policy.number, dossier.committed, dossier.exposure, list(dossier.caveats())),
            *(changes.key_figures(dossier), changes.findings(dossier), changes.figures(dossier)),
            changes.since_last_decision(dossier),
        )
    return hashlib.sha256(repr(read).encode()).hexdigest()


def verdict_pdf(dossier: ReviewDossier, decision: ReviewDecision, language: str) -> bytes:
    with translation.override(language):
        footer = _("Credit policy version %(number)s. A person decides; the program gives no legal advice.")
        grounds = _grounds(dossier, decision)
        sections = [
            VerdictSection(_("Page one in full"), grounds, only_if_shortened=True),
            VerdictSection(_("Covenants"), [*changes.new_covenants(decision.ruling, dossier.covenants)]),
            VerdictSection(_("The analyst's memo"), [*memo_blocks(decision.proposal.memo)]),
            VerdictSection(_("Since the last decision"), _printable(changes.since_last_decision(dossier))),
            VerdictSection(_("The bank's exposure"), exposure_blocks.details(decision.exposure)),
        ]
        document = VerdictDocument(
            language=language,
            title=_("Annual review"),
            reference=dossier.loan.reference,
            watermark="",
            footer=footer % {"number": dossier.policy.number},
            front=_front_page(dossier, decision, grounds),
            sections=[section for section in sections if section.blocks],
        )
    return render(document, decision.decided_at)


def exposure_table(exposure: Exposure) -> TableBlock:
    return exposure_blocks.before_and_after(exposure, {_("Reduction"): -exposure.released} if exposure.released else {})


def next_step(ruling: Ruling) -> str:
    words = _("To be repaid by %(day)s") if ruling.outcome is ReviewOutcome.EXIT else _("Next review by %(day)s")
    return words % {"day": day(ruling.next_review_on)} if ruling.next_review_on else ""


def _printable(tables: Iterable[TableBlock]) -> list[Block]:
    return [one if one.rows else ProseBlock(one.heading, [one.conclusion]) for one in tables]


def _grounds(dossier: ReviewDossier, decision: ReviewDecision) -> list[ProseBlock]:
    parts = [
        ProseBlock(_("Reasons"), [decision.ruling.reasons]),
        ProseBlock(_("The analyst's assessment"), [decision.proposal.reasons]),
        ProseBlock(_("Where the borrower stands"), items=changes.findings(dossier)),
    ]
    if (covenants := decision.ruling.covenants) is not None:
        agreed = " · ".join(str(covenant.wording) for covenant in covenants)
        parts.append(ProseBlock(_("Change of covenants"), [agreed or _("All are lifted.")]))
    return [part for part in parts if part.paragraphs or part.items]


def _front_page(dossier: ReviewDossier, decision: ReviewDecision, grounds: list[ProseBlock]) -> FrontPage:
    company, ruling, proposal = dossier.company, decision.ruling, decision.proposal
    identification = [
        company.ico and f"{_('IČO')} {company.ico}",
        company.seat,
        company.activity and company.activity.label,
    ]
    proposed = str(proposal.outcome.label)
    if proposal.reduced_to:
        left = crowns(sum(proposal.amounts_after(decision.committed), ZERO))
        proposed = _("Reduce to %(amount)s") % {"amount": left}
    # Changed ones are among the grounds.
    kept = dossier.covenants if ruling.covenants is None else ()
    covenants = terms((), kept, "", _("Covenants from now on"))
    notices = list(dossier.caveats())
    if len(people := list(dossier.contributors())) > decision.review.preparers.count():
        names = ", ".join(map(str, people))
        notices.append(_("Prepared it, or supplied or changed its inputs: %(people)s.") % {"people": names})
    if not dossier.policy.four_eyes:
        notices.append(_("The bank has switched the four-eyes rule off: one person may both prepare and decide."))
    return FrontPage(
        borrower=company.name,
        identification=" · ".join(str(part) for part in identification if part),
        dated=str(day(timezone.localdate(decision.decided_at))),
        outcome=KeyFigure(_("Decision"), str(ruling.outcome.label), tone=ruling.outcome.tone),
        beside_outcome=[next_step(ruling)],
        recommendations=[KeyFigure(_("The analyst's proposal"), proposed, tone=proposal.outcome.tone)],
        figures=changes.key_figures(dossier),
        request=changes.facilities(dossier.loan, decision.committed, ruling.amounts_after(decision.committed)),
        exposure=exposure_blocks.in_brief(exposure_table(decision.exposure)),
        parts=[[*(fitted(part, room, room.conditions) for part in grounds), *covenants] for room in ROOMS],
        client=_client(proposal),
        outline=changes.figures(dossier),
        notices=notices,
        signatures=_signatures(decision),
    )


def _client(proposal: Ruling) -> ProseBlock | None:
    headings = [str(part.label) for part in (Part.BUSINESS, Part.OWNERS, Part.SUMMARY)]
    told = (sentences(block.paragraphs) for block in memo_blocks(proposal.memo) if block.heading in headings)
    paragraphs = [shortened(words, LONGEST_DESCRIPTION) for words in told]
    return ProseBlock(_("The client"), paragraphs) if paragraphs else None


def _signatures(decision: ReviewDecision) -> list[KeyFigure]:
    review, by, moment = decision.review, decision.decided_by, timezone.localtime(decision.decided_at)
    preparers = ", ".join(map(str, review.preparers.order_by("pk")))
    return [
        KeyFigure(_("Prepared by"), preparers, str(day(timezone.localdate(review.submitted_at)))),
        KeyFigure(_("Decided by"), str(by), f"{by.get_role_display().lower()}, {day(moment.date())} {moment:%H:%M}"),
    ]
