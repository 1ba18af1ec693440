"""What the program offers for each part of a memo."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

from analysis.lending import Appraisal, CovenantMetric, LendingUnit, RuleState
from analysis.lending.units import crowns
from analysis.notes import FactKey, PassageTopic
from analysis.summary.latest import rounded_money
from analysis.summary.narrative import Remark
from analysis.summary.red_flags import RedFlag
from analysis.text import Text
from creditapp.applications.dossier import Dossier
from creditapp.applications.memo.entries import MemoPoint, Part
from creditapp.assessments.headline import has_failed
from creditapp.notes.current import CitedPassage, memo_passages
from creditapp.policy.wording import TONES

# Loans that were signed with these keep them; a new one is offered their like on the lender's figures.
ON_FILED_EBITDA = (CovenantMetric.DEBT_SERVICE_COVER, CovenantMetric.NET_DEBT_TO_EBITDA)
# A weakness about this figure that quotes the red flag's amount says what the flag says, in other words.
FIGURE_OF_FLAG = {
    "heavy_debt": "total_leverage",
    "owner_debt": "total_debt",
    "no_net_worth": "equity",
    "no_sustainable_earnings": "net_total_debt",
    "overdue_payables": "overdue_payables",
    "sales_collapse": "sales",
}
FIGURE = re.compile(r"[−+-]?\d[\d,.]*")
LONGEST_QUOTATION = 200

_OWNED_BY = Text("Its parent company is {name}.", "Mateřskou společností je {name}.")
_REPAID_FROM_EARNINGS = Text(
    "Operations: sustainable EBITDA of {ebitda} a year covers all debt service of {service}.",
    "Provoz: udržitelná EBITDA {ebitda} ročně kryje celou dluhovou službu {service}.",
)
_TOO_LITTLE = Text(
    "Sustainable EBITDA of {ebitda} a year falls short of all debt service of {service}.",
    "Udržitelná EBITDA {ebitda} ročně na celou dluhovou službu {service} nestačí.",
)
_NO_EARNINGS = Text(
    "The statements show no sustainable earnings from which to repay.",
    "Výkazy nedokládají udržitelný provozní výsledek, z něhož by bylo možné splácet.",
)
_STANDING = Text(
    "Request: {amount}; cover: {cover}; the policy recommends: {outcome}.",
    "Žádost: {amount}; krytí: {cover}; politika doporučuje: {outcome}.",
)


def drafts_for(dossier: Dossier) -> list[MemoPoint]:
    appraisal, narrative = dossier.appraisal, dossier.analysis.narrative
    passages = memo_passages(dossier.application.company, appraisal.request.on)
    drafts = [
        _quoted(Part.BUSINESS, passages.get(PassageTopic.BUSINESS, [])),
        _quoted(Part.OWNERS, passages.get(PassageTopic.OWNERS, []), _parent(dossier)),
        *_summary(dossier),
        MemoPoint(Part.REPAYMENT.value, _source_of_repayment(appraisal)),
        *_remarked(Part.STRENGTHS, narrative.strengths, "good"),
        *_risks(dossier),
        *_rules(appraisal),
        *_remarked(Part.LIMITS, narrative.limits, "neutral"),
        MemoPoint(Part.RECOMMENDATION.value, context=_standing(dossier)),
        *(MemoPoint(_key_by_wording(Part.CONDITIONS, condition), condition) for condition in appraisal.conditions),
        *_covenants(appraisal),
        *_remarked(Part.QUESTIONS, narrative.recommendations, ""),
    ]
    return list(_with_distinct_keys(drafts))


def _quoted(part: Part, passages: list[CitedPassage], known: Text | None = None) -> MemoPoint:
    """A long passage, or one of several lines, is seldom fit for a committee as it was scanned."""
    excerpts = tuple(
        Text.same("{words} ({place})").format(words=one.text.strip(), place=_place(one)) for one in passages
    )
    brief = (one for one in passages if len(one.text) <= LONGEST_QUOTATION and "\n" not in one.text.strip())
    if known is None and (quoted := next(brief, None)):
        return MemoPoint(part.value, Text.same(quoted.text.strip()), source=_place(quoted), excerpts=excerpts)
    return MemoPoint(part.value, known, excerpts=excerpts)


def _place(passage: CitedPassage) -> Text:
    wording = Text("{file}, p. {page}", "{file}, s. {page}") if passage.page else Text.same("{file}")
    return wording.format(file=passage.document.name, page=passage.page)


def _parent(dossier: Dossier) -> Text | None:
    fact = None if dossier.row is None else dossier.analysis.stated(dossier.row).get(FactKey.PARENT)
    return _OWNED_BY.format(name=fact.value.removesuffix(".")) if fact and fact.value else None


def _summary(dossier: Dossier) -> list[MemoPoint]:
    if has_failed(dossier.appraisal.request.insolvency):
        return [MemoPoint(f"{Part.SUMMARY}.failed", dossier.summary, is_fixed=True)]
    return [MemoPoint(f"{Part.SUMMARY}.statements", dossier.summary)]


def _source_of_repayment(appraisal: Appraisal) -> Text | None:
    ebitda, service = appraisal.cover.ebitda, appraisal.cover.total_service
    if ebitda is not None and ebitda <= 0:
        return _NO_EARNINGS
    if ebitda is None or service is None:
        return None
    wording = _REPAID_FROM_EARNINGS if ebitda >= service else _TOO_LITTLE
    return wording.format(ebitda=rounded_money(float(ebitda) / 1000), service=rounded_money(float(service) / 1000))


def _remarked(part: Part, remarks: Iterable[Remark], tone: str) -> list[MemoPoint]:
    return [MemoPoint(f"{part}.{remark.key}", remark.text, tone=tone) for remark in remarks]


def _risks(dossier: Dossier) -> list[MemoPoint]:
    headline = dossier.risk().headline
    flags = headline.flags if headline else ()
    flagged = [
        MemoPoint(f"{Part.RISKS}.flag-{flag.key}", flag.message, is_fixed=True, tone="bad" if flag.severe else "watch")
        for flag in flags
    ]
    weaknesses = dossier.analysis.narrative.weaknesses
    others = (remark for remark in weaknesses if not any(_repeats(remark, flag) for flag in flags))
    return flagged + _remarked(Part.RISKS, others, "watch")


def _repeats(remark: Remark, flag: RedFlag) -> bool:
    said, flagged = remark.text.en, flag.message.en
    quotes_it = set(FIGURE.findall(flagged)) <= set(FIGURE.findall(said))
    return said.startswith(flagged.removesuffix(".")) or (quotes_it and FIGURE_OF_FLAG.get(flag.key) == remark.key)


def _rules(appraisal: Appraisal) -> list[MemoPoint]:
    return [
        MemoPoint(f"{Part.RULES}.{rule.key}", rule.message, is_fixed=True, tone=TONES[rule.outcome])
        for rule in appraisal.fired
        if rule.state is RuleState.FIRED
    ]


def _standing(dossier: Dossier) -> Text:
    label = dossier.appraisal.recommendation.label
    return _STANDING.format(
        amount=crowns(dossier.application.amount),
        cover=LendingUnit.TIMES.show(dossier.appraisal.cover.value),
        outcome=Text(label.en.lower(), label.cs.lower()),
    )


def _covenants(appraisal: Appraisal) -> list[MemoPoint]:
    proposed = {covenant.metric: covenant for covenant in appraisal.covenants}
    others = [metric for metric in CovenantMetric if metric not in (*proposed, *ON_FILED_EBITDA)]
    return [
        *(MemoPoint(f"{Part.COVENANTS}.{metric}", one.wording, covenant=one) for metric, one in proposed.items()),
        *(MemoPoint(f"{Part.COVENANTS}.{metric}") for metric in others),
    ]


def _key_by_wording(part: Part, sentence: Text) -> str:
    """It stays the same when only the sentence's figures change."""
    return f"{part}.{hashlib.sha256(FIGURE.sub('', sentence.en).encode()).hexdigest()[:10]}"


def _with_distinct_keys(drafts: Iterable[MemoPoint]) -> Iterator[MemoPoint]:
    seen = Counter[str]()
    for draft in drafts:
        seen[draft.key] += 1
        yield draft if seen[draft.key] == 1 else replace(draft, key=f"{draft.key}-{seen[draft.key]}")
