"""The company that directly owns this one. The ultimate parent, and those that it owns itself, are not."""

import re
from collections.abc import Iterator

from analysis.notes.catalogue import FactKey
from analysis.notes.finders.readings import FactReading, Weight, mention
from analysis.notes.prose.claims import ANY_DAY, Vocabulary, clause_before, is_understood
from analysis.notes.prose.flow import Excerpt
from analysis.notes.prose.names import Name, commonest, companies_in
from analysis.notes.prose.report import ReportText, Section
from analysis.notes.prose.tables import Table
from analysis.notes.prose.wording import aligned, pattern

_KEY = FactKey.PARENT
_ROLE = (
    r"(?:jedin~|100 ?% ?(?:-?ni~)?|stoprocentni~|vetsinov~|majoritni~|vyhradni~) (?:spolecni[kc]|akcionar|vlastni[kc])~"
    r"|matersk~ (?:spolecnost|podnik|ucetni~ jednot)~|prim~ (?:ovladajici~ osob|vlastnik)~"
    r"|(?:sole|majority|only|100 ?%) (?:shareholder|owner|member)|parent(?: company| undertaking)?"
)
_FILLER = (
    r"(?:\W*(?:je|kterym|jimz|is|the|company|of|spolecnost~|firma|ucetni~ jednotk~|obchodni|ke?"
    r"|as at|at|dni|datu|rozvahovemu|byla?|was|\d++|prosinc~|december|se sidlem v [a-z]+|nadale|stale)\b)*\W*"
)
_BEFORE = pattern(
    rf"(?:{_ROLE}){_FILLER}$",
    rf"(?:je|is) (?:[a-z0-9%]+ ){{0,3}}(?:dcerinou spolecnosti|vlastnena|(?:wholly.)?owned (?:subsidiary of|by)"
    rf"|subsidiary of){_FILLER}$",
)
_AFTER = pattern(
    rf"[ ,]*(?:[^.]{{0,120}}, )?(?:ktera )?(?:je|is(?: the)?) (?:{_ROLE})",
    r"[ ,]*(?:vlastni|drzi|owns|holds) 100 ?% (?:akcii|podil|obchodni|of the)",
)
_CONTROLS = pattern(rf"(?:ovladajici~ osob~|ovladana|controlling (?:entity|person|party)|controlled by){_FILLER}$")
_FURTHER_UP = pattern(r"konecn|koncov|nejvyss|nejsirs|neprim|cele skupiny|ultimate|indirect")
_FORMER = pattern(r"do \d|puvodni|drive|byval|dosavadni|prodal|prevedl|until|former|previous|sold|transferred")
_BEFORE_THE_ROLE = Vocabulary.of(
    f"""{ANY_DAY} jeji~ soucasn~ prim~ zaroven nadale stale od skutecnosti ovladajic~ osob~ stal~ novym immediate
    direct since"""
)
_PAID_UP = pattern(r"splac|paid")
OWNERS = pattern(
    r"podil~ se|podilejic|spolecnici|akcionari|vlastnici|vlastnick~ struktur|struktura (?:vlastn|akcion|spolecn)",
    r"rozhodujici~ vliv",
    r"shareholders|owners|ownership",
)
_HOLDINGS = pattern(
    r"v jinych|dcer|financni~ majet|majetkov~ (?:ucast|podil)|v nichz|ve kterych|ovladan~ osob|subsidiar|investment"
)
_MAJORITY = 50


def find(report: ReportText) -> Iterator[FactReading]:
    found = [each for _, sentence in report.sentences() for each in _in_sentence(report, sentence)]
    found += [each for section in report.own_sections for each in _listed(report, section)]
    spellings = [name for _, sentence in report.sentences() for name in companies_in(sentence.text)]
    for name, source, weight in found:
        same = [other for other in spellings if name and other.key == name.key]
        yield FactReading(_KEY, commonest([name, *same]) if name else None, source, weight)
    for section in report.own_sections:
        if OWNERS.search(section.title) and section.body:
            yield mention(_KEY, section.body[0])


