"""Pledges, guarantees given and lawsuits: what Decree 500/2002 asks for beyond the balance sheet."""

import re
from collections.abc import Callable, Iterator
from re import Match, Pattern

from analysis.notes.catalogue import Answer, FactKey
from analysis.notes.finders.readings import FactReading, Weight, answered_with_nothing, mention
from analysis.notes.prose.claims import Vocabulary, clause_before, is_understood, says_only
from analysis.notes.prose.flow import Excerpt
from analysis.notes.prose.names import companies_in
from analysis.notes.prose.report import ReportText
from analysis.notes.prose.sentences import is_caption
from analysis.notes.prose.wording import NOTHING, POLICY, SUPPOSITION, aligned, blank, has_exception, is_denied, pattern

_ELSEWHERE = pattern(r"(?:uveden|popsan|viz|described|disclosed|see)~ (?:v |ve |in )?(?:bod|cast|kapitol|note|poznam)")
_OF_THE_NOTES = pattern(r"priloha|informace o|vyhlas[kc]|(?:nasledujici~ )?tabul[kc]|following table|table below")
_BOARD = pattern(r"clen~\b[^.]{0,70}organ|(?:members|directors)\b[^.]{0,50}(?:bod(?:y|ies)|board)")
_OVER = pattern(
    r"ukoncen|skoncil|zanik|vymaz|uvolnen|zrusen|odstranen|smirem|pravomocne|po splaceni|vyhral|zamit|zpet\b",
    r"settled|released|terminated|expired|dismissed|withdrawn",
)
_MAY_BE = pattern(
    r"(?:muze|mohou|mohl[aoy]? by|by mohl[aoy]?|bude|budou|ma) (?:[a-z]+ )?(?:byt|vest|stat|vznik|zrizen|zajisten)",
    r"zavazal~|pozaduj|negativ~ (?:pledge|zavaz)|(?:may|might|could|will) (?:be|become|lead|arise)|from time to time",
)
_STILL = pattern(r"(?:je|jsou|trva|probiha|dosud|nadale|is|are|still)\b|zrizen|zahajen|podan|uzavren")

# A sentence in the tense of a policy may yet be about one loan or one sum.
_BY_NAME = pattern(r"ve prospech|\d ?(?:tis|mil|kc)|in favou?r")
_THERE_IS_NONE = pattern(
    r"zadn|ne(?:ma|maji|mel[ao]?|vede|vedl[ao]?|celi|hrozi|vi|vazne|vaznou)\b",
    r"ne(?:evid|exist|probih|ucastn|zastav|zrid|poskyt|vykaz)",
    r"ne(?:ni|jsou|byl[aoy]?)\b(?: \S+){0,6} (?:ucastn|veden|zatiz|zastav|stranou|zalovan|vedom|znam|zajist|kryt"
    r"|evid|zriz|podan)",
    r"no\b|none|not (?:\w+ )?(?:involved|a party|party|aware|pledged|subject|have|secured|encumbered)",
)
# "The suit has no effect" and "there is no provision for the suit" both admit that there is one.
_OF_ITS_EFFECT = pattern(r"rezerv|vysled|vliv|dopad|ztrat|riziko|provision|outcome|effect|impact|loss")

