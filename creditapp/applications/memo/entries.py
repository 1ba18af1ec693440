"""A memo as it reads at one moment. A decision freezes it."""

from dataclasses import dataclass

from analysis.lending import Covenant, Recommendation
from analysis.text import Choice, Text


class Part(Choice):
    BUSINESS = "business", "What the company does", "Činnost klienta"
    OWNERS = "owners", "Owners and group", "Vlastníci a skupina"
    SUMMARY = "summary", "Financial position", "Finanční situace"
    REPAYMENT = "repayment", "Source of repayment", "Zdroj splácení"
    STRENGTHS = "strengths", "Strengths", "Silné stránky"
    RISKS = "risks", "Risks and mitigants", "Rizika a jejich zmírnění"
    RULES = "rules", "Rules of the policy that are not met", "Nesplněná pravidla úvěrové politiky"
    LIMITS = "limits", "Limits of the analysis", "Omezení analýzy"
    RECOMMENDATION = "recommendation", "The analyst's recommendation", "Doporučení analytika"
    CONDITIONS = "conditions", "Conditions", "Podmínky"
    COVENANTS = "covenants", "Covenants", "Kovenanty"
    QUESTIONS = "questions", "To find out", "Co je třeba zjistit"

    @property
    def takes_own_entries(self) -> bool:
        return self in (Part.STRENGTHS, Part.RISKS, Part.LIMITS, Part.CONDITIONS, Part.QUESTIONS)

    @property
    def takes_replies(self) -> bool:
        return self in (Part.RISKS, Part.RULES, Part.QUESTIONS)


@dataclass(frozen=True)
class MemoPoint:
    """One point. Its key begins with its part."""

    key: str
    draft: Text | None = None
    # What the entry answers to, if that is not its draft.
    context: Text | None = None
    # Where a draft is quoted from.
    source: Text | None = None
    # A rule that fired or a red flag: it can be answered, and neither struck nor reworded.
    is_fixed: bool = False
    tone: str = ""
    own_text: str = ""
    # A risk's mitigant, or a question's answer.
    reply: str = ""
    struck: bool = False
    outcome: Recommendation | None = None
    covenant: Covenant | None = None
    # The figures have changed since a person wrote it.
    is_outdated: bool = False
    # The application that it was copied from, until somebody has looked at it.
    carried_from: str = ""
    revision: int = 0
    changed_by: str = ""
    # What the report says on the subject, each with its place. It is for the writer, and is not printed.
    excerpts: tuple[Text, ...] = ()
    # Where a covenant's figure stands, so that no limit is set which is broken at signing.
    figure: Text | None = None

    @property
    def part(self) -> Part:
        return Part(self.key.partition(".")[0])

    @property
    def basis(self) -> Text | None:
        return self.context or self.draft

    @property
    def words(self) -> Text | None:
        """What the verdict prints."""
        if self.part is Part.COVENANTS:
            return self.covenant.wording if self.covenant else None
        if self.struck:
            return None
        return Text.same(self.own_text) if self.own_text else self.draft

    @property
    def is_reworded(self) -> bool:
        return self.draft is not None and not self.struck and self.words != self.draft

    @property
    def needs_check(self) -> bool:
        return self.is_outdated or bool(self.carried_from)


@dataclass(frozen=True)
class Memo:
    entries: tuple[MemoPoint, ...]

    def of(self, part: Part) -> list[MemoPoint]:
        return [entry for entry in self.entries if entry.part is part]

    def printed(self, part: Part) -> list[MemoPoint]:
        return [entry for entry in self.of(part) if entry.words]

    @property
    def recommendation(self) -> MemoPoint:
        return self.of(Part.RECOMMENDATION)[0]

    @property
    def conditions(self) -> tuple[Text, ...]:
        return tuple(dict.fromkeys(entry.words for entry in self.of(Part.CONDITIONS) if entry.words))

    @property
    def covenants(self) -> tuple[Covenant, ...]:
        return tuple(entry.covenant for entry in self.entries if entry.covenant)

    @property
    def open_questions(self) -> list[MemoPoint]:
        return [entry for entry in self.printed(Part.QUESTIONS) if not entry.reply]

    @property
    def to_check(self) -> list[MemoPoint]:
        return [entry for entry in self.entries if entry.needs_check]
