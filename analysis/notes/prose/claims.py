"""Whether a clause says the fact and nothing else.

Countless words turn a figure into a part, a change or somebody else's: "the largest", "sold", "of the group". So the
words that leave it alone are listed instead, and a clause with any other gives no value.
"""

import re
from dataclasses import dataclass
from itertools import pairwise

from rapidfuzz.distance import Levenshtein

from analysis.notes.page_text import PageOrigin
from analysis.notes.prose.amounts import dates_in
from analysis.notes.prose.flow import Excerpt
from analysis.notes.prose.report import ReportText
from analysis.notes.prose.wording import pattern, plain

_NEUTRAL = """
    spolecnost~ ucetni~ ucetnictvi jednotk~ jednotce firm~ druzstv~ podnik podniku nase nasi nasich sve svych svym svem
    si k ke v ve z ze za na s se o u do po pro pri a i ani nebo ci tj tedy cca priblizne zhruba jako to je jsou neni
    jsme byl~ ma maji mame mel~ cini~ eviduj~ evidov~ evidovan~ vykaz~ vykazov~ vykazovan~ predstav~ predstavov~ dosah~
    dosahov~ tvori~ existuj~ existov~ zahrnuj~ obsahuj~ registruj~ vede veden~ pripad~ uveden~ celk~ celkov~ uhrn~
    souhrn~ soucet souct~ vyse vysi castk~ castce hodnot~ objem~ stav stavu stavem suma sume zustatek rozvah~ rozvaze
    rozvahov~ den dni dne dnu datu datum data konci konec rok roku roce letech obdobi bezn~ sledovan~ aktualn~ danem
    tomto letos~ minul~ predchoz~ lonsk~ loni zaverk~ zaverce sestaveni koncici~ hospodarsk~ kalendarn~ tis mil mld kc
    czk tkc tisic~ milion~ korun~ eur usd kter~ jez toho tohoto teto techto nich nichz cehoz tyto tato tento takov~
    zadn~ vsech~ vesker~ pak dale take rovnez tez pouze jen jiz pritom titulu vuci viz bod nasledujici~ pozici polozc~
    polozk~ radku ramci ustalil~ pohyb~ pohybov~ rovn~ rovna odpovid~ jedna zaznamen~ zaznamenal~ uctuje zachycen~
    nachaz~ stale nadale soucasne soucasnosti aktualne ovsem vsak naopak zaroven opet stejne priloze mimo vzrost~
    pokles~ klesl~ sniz~ zvys~ navys~ zustal~ mezirocne oproti proti puvodnich urovni resp dle podle zaklade pricemz the
    an of at as on in for and or company entity its it our we is are was were been has had have does did do no not any
    none nor neither there these this those which that amount~ total~ aggregate stood represent~ record~ report~ includ~
    year years end ended period financial balance sheet date dates current prior previous tczk kczk mczk thousand~
    million~ ths increased decreased rose fell from by compared with approximately all see note thereof out respectively
    came equal~ reached show~ shown present~ recognised recognized stated also however only
"""
ANY_DAY = """
    ledn~ leden unor~ brez~ dub~ kvet~ cerv~ cervenc~ srp~ zari rij~ listopad~ prosin~ january february march april june
    july august september october november december may
"""
"""For facts that need not be said of the balance sheet date."""
_LONGEST_ENDING = 4
_CLAUSE_END = re.compile(r"[;(]|,(?![\d-])|\. (?=[a-z]{4})(?!korun)| (?=(?:a|and|z toho|z nich|of which) )")
_CLAUSE_START = re.compile(r"[;:]|,(?![\d-])| (?:a|and) ")
OF_WHICH = pattern(r"z toho|ze kter~|z nich~|z teto castky|z cehoz|of which|out of|thereof|including")


@dataclass(frozen=True)
class Vocabulary:
    """Words without accents. One that ends in `~` may take an ending."""

    words: frozenset[str]
    stems: tuple[str, ...]

    @classmethod
    def of(cls, listed: str) -> "Vocabulary":
        entries = f"{_NEUTRAL} {listed}".split()
        stems = tuple(entry[:-1] for entry in entries if entry.endswith("~"))
        return cls(frozenset(entry.rstrip("~") for entry in entries), stems)

    def has(self, word: str) -> bool:
        if word in self.words or any(word.startswith(s) and len(word) - len(s) <= _LONGEST_ENDING for s in self.stems):
            return True
        # "Nemá" is "má" denied, but "nehmotný" is another thing than "hmotný".
        return word.startswith("ne") and not word.startswith("nehmot") and self.has(word[2:])

    def is_split(self, first: str, second: str) -> bool:
        return not self.has(first) and self.has(first + second)

    def has_misread(self, word: str) -> bool:
        """A speck, two words run together, or a long word with one wrong letter."""
        return (
            len(word) == 1
            or any(self.has(word[:cut]) and self.has(word[cut:]) for cut in range(1, len(word)))
            or any(
                Levenshtein.distance(word[:length], known, score_cutoff=1) <= 1
                for known in self.words
                if len(known) > 4 and len(word) - len(known) <= _LONGEST_ENDING
                for length in (len(known) - 1, len(known), len(known) + 1)
            )
        )


_NO_SUBJECT = Vocabulary.of(ANY_DAY)


def is_understood(report: ReportText, source: Excerpt, text: str, vocabulary: Vocabulary = _NO_SUBJECT) -> bool:
    """`text` is some of the source's plain words."""
    for day, found in reversed(list(dates_in(text))):
        is_year_end = report.end is None or (day.month, day.day) == (report.end.month, report.end.day)
        if not (is_year_end or vocabulary.has("leden") or text[: found.start()].endswith(("od ", "from "))):
            return False
        text = f"{text[: found.start()].removesuffix('od ')} {text[found.end() :]}"
    own_name = re.findall("[a-z]+", plain(report.name or ""))
    words = re.findall("[a-z]+", re.sub(r"^[\d.]*\(?(?:[a-z]{1,4}[.)][\d.]*)+ ", "", text))
    # A word that is broken at the end of a line may have lost its hyphen.
    halves = {
        half for pair in pairwise(words) if min(map(len, pair)) > 1 and vocabulary.is_split(*pair) for half in pair
    }
    return all(
        vocabulary.has(word) or word in own_name or (source.origin is PageOrigin.SCAN and vocabulary.has_misread(word))
        for word in words
        if word not in halves
    )


def _clause_end(text: str, place: int) -> int:
    found = _CLAUSE_END.search(text, place)
    return found.start() if found else len(text)


def clause_before(text: str, place: int) -> str:
    return _CLAUSE_START.split(text[:place])[-1]


def says_only(report: ReportText, source: Excerpt, text: str, span: tuple[int, int], vocabulary: Vocabulary) -> bool:
    """Whether the clauses that hold this span of the text are understood, and no like amount is listed next."""
    start = span[0] - len(clause_before(text, span[0]))
    end = _clause_end(text, span[1])
    if not is_understood(report, source, text[start:end], vocabulary):
        return False
    following = next((number for number in report.numbers(text) if number.start >= end), None)
    if not following or len(text[end : following.start].split()) > 3 or OF_WHICH.search(text, end, following.start):
        return True
    return not is_understood(report, source, text[end : _clause_end(text, following.end)])
