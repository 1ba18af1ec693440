"""What the program offers for each part of a memo."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

from analysis.lending import Appraisal, CovenantMetric, LendingUnit, RuleState
from analysis.lending.conditions import unstated_subjects
from analysis.lending.units import crowns
from analysis.notes import FactKey, PassageTopic
from analysis.summary.latest import LatestFigures, rounded_money
from analysis.summary.narrative import Remark
from analysis.summary.red_flags import MUCH_OVERDUE, RedFlag
from analysis.text import Text, percent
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
_OVERDUE = Text(
    "Receivables of {amount} are overdue, or {share} of all receivables.",
    "Po splatnosti jsou pohledávky {amount}, tedy {share} všech pohledávek.",
)
_WITH_REQUEST = Text("With the request: {figure}", "Včetně žádosti: {figure}")
_IN_STATEMENTS = Text("In the statements: {figure}", "Podle výkazů: {figure}")
_TO_SETTLE = {
    "register_check": Text("Check the insolvency register.", "Proveďte lustraci v insolvenčním rejstříku."),
    "loans_listed": Text(
        "Obtain a list of all loans and leases, and complete the register of debts.",
        "Vyžádejte si přehled všech úvěrů a leasingů a doplňte evidenci dluhů.",
    ),
}
_FIND_FACTS = Text(
    "Find out, and confirm among the report's facts: {subjects}.",
    "Zjistěte a potvrďte mezi skutečnostmi z výroční zprávy: {subjects}.",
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
        *_covenants(dossier),
        *_questions(dossier),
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
    return [*flagged, *_overdue_receivables(dossier), *_remarked(Part.RISKS, others, "watch")]


def _overdue_receivables(dossier: Dossier) -> Iterator[MemoPoint]:
    """The written assessment reads the statements, which do not show them."""
    if dossier.row is None or not (fact := dossier.analysis.stated(dossier.row).get(FactKey.OVERDUE_RECEIVABLES)):
        return
    figures, overdue = LatestFigures(dossier.analysis.models, dossier.row), float(fact.amount or 0)
    if fact.end == dossier.appraisal.period_end and overdue > figures["receivables"] * MUCH_OVERDUE > 0:
        said = _OVERDUE.format(amount=figures.money(overdue), share=percent(overdue / figures["receivables"], 0))
        yield MemoPoint(f"{Part.RISKS}.overdue_receivables", said, tone="watch")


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


def _covenants(dossier: Dossier) -> Iterator[MemoPoint]:
    proposed = {covenant.metric: covenant for covenant in dossier.appraisal.covenants}
    for metric in dict.fromkeys([*proposed, *(one for one in CovenantMetric if one not in ON_FILED_EBITDA)]):
        covenant, figure = proposed.get(metric), _figure_of(metric, dossier)
        wording = covenant.wording if covenant else None
        yield MemoPoint(f"{Part.COVENANTS}.{metric}", wording, covenant=covenant, figure=figure)


def _figure_of(metric: CovenantMetric, dossier: Dossier) -> Text | None:
    appraisal = dossier.appraisal
    after = {CovenantMetric.SUSTAINABLE_COVER: appraisal.cover.value, CovenantMetric.TOTAL_LEVERAGE: appraisal.leverage}
    if metric in after:
        return None if after[metric] is None else _WITH_REQUEST.format(figure=metric.unit.show(after[metric]))
    figures = None if dossier.row is None else LatestFigures(dossier.analysis.models, dossier.row)
    return _IN_STATEMENTS.format(figure=figures.shown(metric)) if figures and figures.knows(metric) else None


def _questions(dossier: Dossier) -> list[MemoPoint]:
    """What would settle a rule before the committee meets, and what the weaknesses raise."""
    narrative, rules = dossier.analysis.narrative, dossier.appraisal.rules
    tasks = {rule.key: _TO_SETTLE[rule.key] for rule in rules if rule.counts and rule.key in _TO_SETTLE}
    if subjects := unstated_subjects(rule.key for rule in rules if rule.state is RuleState.NOT_CHECKED):
        tasks["facts"] = _FIND_FACTS.format(subjects=subjects)
    # Without a weakness, the advice on equity is about covenants, and nothing to find out.
    is_weak = any(remark.key == "equity_ratio" for remark in narrative.weaknesses)
    advice = (remark for remark in narrative.recommendations if remark.key != "equity_ratio" or is_weak)
    settling = [MemoPoint(f"{Part.QUESTIONS}.rule-{key}", task) for key, task in tasks.items()]
    return settling + _remarked(Part.QUESTIONS, advice, "")


def _key_by_wording(part: Part, sentence: Text) -> str:
    """It stays the same when only the sentence's figures change."""
    return f"{part}.{hashlib.sha256(FIGURE.sub('', sentence.en).encode()).hexdigest()[:10]}"


def _with_distinct_keys(drafts: Iterable[MemoPoint]) -> Iterator[MemoPoint]:
    seen = Counter[str]()
    for draft in drafts:
        seen[draft.key] += 1
        yield draft if seen[draft.key] == 1 else replace(draft, key=f"{draft.key}-{seen[draft.key]}")