_ASSET = r"(?:majet|nemovit|pozem|budov|stavb|pohledav|zasob|podil|akci|stroj|vozid|zavod|aktiv)"
_PLEDGE = pattern(
    r"zastavni~ (?:prav|smlouv|veritel)|zastav(?:a|ou|u|y|e|ami|ach)?\b|(?:ne)?zastavil~",
    r"zastaven(?:[aoy]|ych|eho|em|e)?\b",
    rf"vecn~ zaruk|zajistovaci~ prevod|hypote[kc]|zajisten[aoy]? (?:[a-z]+ )?{_ASSET}~(?:mi|em|ou|ti|y)\b",
    r"pledg|mortgage|liens?\b|encumb",
    r"secured (?:by|on|over) (?:[a-z']+ ){0,3}(?:asset|propert|receivable|inventor|land|building|share)",
)
# The Czech for "pledged" is also that for "halted" and, without its accent, for "built on".
_HALTED = pattern(
    r"(?:vyrob[auy]|rizeni|exekuc~|provoz|cinnost|prace|ploch~|projekt|dodavk~|prodej|odpis~|uzemi|rust|pokles)\b"
)
_SECURES = pattern(r"prospech|bank|uver|zajist|veritel|zastavni|zastav(?:a|ou|u|y|e|ami)\b|pledg|mortgage|lien|secur")
_PLEDGE_HELD = pattern(
    r"prijat~ (?:[a-z]+ )?zastav|dluznik|odberatel~\b[^.]{0,30}zastav|zprostredkov|poskytovani",
    r"(?:zapujck|pujck)~ poskytnut~ (?:dcer|sester|spolecnosti [a-z]+ )",
    r"ve prospech (?:nasi )?(?:spolecnosti|ucetni jednotky)\W*$",
    r"(?:pohledavk~|poskytnut~ (?:zapujck|pujck|uver)~)\b[^.,]{0,80}(?:je|jsou) (?:[a-z]+ )?(?:zajisten|kryt)",
    r"(?:receivables?|loans? (?:granted|provided))\b[^.,]{0,60}(?:is|are) secured|pledges? received",
)
# On the printed words, where a capital begins another company's name.
_IN_OUR_FAVOUR = re.compile(r"[Vv]e prosp[eě]ch (?:naší )?(?:[Ss]pole[cč]nosti|účetní jednotky) (?:je|byl|jsou|k|na)")
_PLEDGE_STANDS = pattern(
    r"(?:je|jsou|byl[aoy]?|ma|mela?|eviduje|vazne|vaznou|vaze|slouzi|zridil~|zastavil~|poskytl~|uzavrel~|ruci|cini|dala?)\b",
    r"^\W*zastavou|^\W+zastav~ (?:prav~ )?(?:ke?|na) |prospech|zajisten|zatizen|zastavnim pravem|ve vysi",
    r"(?:is|are|was|were|has|have|serves?)\b",
    r"in favou?r",
)