def _in_sentence(report: ReportText, sentence: Excerpt) -> Iterator[tuple[Name | None, Excerpt, Weight]]:
    text = aligned(sentence.text)
    is_over = report.is_past(sentence.plain) and re.search(r"\b(?:byl[ao]?|was)\b", text)
    names = [] if is_over or report.is_later(sentence.plain) else list(companies_in(sentence.text))
    own = [name for name in names if report.is_own_name(name.text)]
    for name in own:
        text = (
            text[: name.start] + "spolecnost".ljust(name.end - name.start)[: name.end - name.start] + text[name.end :]
        )
    others = [name for name in names if name not in own]
    for index, name in enumerate(others):
        before, after = " ".join(text[: name.start].split()) + " ", text[name.end :]
        role = _BEFORE.search(before)
        # "The sole owner of X is Y" may be said of the parent's own parent.
        if _FURTHER_UP.search(before[-90:]) or _FORMER.search(before) or (index and not role):
            continue
        if role and not is_understood(report, sentence, clause_before(before, role.start()), _BEFORE_THE_ROLE):
            yield None, sentence, Weight.MENTION
        elif role and (not index or role.start() > others[index - 1].end) and not _is_our_role(before, role):
            yield (name if not index else None), sentence, Weight.STATED if not index else Weight.MENTION
        elif (said := _AFTER.match(after)) and not _FURTHER_UP.search(said[0]) and "dcer" not in after:
            if not any(other.start < name.end + said.end() + 25 for other in others[1:]):
                yield name, sentence, Weight.STATED
        elif _CONTROLS.search(before):
            yield None, sentence, Weight.MENTION


def _is_our_role(before: str, role: re.Match[str]) -> bool:
    """ "The company is the sole owner of X"."""
    return bool(
        re.search(r"(?:spolecnost|jednotka|company) (?:\w+ )?(?:je|is|stala|became)(?: the)? $", before[: role.start()])
    ) or (
        bool(re.search(r"(?:em|ou) spolecnosti\W*$", role[0]))
        and not re.search(r"\b(?:je|byla?)\b", role[0])
        and "dcer" not in role[0]
        and "vlastnena" not in role[0]
    )


def _listed(report: ReportText, section: Section) -> Iterator[tuple[Name | None, Excerpt, Weight]]:
    """Owners with their shares, in a table or line by line."""
    for table in section.tables:
        about = f"{section.title} {table.lead} {table.header}"
        if (
            OWNERS.search(about) or re.search(r"\b(?:spolecnik|akcionar|shareholder)\b", table.header)
        ) and not _HOLDINGS.search(about):
            yield from _majority_in(report, table)
    if OWNERS.search(section.title) and not _HOLDINGS.search(section.title):
        for sentence in section.sentences:
            names = [name for name in companies_in(sentence.text) if not report.is_own_name(name.text)]
            shares = re.findall(r"(\d+)(?:[.,]\d+)? ?%", _PAID_UP.split(sentence.plain)[0])
            if len(names) == len(shares) == 1 and int(shares[0]) > _MAJORITY and not _FURTHER_UP.search(sentence.plain):
                yield names[0], sentence, Weight.IMPLIED


def _majority_in(report: ReportText, table: Table) -> Iterator[tuple[Name | None, Excerpt, Weight]]:
    columns = report.current_columns(table)
    for row in table.rows:
        names = [name for cell in row.texts for name in companies_in(cell.text) if not report.is_own_name(name.text)]
        is_marked = "%" in row.source.text
        shares = [
            row.amounts[column]
            for column in columns
            if column in row.amounts and (is_marked or "%" in table.headers[column])
            if not _PAID_UP.search(table.headers[column]) and not row.amounts[column].unit
        ]
        shares = [share for share in shares if share.value <= 100]
        if names and shares and all(share.value > _MAJORITY for share in shares):
            yield names[0], row.source, Weight.STATED
