"""The analyst's account of the client in a review. It starts from the company's last decided memo."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.text import day
from creditapp.applications.memo.entries import Memo, Part
from creditapp.applications.models import Decision
from creditapp.applications.verdict.blocks import ProseBlock
from creditapp.companies.models import Company
from creditapp.reviews.models import ReviewDecision
from creditapp.reviews.rulings import MEMO_PARTS, ReviewPoint


def last_memo(company: Company) -> tuple[ReviewPoint, ...]:
    """Of an application or a review, whichever was decided later. Every point is dated."""
    decisions = Decision.objects.filter(application__company=company, memo_data__isnull=False)
    reviews = ReviewDecision.objects.filter(review__loan__company=company).only("proposal_data", "decided_at")
    decision = decisions.only("memo_data", "decided_at").order_by("decided_at").last()
    review = next((each for each in reviews if each.proposal.memo), None)
    if review and not (decision and decision.decided_at > review.decided_at):
        on = timezone.localdate(review.decided_at)
        return tuple(replace(point, written_on=point.written_on or on) for point in review.proposal.memo)
    if decision and decision.memo:
        return points_in(dict(_lasting_words(decision.memo)), timezone.localdate(decision.decided_at))
    return ()


def _lasting_words(memo: Memo) -> Iterator[tuple[Part, str]]:
    """What the analyst wrote or answered, and what the report says of the company. Other drafts quote old figures."""
    for part in MEMO_PARTS:
        is_quoted = part in (Part.BUSINESS, Part.OWNERS)
        kept = [entry for entry in memo.printed(part) if is_quoted or entry.own_text or entry.reply]
        yield part, "\n".join(" – ".join(filter(None, (str(entry.words), entry.reply))) for entry in kept)


def points_in(typed: Mapping[Part, str], written_on: date | None = None) -> tuple[ReviewPoint, ...]:
    lines = ((part, line.strip()) for part in MEMO_PARTS for line in typed.get(part, "").splitlines())
    return tuple(ReviewPoint(part, line, written_on) for part, line in lines if line)


def as_typed(memo: Sequence[ReviewPoint]) -> dict[Part, str]:
    return {part: "\n".join(point.text for point in memo if point.part is part) for part in MEMO_PARTS}


def dated_by(earlier: Sequence[ReviewPoint], memo: Sequence[ReviewPoint]) -> tuple[ReviewPoint, ...]:
    """A point that is taken over word for word keeps its date, so that nobody reads its figures as today's."""
    dates = {point.text: point.written_on for point in earlier}
    return tuple(replace(point, written_on=dates.get(point.text)) for point in memo)


def memo_blocks(memo: Sequence[ReviewPoint]) -> list[ProseBlock]:
    blocks = (ProseBlock(str(part.label), [_shown(one) for one in memo if one.part is part]) for part in MEMO_PARTS)
    return [block for block in blocks if block.paragraphs]


def _shown(point: ReviewPoint) -> str:
    if point.written_on is None:
        return point.text
    return _("%(words)s (as written on %(day)s)") % {"words": point.text, "day": day(point.written_on)}