_GUARANTEE = pattern(
    r"(?:ne)?ruci\b|ruceni(?!m? omezen)|rucitel|rucen[yi]m?\b(?! omezen)|zaruk|zaruci(?:l|t)|garanc[ei]|aval",
    r"pristoup~ k (?:dluh|zavazk)",
    r"guarant(?:ee|or)|suret",
)
_WARRANTY = pattern(
    r"vecn~ zaruk|bankovn~ zaru|bank guarantee|zaruk~ (?:za jakost|na (?:vyrob|zbozi|dil|prod))|reklamac|zarucni",
    r"warrant",
    r"zaruk~ (?:[a-z]+ )?(?:bankovn|bankou)|provedeni dila|zaruk~ puvodu",
    r"(?:prijat|obdrz)~ (?:[a-z]+ )?(?:zaruk|rucen|garanc)|guarantees? received",
    r"(?:been|was) (?:granted|given|provided with) an?\b",
    r"neni zarukou",
)
_BY_LAW = pattern(r"ze zakona|zdaniteln|kauc|celni|za (?:[a-z]+ )?(?:dph|dan\b|vady|skod|jakost|kvalit)")
_GIVES = pattern(
    r"ruci\b[^.]{0,80}\bza\b|za\b[^.]{0,120}\bruci\b|(?:se )?zarucil~|avaloval|pristoupil~ k",
    r"(?:je|stala|jako) (?:[a-z]+ )?(?:rucitel|avalist)",
    r"(?:poskyt(?:l|uje)|vystavil|prevzal|vydal|podepsal|eviduje poskytnut)~\b[^.]{0,100}(?:ruceni|rucitel|zaruk"
    r"|garanc|aval)",
    r"(?:provided|issued|given|granted|provides)\b[^.]{0,50}(?:guarantee|suret)",
    r"guarantee[sd] (?:the|a|an|loans?|bank|liab|oblig)|(?:is|as) (?:a |the )?guarantor",
)
_GIVEN = pattern(
    r"(?:poskytnut|vydan|prevzat|vystaven)~ (?:[a-z]+ ){0,2}(?:zaruk|rucen|garanc)",
    r"(?:zaruk|rucen)~ (?:poskytnut|za)|guarantees? (?:given|provided|issued|granted)",
)
_FOR_A_DEBT = pattern(
    r"ruc[ie]|zarucil|aval|uver|zavaz|dluh|pujck|leasing|prospech|ban[kc]|ve vysi|do vyse|loan|liabilit|oblig",
    r"debt|favou?r|guarantor|czk",
)
_BY_US = pattern(r"byl[aoy] (?:spolecnosti|ucetni jednotkou) vystaven|ve prospech (?:dcer|sester)")
_ANOTHER = pattern(
    r"matersk|dcersk|sestersk|bank[ay]\b|spolecni[kc]|akcionar|jednatel|vlastnik|stat\b|pojistovn|parent",
    r"shareholder|bank\b|owner",
)
_WE = pattern(r"spolecnost\b|ucetni jednotka|firma|druzstvo|podnik\b|company|entity")
_BEFORE_THE_VERB = Vocabulary.of(
    "acts also smlouv~ rucitelsk~ prohlaseni spoludluznik~ spolu spolecne ostatnimi cleny skupiny navic"
)
_FOR_US = pattern(
    r"za (?:(?!dcer|sester|mater|spriz|propoj|jin|tret)[a-z]+ ){1,2}(?:spolecnosti|ucetni jednotky) ?(?:[.,]|$"
    r"|vuci|ruci|u\b)",
    r"company's (?:[a-z]+ )?(?:loan|liab|oblig|debt)|zajisten",
)
_OWN_PROPERTY = pattern(rf"(?:svym|vlastnim|celym) |ruci (?:[a-z]+ )?{_ASSET}|zastav|smenk(?:ou|ami)")

_LAWSUIT = pattern(
    r"(?:soudn|pravn|pasivn|obchodn)~ spor|soudni~ rizeni|spor(?:y|u|ech|em|um)?\b|zalob|zalovan|arbitraz",
    r"soud(?:u|em)\b[^.]{0,40}rizeni|rizeni\b[^.]{0,40}soud(?:u|em)\b",
    r"rozhodci~ rizeni",
    r"lawsuit|litigation|(?:legal|court|arbitration) (?:proceeding|dispute|action|claim|case)|sued\b|defendant",
)
_COURT = pattern(r"soud|rizeni|court|proceeding|claim")
_SUED = pattern(
    r"(?:je|jsou|byl[aoy]?) (?:[a-z]+ ){0,4}(?:veden|zalovan|ucastnik|stranou|podan|zahajen)|vede\b|probiha",
    r"celi\b|podal",
    r"(?:vytvoril~|vytvoren~|eviduje|vykazuje)\b[^.]{0,80}(?:spor|rizeni|zalob)|probihajici|nejistot",
    r"vedene(?:ho|m)? proti",
    r"(?:is|are|was|been) (?:[a-z]+ )?(?:a party|party|involved|the defendant|a defendant|sued|subject)|faces",
    r"pending|ongoing|filed|brought",
)
_SUING = pattern(
    r"aktivni~ (?:soudni~ )?spor|(?:spolecnost|jednotka) (?:[a-z]+ )?podala|zalobce\W*$",
    r"(?:jako|pozici|postaveni|je) zalobc|vymah|dluznik|pohledav|plaintiff|claimant",
    r"company (?:has )?(?:filed|brought|sued)",
)
_OF_OTHERS = pattern(r"^(?:dcer|sester|matersk)|klient|zastupuj|^(?:the |a )?(?:subsidiary|parent)|client")
_AGAINST_US = pattern(
    r"proti (?:spolecnosti|ucetni jednotce|ni)\b(?! [a-z]+ (?:s\.r|a\.s))|zalovan(?:ou|a)\b|pasivni",
    r"against the company|defendant",
)

