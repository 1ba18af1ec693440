"""The words that tables and sentences about loans have in common."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from analysis.notes.prose.amounts import dates_in
from analysis.notes.prose.wording import pattern

BANK_LOANS = ("long_term_bank_loans", "short_term_bank_loans")
LOAN = pattern(r"uver|pujck|zapujck|kontokorent|revolving|loans?\b|borrowing|overdraft|credit (?:line|facilit|instit)")
LENT = pattern(
    r"poskytnut~ (?:[a-z]+ )?(?:uver|pujck|zapujck)|dluznik\b|pohledavky (?:z|za)|clen~\b.{0,40}organ",
    r"loans (?:granted|provided|to)\b|derivat|swap|^[\d. ]*(?:bankovni zaruk|bank guarantee)",
)
LINE = pattern(
    r"kontokorent|revolving|(?:uverov|kreditn)~ (?:ram|link|limit)|provozni~ (?:uver|financ)|overdraft",
    r"credit line|line of credit",
)
LIMIT = pattern(r"limit|ram(?:ec|ce|cem)\b|do (?:maximalni |celkove )?vyse|up to|facility amount")
IN_A_YEAR = pattern(
    r"(?:do|behem|v prubehu) (?:1|jednoho|12|dvanacti|nasledujicich 12) (?:rok|mesic)~|do roka|kratkodob~ cast",
    r"v (?:nasledujicim|pristim) (?:roce|ucetnim obdobi)|within (?:1|one|a|12|twelve|the next) (?:year|months)",
    r"current portion|next year",
)
# What is due in a year may otherwise be all short-term debt, lines included.
INSTALMENT = pattern(r"dlouhodob|investic|splat[ek]|splac|cast\b|long.term|portion|instal|repay")
MATURITY = pattern(r"splatn|splacen|konec|matur|repayable|due")
FLOATING = pattern(r"pribor|euribor|libor|sofr|estr|marz|margin")


def total_of(amounts: Sequence[Decimal | None]) -> Decimal | None:
    return None if None in amounts else sum(filter(None, amounts), Decimal(0))


def maturity_in(text: str, end: date | None) -> date | None:
    return max((day for day, _ in dates_in(text) if not end or day > end), default=None)
