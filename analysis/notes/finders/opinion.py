"""The auditor's opinion, by the words that ISA 700 and 705 prescribe for each kind."""

from collections.abc import Iterator

from analysis.notes.catalogue import Answer, FactKey
from analysis.notes.finders.readings import FactReading, Weight, mention
from analysis.notes.prose.flow import Excerpt
from analysis.notes.prose.report import ReportText, Section
from analysis.notes.prose.wording import pattern

_KEY = FactKey.AUDIT_OPINION
_WE_THINK = pattern(
    r"(?:po)?dle (?:naseho|meho) (?:nazoru|mineni)|in our opinion|jsme toho nazoru|domnivame se, ze ucetni zav"
)
_FAIR_VIEW = pattern(
    r"vern~ (?:a poctiv~ )?(?:obraz|zobraz)|poctiv~ obraz|verne a poctive|true and fair|presents? fairly|fairly present"
)
_NOT_GIVEN = pattern(r"ne ?(?:podava|zobrazuj|poskytuj|odrazi|vyjadruj)|not (?:give|present|fairly|provide)")
_GIVEN = pattern(r"podava|zobrazuj|poskytuj|gives?\b|presents?\b|provides?\b")
_EXCEPT = pattern(r"s vyjimkou|s vyhradou|az na\b|krome|vyjma|odhledneme|except|subject to|with the exception")
_SO_GRAVE = pattern(r"vzhledem k (?:vyznam|zavazn)|(?:z duvodu|kvuli) (?:vyznam|zavazn)|because of the significance")
_REFUSAL = pattern(
    r"(?:nevyjadruj(?:eme|i)|nevydavame?|odmitame?)\b[^.]{0,80}(?:vyrok|nazor)",
    r"vyrok~\b[^.]{0,120}(?:nevyjadruj(?:eme|i)|nevydavame?|odmitame?)\b",
    r"(?:nejsme schopni|nemuzeme) (?:vyjadrit|vydat) [^.]{0,40}(?:vyrok|nazor)",
    r"we (?:do not|are unable to|cannot) express an(?:y)? (?:audit )?opinion",
)
_ON_SOMETHING_ELSE = pattern(
    r"ostatni~ informac|vyrocni~ zprav|o vztazich|zvlastni|samostatn|temto zalezit|kontroln|proverk|udrzitel",
    r"other information|annual report|separate opinion|internal control|related part|review",
)
_TITLES = {
    Answer.QUALIFIED: pattern(r"vyrok~ (?:auditora )?s vyhrad|qualified opinion"),
    Answer.ADVERSE: pattern(r"zaporn~ vyrok|adverse opinion"),
    Answer.DISCLAIMER: pattern(r"(?:odmitnut|zreknut)~ (?:se )?(?:vydat |vyjadrit )?vyrok|disclaimer of opinion"),
}
_NO_AUDIT = pattern(
    r"(?:provedli jsme|na zaklade nasi) proverk|neprovadeli jsme audit|sestavili jsme|kompilac|dohodnut~ postup",
    r"we have (?:reviewed|compiled)|based on our review|agreed.upon",
)
_BY_THE_BOARD = pattern(
    r"prohlaseni|slovo|komentar|zprava (?:dozorci|predstavenstva|jednatel|vedeni)|statement (?:of|by)"
)
_CONSOLIDATED = pattern(r"konsolidovan|consolidated")


def find(report: ReportText) -> Iterator[FactReading]:
    auditors = [section for section in report.sections if section.is_auditors]
    titled = {answer: section for section in auditors for answer in _announced(section)}
    for section in auditors:
        if _BY_THE_BOARD.search(section.title) or _NO_AUDIT.search(" ".join(each.plain for each in section.sentences)):
            continue
        for paragraph in section.body:
            if (answer := _expressed(paragraph)) is None:
                continue
            quote = next(
                (each for each in section.sentences if each.text in paragraph.text and _expressed(each)), paragraph
            )
            # A word that a scan has lost must not clear the company.
            is_contradicted = (bool(titled) and answer not in titled) or _expressed(quote) is not answer
            is_garbled = answer is Answer.UNQUALIFIED and _SO_GRAVE.search(paragraph.plain)
            weight = Weight.STATED if _CONSOLIDATED.search(quote.plain) else Weight.DECISIVE
            yield FactReading(_KEY, None if is_contradicted or is_garbled else answer, quote, weight)
    for answer, section in titled.items():
        if section.heading:
            yield FactReading(_KEY, answer, section.heading, Weight.IMPLIED)
    yield from (mention(_KEY, section.body[0]) for section in auditors if section.body)


def _announced(section: Section) -> Iterator[Answer]:
    """By the heading. Last year's opinion, or one on the report on relations, is told of in a sentence."""
    if len(section.title.split()) < 8 and not _ON_SOMETHING_ELSE.search(section.title):
        yield from (answer for answer, title in _TITLES.items() if title.search(section.title))


def _expressed(paragraph: Excerpt) -> Answer | None:
    text = paragraph.plain
    if (refusal := _REFUSAL.search(text)) and not _ON_SOMETHING_ELSE.search(text):
        return Answer.DISCLAIMER if "zaver" in text or "statements" in text or "odmit" in refusal[0] else None
    we_think = _WE_THINK.search(text)
    view = we_think and _FAIR_VIEW.search(text, we_think.end())
    if not we_think or not view:
        return None
    # The exception may come before "in our opinion", or after the fair view.
    start = text.rfind(". ", 0, we_think.start()) + 1
    claim = text[start : view.end()]
    if _NOT_GIVEN.search(text, start, view.end() + 60):
        return Answer.ADVERSE
    if _EXCEPT.search(text, start):
        return (
            Answer.QUALIFIED
            if _EXCEPT.search(claim) or "vyhrad" in text or "vliv" in text or "effect" in text
            else None
        )
    return Answer.UNQUALIFIED if _GIVEN.search(text, start) else None