# "None" must be said of the whole company: "no intangible asset is pledged" leaves the buildings open.
_NONE_WORDS = {
    FactKey.PLEDGES: Vocabulary.of(
        """nulov~ majet~ aktiv~ dlouhodob~ hmotn~ nemovit~ zatiz~ zastav~ zastaven~ prav~ vecn~ bremen~ zaruk~ zaruc~
        kryt~ zajist~ zajisten~ zavaz~ dluh~ zrid~ zrizen~ vazn~ poskyt~ dan dany danou dala prospech treti~ osob~
        stran~ ruceni predmetem vlastni svuj jinak jin~ omezen~ assets property fixed tangible pledg~ mortgag~ lien
        liens encumb~ encumbrances collateral secur~ liabilities subject free"""
    ),
    FactKey.GUARANTEES_GIVEN: Vocabulary.of(
        """behem prubehu during ruc~ rucen~ rucitel~ rucitelsk~ zaruk~ zaruc~ garanc~ aval~ poskyt~ poskytnut~ prevz~
        vystav~ vyda~ prija~ zavaz~ dluh~ uver~ treti~ jin~ ciz~ osob~ stran~ subjekt~ prospech zastav~ zajisten~
        podminen~ prohlaseni nikoho guarant~ suret~ issued provided given granted provide issue third parties party
        other liabilities act"""
    ),
    FactKey.LITIGATION: Vocabulary.of(
        """behem prubehu during soud~ pravn~ pasivn~ obchodn~ spor~ rizeni zalob~ zalovan~ arbitraz~ rozhodc~ spravn~
        ucastn~ stran~ vedl~ probih~ probihajic~ hroz~ hrozic~ celi vedom~ znam~ vi podan~ zahajen~ vyznamn~ podstatn~
        zavazn~ ni soucasn~ dobe otevren~ ukoncen~ potencialn~ podminen~ zavazk~ jednatel~ statutarn~ organ~ predmetem
        lawsuit~ litigation~ legal court arbitration proceeding~ dispute~ action~ claim~ case~ involved party aware
        management pending threatened material significant against subject defendant currently"""
    ),
}
_BOTH_KINDS = pattern(
    r"(?:nehmotn|aktivn)~ (?:a|ani|i|ci|nebo) (?:hmotn|pasivn)~",
    r"(?:hmotn|pasivn)~ (?:a|ani|i|ci|nebo) (?:nehmotn|aktivn)~",
)

Judge = Callable[[ReportText, Excerpt, Match[str]], FactReading | None]


def find(report: ReportText) -> Iterator[FactReading]:
    yield from _of(report, FactKey.PLEDGES, _PLEDGE, _pledge)
    yield from _of(report, FactKey.GUARANTEES_GIVEN, _GUARANTEE, _guarantee)
    yield from _of(report, FactKey.LITIGATION, _LAWSUIT, _lawsuit)


def _of(report: ReportText, key: FactKey, subject: Pattern[str], judge: Judge) -> Iterator[FactReading]:
    for source in answered_with_nothing(report, subject):
        if not _BOARD.search(source.plain) and not (key is FactKey.GUARANTEES_GIVEN and _WARRANTY.search(source.plain)):
            yield FactReading(key, Answer.NO, source)
    for section in report.sections:
        # An auditor may draw attention to a lawsuit. The rest of that report names none of these.
        is_read = not _BOARD.search(section.title) and (key is FactKey.LITIGATION or not section.is_auditors)
        for sentence in section.sentences if is_read else ():
            found = subject.search(sentence.plain)
            if not found and key is FactKey.LITIGATION and subject.search(section.title):
                found = _COURT.search(sentence.plain)
            is_general = _BOARD.search(sentence.plain) or (
                POLICY.search(sentence.plain) and not _BY_NAME.search(sentence.plain)
            )
            if found and not is_general and (reading := judge(report, sentence, found)):
                yield reading
    yield from _in_tables(report, key, _GIVEN if key is FactKey.GUARANTEES_GIVEN else subject)


