"""The red flags as weaknesses, so that the assessment tells the same story as the headline risk."""

from collections.abc import Iterable, Iterator

from analysis.summary.latest import LatestFigures
from analysis.summary.narrative.observations import Observation
from analysis.summary.red_flags import RedFlag
from analysis.text import Text

_ASK_FOR_PLAN = Text(
    "Judge the ability to repay on sustainable EBITDA of {sustainable_ebitda}, and ask how operations will earn more.",
    "Schopnost splácet posuzujte z udržitelné EBITDA {sustainable_ebitda} a zjistěte, jak má provoz vydělávat více.",
)
_PAY_IN = Text(
    "Have the excess of {excess_till_cash} in the till paid into the bank; until then it is no cash.",
    "Požadujte vložení nadměrné hotovosti {excess_till_cash} na účet; do té doby ji za peníze nepovažujte.",
)
_READ_REPORT = Text(
    "Read the notes and the auditor's report, and have the borrower explain them in writing.",
    "Prostudujte přílohu a zprávu auditora a vyžádejte si písemné vysvětlení klienta.",
)
# By flag: its weight, the figure behind it, and advice. The other flags have rules of their own.
_AS_WEAKNESSES: dict[str, tuple[int, str, Text | None]] = {
    "operating_loss": (81, "operating_ebitda", _ASK_FOR_PLAN),
    "no_sustainable_earnings": (75, "sustainable_ebitda", _ASK_FOR_PLAN),
    "earnings_not_from_operations": (60, "operating_ebitda", _ASK_FOR_PLAN),
    "interim_fall": (66, "sustainable_ebitda", _ASK_FOR_PLAN),
    "no_net_worth": (77, "tangible_net_worth", None),
    "till_cash": (68, "excess_till_cash", _PAY_IN),
    "audit_opinion": (70, "equity", _READ_REPORT),
    "going_concern_doubt": (86, "equity", _READ_REPORT),
    "overdue_to_state": (74, "short_term_liabilities", _READ_REPORT),
}


def observe(facts: LatestFigures, flags: Iterable[RedFlag], observed: Iterable[Observation]) -> Iterator[Observation]:
    is_said = {
        "no_net_worth": facts["equity"] < 0,
        "no_sustainable_earnings": any(seen.key == "net_total_debt" and not seen.is_strength for seen in observed),
    }
    for flag in flags:
        if flag.key not in _AS_WEAKNESSES or is_said.get(flag.key):
            continue
        weight, figure, advice = _AS_WEAKNESSES[flag.key]
        clause = Text(*(_as_clause(words) for words in (flag.message.en, flag.message.cs)))
        yield Observation(False, weight, figure, clause, advice=advice)


def _as_clause(sentence: str) -> str:
    """What follows a colon is left to the full sentence, unless it is all that a stated fact says."""
    clause = sentence[0].lower() + sentence[1:].removesuffix(".")
    return clause.replace(": ", "|: ") if "EBITDA" in clause else clause
