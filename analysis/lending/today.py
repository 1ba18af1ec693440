"""Whether a company can repay what it owes already, with no application."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from analysis.lending.accounts import Accounts
from analysis.lending.appraisal import debt_notes
from analysis.lending.cover import Cover, cover_of
from analysis.lending.existing import Debts, Reconciliation
from analysis.lending.policy import Policy
from analysis.lending.position import SHORT_PERIOD, DebtPosition, position_with
from analysis.lending.service import ServiceSpan
from analysis.lending.units import LendingUnit, crowns
from analysis.text import Text, joined, number


@dataclass(frozen=True, slots=True)
class DebtToday:
    """Over the next twelve months, in crowns. `repayable` is None where the figures leave it open."""

    repayable: bool | None
    tone: str
    message: Text
    cover: Cover
    net_debt: Decimal | None
    leverage: float | None
    reconciliation: Reconciliation
    notes: tuple[Text, ...]


def debt_today_of(
    accounts: Accounts, debts: Debts, on: date, policy: Policy, exchange_rate: Decimal | None
) -> DebtToday:
    position = position_with(accounts, debts.without_refinancing(), (), ServiceSpan(on, 12), exchange_rate)
    cover = cover_of(position)
    repayable, tone, message = _answer(position, cover, policy)
    notes = (*debt_notes(position), *position.commitments.warnings)
    return DebtToday(
        repayable, tone, message, cover, position.net_debt, position.leverage, position.reconciliation, notes
    )


def _answer(position: DebtPosition, cover: Cover, policy: Policy) -> tuple[bool | None, str, Text]:
    if position.unknown or cover.ebitda is None or cover.total_service is None or position.net_debt is None:
        return None, "neutral", position.unknown or _UNKNOWN
    figures = {
        "ebitda": crowns(cover.ebitda),
        "service": crowns(cover.total_service),
        "debt": crowns(position.net_debt),
        "cover": LendingUnit.TIMES.show(cover.value),
    }
    if not position.commitments.owed and not cover.total_service:
        return True, "good" if cover.ebitda >= 0 else "watch", _NO_DEBT
    if cover.ebitda < cover.total_service or cover.ebitda <= 0:
        if position.net_debt <= 0:
            return True, "watch", _FROM_CASH.format(**figures)
        if cover.ebitda <= 0 and not _best_year_repays(position, policy):
            return False, "bad", _NO_EARNINGS.format(**figures)
        if cover.at_most is not None and cover.at_most < 1:
            return False, "bad", _SHORT.format(**figures)
        return None, "watch", _ONLY_AT_BEST.format(**figures)
    if cover.ebitda * position.share_of_year < cover.total_service:
        return None, "watch", SHORT_PERIOD
    is_ample = cover.value is None or cover.value >= policy.required_cover
    years, most = number(position.leverage or 0, 1), policy.limit("leverage_maximum")
    if most and (position.leverage or 0) > most:
        return None, "watch", (_ONLY_INSTALMENTS if cover.value else _TOO_HEAVY).format(**figures, years=years)
    sentences = [(_NOTHING_DUE if cover.value is None else _AMPLE if is_ample else _NARROW).format(**figures)]
    limit = policy.limit("leverage")
    if is_heavy := bool(limit and position.leverage and position.leverage > limit):
        sentences.append(_HEAVY.format(debt=figures["debt"], years=years))
    is_clear = is_ample and not is_heavy and not position.commitments.warnings
    return True, "good" if is_clear else "watch", joined(sentences, " ")


def _best_year_repays(position: DebtPosition, policy: Policy) -> bool:
    best, years = position.best_ebitda or 0, policy.limit("leverage_maximum") or policy.limit("leverage") or 0
    return (position.net_debt or 0) <= best * years


_ONLY_INSTALMENTS = Text(
    "Sustainable EBITDA of {ebitda} covers the {service} due in a year {cover} times, but net total debt of {debt} is "
    "{years} times that EBITDA: repaying it depends on lenders renewing it.",
    "Udržitelná EBITDA {ebitda} kryje roční splátky {service} {cover}krát, čistý celkový dluh {debt} je však jejím "
    "{years}násobkem: jeho splacení závisí na tom, zda jej věřitelé prodlouží.",
)
_TOO_HEAVY = Text(
    "Nothing is known to fall due in a year, but net total debt of {debt} is {years} times sustainable EBITDA.",
    "Není známo nic splatného do roka, čistý celkový dluh {debt} je však {years}násobkem udržitelné EBITDA.",
)
_UNKNOWN = Text("The statements do not show what is owed.", "Z výkazů nelze zjistit výši dluhu.")
_NO_DEBT = Text("The company has no debt to repay.", "Společnost nemá žádný dluh ke splacení.")
_FROM_CASH = Text(
    "Today's debt can be repaid from the cash held, but not from sustainable EBITDA of {ebitda}.",
    "Dnešní dluh lze splatit z peněžní zásoby, nikoli však z udržitelné EBITDA {ebitda}.",
)
_NO_EARNINGS = Text(
    "Today's net debt of {debt} cannot be repaid from earnings: sustainable EBITDA is {ebitda}.",
    "Dnešní čistý dluh {debt} nelze splácet z výsledků: udržitelná EBITDA činí {ebitda}.",
)
_SHORT = Text(
    "Today's debt cannot be repaid from earnings: {service} falls due in a year, against sustainable EBITDA of "
    "{ebitda}.",
    "Dnešní dluh nelze splácet z výsledků: za rok je splatných {service} proti udržitelné EBITDA {ebitda}.",
)
_ONLY_AT_BEST = Text(
    "Today's debt can be repaid only at best: {service} falls due in a year, against sustainable EBITDA of {ebitda}.",
    "Dnešní dluh lze splácet jen v nejlepším případě: za rok je splatných {service} proti udržitelné EBITDA {ebitda}.",
)
_NOTHING_DUE = Text(
    "Nothing of today's debt is known to fall due in a year.",
    "Není známo, že by z dnešního dluhu bylo do roka něco splatné.",
)
_AMPLE = Text(
    "Today's debt can be repaid: sustainable EBITDA of {ebitda} covers the {service} due in a year {cover} times.",
    "Dnešní dluh lze splácet: udržitelná EBITDA {ebitda} kryje roční splátky {service} {cover}krát.",
)
_NARROW = Text(
    "Today's debt can only just be repaid: sustainable EBITDA of {ebitda} covers the {service} due in a year {cover} "
    "times.",
    "Dnešní dluh lze splácet jen těsně: udržitelná EBITDA {ebitda} kryje roční splátky {service} {cover}krát.",
)
_HEAVY = Text(
    "Net total debt of {debt} is heavy, at {years} times sustainable EBITDA.",
    "Čistý celkový dluh {debt} je však vysoký, činí {years}násobek udržitelné EBITDA.",
)