def _in_tables(report: ReportText, key: FactKey, subject: Pattern[str]) -> Iterator[FactReading]:
    for section, table in report.tables():
        columns = report.current_columns(table)
        about = f"{section.title} {table.header}"
        if _BOARD.search(f"{about} {table.lead}"):
            continue
        is_named_above = subject.search(table.header) or subject.search(section.title)
        for row in (row for row in table.rows if is_named_above or subject.search(row.label)):
            amounts = [row.amounts[column].value for column in columns if column in row.amounts]
            text = f"{about} {row.label}"
            if not amounts or _BOARD.search(text) or _PLEDGE_HELD.search(text) or _HALTED.search(row.label):
                continue
            if key is FactKey.GUARANTEES_GIVEN and _WARRANTY.search(text):
                continue
            if subject.search(row.label) and not any(amounts) and key is not FactKey.LITIGATION:
                yield FactReading(key, Answer.NO, row.source)
            elif any(amounts) and (subject.search(row.label) or subject.search(table.header)):
                # A provision's table also shows what was used up during the year.
                is_sure = key is not FactKey.LITIGATION or (all(amounts) and len(amounts) == 1)
                yield _yes(key, row.source) if is_sure else FactReading(key, None, row.source)
            elif any(amounts) and subject.search(section.title):
                is_sure = key is FactKey.PLEDGES and not section.sentences and " a " not in section.title
                yield _yes(key, row.source) if is_sure else mention(key, row.source)


def _yes(key: FactKey, source: Excerpt) -> FactReading:
    """One pledge or suit answers the question, whatever else is said to be free of them."""
    return FactReading(key, Answer.YES, source, Weight.DECISIVE)


def _none(report: ReportText, key: FactKey, sentence: Excerpt, subject: Match[str]) -> FactReading:
    text = _BOTH_KINDS.sub(blank, sentence.plain)
    relative = re.search(r", (?:kter|jez)[^,]*$", text[: subject.start()])
    span = (relative.start() if relative else subject.start(), subject.end())
    if has_exception(text):
        return FactReading(key, None, sentence)
    is_whole = says_only(report, sentence, text, span, _NONE_WORDS[key])
    return FactReading(key, Answer.NO, sentence) if is_whole else FactReading(key, None, sentence, Weight.IMPLIED)


def _short_of_yes(report: ReportText, key: FactKey, sentence: Excerpt, subject: Match[str]) -> FactReading | None:
    """The reading of a sentence that denies, supposes, points elsewhere or tells of the past."""
    text = sentence.plain
    if is_denied(text, subject):
        clause = text[: subject.end()] + text[subject.end() :].split(",")[0]
        is_none = _THERE_IS_NONE.search(text) or NOTHING.fullmatch(re.split("[,:]", text)[-1])
        is_sure = is_none and not _OF_ITS_EFFECT.search(clause)
        return _none(report, key, sentence, subject) if is_sure else FactReading(key, None, sentence)
    amounts = [number.value for number in report.numbers(text)]
    if (amounts and not any(amounts)) or "nulov" in text:
        return _none(report, key, sentence, subject)
    if re.search(r"\b(?:bez|without|prost[ay]?) (?:[a-z]+ ){0,2}$", text[: subject.start()]):
        return FactReading(key, None, sentence, Weight.IMPLIED)
    supposed = SUPPOSITION.search(text) or _MAY_BE.search(text)
    if (supposed and supposed.start() <= subject.start()) or text.endswith("?") or is_caption(text):
        return mention(key, sentence)
    is_past = report.is_past(text) and re.search(r"\b(?:byl[aoy]?|mel[ao]?|vedla|rucila|was|were|had)\b", text)
    if ((over := _OVER.search(text)) and not is_denied(text, over)) or (is_past and not _STILL.search(text)):
        return FactReading(key, None, sentence, Weight.IMPLIED)
    points_on = (_ELSEWHERE.search(text) and len(text.split()) < 16) or _OF_THE_NOTES.search(text)
    return mention(key, sentence) if points_on and not _BY_NAME.search(text) else None


def _pledge(report: ReportText, sentence: Excerpt, subject: Match[str]) -> FactReading | None:
    key, text = FactKey.PLEDGES, sentence.plain
    is_ambiguous = subject[0].startswith(("zastaven", "zastavil", "nezastavil")) and not _SECURES.search(text)
    if is_ambiguous and (
        _HALTED.search(text) or "zastavěn" in sentence.text.lower() or not pattern(_ASSET).search(text)
    ):
        return None
    is_for_a_loan = pattern(r"uver~\b[^.]{0,60}zajisten").search(text) and "poskytovani" not in text
    if (_PLEDGE_HELD.search(text) and not is_for_a_loan) or _IN_OUR_FAVOUR.search(sentence.text):
        return mention(key, sentence)
    if reading := _short_of_yes(report, key, sentence, subject):
        return reading
    return _yes(key, sentence) if _PLEDGE_STANDS.search(text) else mention(key, sentence)


def _guarantee(report: ReportText, sentence: Excerpt, subject: Match[str]) -> FactReading | None:
    key, text = FactKey.GUARANTEES_GIVEN, sentence.plain
    gives = _GIVES.search(text)
    if (_WARRANTY.search(text) and not pattern(r"ruc[ie]").search(text)) or _BY_LAW.search(text):
        return None
    if is_denied(text, subject):
        is_about_giving = pattern(r"neposkyt|neruci|neprevz|nevystav|nevyd|rucitel|rucen|(?:not|no)\b").search(text)
        is_about_us = not _FOR_US.search(text) and (is_about_giving or _GIVEN.search(text))
        return _none(report, key, sentence, subject) if is_about_us else None
    if not (gives and _FOR_A_DEBT.search(text)) and not _GIVEN.search(text):
        return None
    if reading := _short_of_yes(report, key, sentence, subject):
        return reading
    if not gives:
        has_amount = any(number.unit and number.value for number in report.numbers(text))
        return (
            _yes(key, sentence)
            if has_amount and (_GIVEN.match(text.lstrip("- ")) or _BY_US.search(text))
            else mention(key, sentence)
        )
    is_ours = _is_the_company(report, sentence, gives.start()) and not _FOR_US.search(text, 0, gives.end() + 60)
    return _yes(key, sentence) if is_ours and not _OWN_PROPERTY.search(text) else mention(key, sentence)


def _is_the_company(report: ReportText, sentence: Excerpt, verb: int) -> bool:
    """Whether the words before the verb name the company and nobody else."""
    doer = sentence.text[:verb]
    names = [name.text for name in companies_in(doer)]
    if names:
        return report.is_own_name(names[0])
    is_plain = is_understood(report, sentence, clause_before(sentence.plain, verb), _BEFORE_THE_VERB)
    return is_plain and bool(_WE.search(aligned(doer))) and not _ANOTHER.search(aligned(doer))


def _lawsuit(report: ReportText, sentence: Excerpt, subject: Match[str]) -> FactReading | None:
    key, text = FactKey.LITIGATION, sentence.plain
    if reading := _short_of_yes(report, key, sentence, subject):
        return reading
    if (_SUING.search(text) or _OF_OTHERS.search(text)) and not _AGAINST_US.search(text):
        return FactReading(key, None, sentence, Weight.IMPLIED)
    return _yes(key, sentence) if _SUED.search(text) else FactReading(key, None, sentence, Weight.IMPLIED)
