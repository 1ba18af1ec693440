"""Rules on whether the earnings carry the debt, and on the size of the request."""

from dataclasses import replace
from decimal import Decimal

from analysis.lending.checks.case import NO, NONE, YES, Case, Check, CheckResult, at_least, at_most, share
from analysis.lending.cover import times_covered
from analysis.lending.position import SHORT_PERIOD
from analysis.lending.units import LendingUnit, crowns, in_year
from analysis.text import Text, joined

_TIMES, _SHARE = LendingUnit.TIMES, LendingUnit.SHARE


def _covered(cover: float | None, limit: Decimal, detail: Text | None, if_loss: Text | None = None) -> CheckResult:
    """A heavier service moves a negative cover towards zero, so its size says nothing."""
    if cover is not None and cover < 0:
        return CheckResult(True, _NO_EARNINGS, detail, finding=if_loss)
    return at_least(cover, limit, _TIMES, detail)


def _cover_target(case: Case, limit: Decimal) -> CheckResult:
    cover = case.cover
    if cover.value is None and cover.at_most is not None and cover.at_most < float(limit):
        return CheckResult(True, _AT_MOST.format(n=_TIMES.show_against(max(cover.at_most, 0), limit)))
    checked = _covered(cover.value, limit, cover.reason, _NOT_COVERED)
    if checked.breached is False and (cover.value or 0) * float(case.position.share_of_year) < float(limit):
        return CheckResult(None, checked.figure, SHORT_PERIOD)
    return checked


def _cover_minimum(case: Case, limit: Decimal) -> CheckResult:
    """An estimate never declines a loan that the best case would carry."""
    cover, checked = case.cover, _cover_target(case, limit)
    if not checked.breached or cover.value is None or cover.at_most is None:
        return checked
    best = _covered(cover.at_most, limit, None).figure
    figure = checked.figure if best == checked.figure else _AT_BEST.format(likely=checked.figure, best=best)
    if cover.at_most >= float(limit):
        return CheckResult(None, figure, finding=_ONLY_AT_BEST.format(best=best))
    return CheckResult(True, figure, finding=checked.finding)


def _stressed_cover(case: Case, limit: Decimal) -> CheckResult:
    known = [(stress.cover, stress) for stress in case.stresses if stress.cover is not None]
    reason = next((stress.reason for stress in case.stresses if stress.cover is None), None)
    if not known:
        return CheckResult(None, detail=reason)
    cover, worst = min(known, key=lambda pair: pair[0])
    checked = _covered(cover, limit, None)
    if not checked.breached:
        return checked if reason is None else CheckResult(None, detail=reason)
    wording = _LOSS_IN_STRESS if cover < 0 else _SHORT_IN_STRESS
    return replace(checked, finding=wording.format(name=worst.name, cover=checked.figure, least=_TIMES.show(limit)))


def _cover_without_sundry(case: Case, limit: Decimal) -> CheckResult:
    cover, sundry = case.cover, case.position.amounts.sundry_income
    if cover.ebitda is None or cover.total_service is None or sundry is None:
        return CheckResult(None, detail=cover.reason)
    left = times_covered(cover.ebitda - max(sundry, Decimal(0)), cover.total_service)
    return _covered(left, limit, _SUNDRY.format(amount=crowns(sundry)) if sundry > 0 else None, _LOSS_WITHOUT_SUNDRY)


def _projected_cash(case: Case, _limit: Decimal) -> CheckResult:
    """Assumptions can make the cash run out, but never keep it from doing so."""
    undrawn = _LINES_UNDRAWN if case.position.existing[0].undrawn else None
    for projection, detail in ((case.projection, undrawn), (case.proven, _ON_PROVEN_EARNINGS)):
        if dry := next((year for year in projection.years if year.cash < 0), None):
            return CheckResult(True, in_year(dry.number), detail)
    return CheckResult(False, NO) if case.projection.years else CheckResult(None, detail=case.projection.reason)


def _leverage(case: Case, limit: Decimal) -> CheckResult:
    position = case.position
    if position.net_debt is None or position.ebitda is None:
        return CheckResult(None, detail=position.unknown)
    if position.net_debt <= 0:
        return CheckResult(False, Text("more cash than debt", "více peněz než dluhů"))
    if position.leverage is None:
        return CheckResult(True, Text("debt without positive EBITDA", "dluh bez kladné EBITDA"), finding=_NOT_REPAYABLE)
    checked = at_most(position.leverage, limit, _TIMES)
    if not checked.breached and position.leverage > limit * position.share_of_year:
        return CheckResult(None, checked.figure, SHORT_PERIOD)
    return checked


def _net_worth(case: Case, limit: Decimal) -> CheckResult:
    worth = case.position.net_worth
    if worth is not None and worth <= 0:
        return CheckResult(True, _NO_NET_WORTH.format(amount=crowns(worth)), finding=_UNBACKED)
    return at_most(share(case.position.requested, worth), limit, _TIMES)


def _overextended(case: Case, limit: Decimal) -> CheckResult:
    """A committee can weigh one missed limit. Earnings, debt and net worth all missed leave nothing to lend on."""
    position, best = case.position, case.cover.at_most
    earned, owed, worth = position.amounts.best_ebitda, position.net_debt, position.net_worth
    if best is None or earned is None or owed is None or worth is None:
        return CheckResult(None, detail=position.unknown)
    is_short = best < float(case.policy.required_cover)
    if not (is_short and owed > max(earned * limit, Decimal(0)) and position.requested > worth):
        return CheckResult(False, NO)
    figures = {
        "cover": _TIMES.show(best),
        "debt": crowns(owed),
        "ebitda": crowns(earned),
        "worth": crowns(worth),
    }
    return CheckResult(True, YES, finding=(_OVEREXTENDED if best > 0 else _NOTHING_TO_LEND_ON).format(**figures))


def _line_to_sales(case: Case, limit: Decimal) -> CheckResult:
    lines, sales = case.position.requested_lines, case.position.amounts.sales
    if not lines:
        return _NO_LINE
    if sales is not None and sales <= 0:
        return CheckResult(True, Text("no sales", "žádné tržby"), finding=_LINE_WITHOUT_SALES)
    return at_most(share(lines, sales), limit, _SHARE)


def _line_need(case: Case, limit: Decimal) -> CheckResult:
    """A year-end balance sheet misses the season's peak, so a modest line needs no proof."""
    checked, room = _line_to_sales(case, limit), case.line.room
    if checked.breached is False:
        return checked
    if room is not None and case.position.requested_lines <= room:
        return CheckResult(False, _WITHIN_NEED.format(room=crowns(room)))
    breached = None if room is None else checked.breached
    return CheckResult(breached, checked.figure, case.line.message, finding=checked.finding)


def _borrowing_base(case: Case, limit: Decimal) -> CheckResult:
    lines, base = case.position.requested_lines, case.line.borrowing_base
    if not lines:
        return _NO_LINE
    if base == 0:
        return CheckResult(True, Text("no base is left", "žádná základna nezbývá"), finding=_NO_BASE)
    return at_most(share(lines, base), limit, _TIMES, None if base is None else _BASE.format(base=crowns(base)))


def _loans_listed(case: Case, _limit: Decimal) -> CheckResult:
    if not case.position.commitments.incomplete:
        return CheckResult(False, NO)
    if case.request.existing is None:
        return CheckResult(True, _ESTIMATED)
    gap = case.position.reconciliation.unexplained
    finding = _LIST_LEAVES.format(gap=crowns(gap)) if gap else _LIST_IS_SHORT
    return CheckResult(True, Text("the list is short", "seznam je neúplný"), finding=finding)


def _overdue_debt(case: Case, _limit: Decimal) -> CheckResult:
    debts = (*(case.request.existing or ()), *case.request.other_facilities)
    lenders = [Text.same(debt.lender) for debt in debts if debt.overdue]
    return CheckResult(True, joined(lenders)) if lenders else CheckResult(False, Text("none known", "žádný není znám"))


def _covenant_breach(case: Case, _limit: Decimal) -> CheckResult:
    return CheckResult(case.request.open_breach, YES if case.request.open_breach else NONE)


_NO_LINE = CheckResult(False, Text("no line is applied for", "o rámec se nežádá"))
_NO_EARNINGS = Text("no earnings to cover it", "bez krytí")
_AT_MOST = Text("at most {n}", "nejvýše {n}")
_AT_BEST = Text("{likely}, at best {best}", "{likely}, v nejlepším případě {best}")
_ONLY_AT_BEST = Text(
    "Only the best case would cover the debt service ({best} times), on higher earnings and lighter instalments.",
    "Dluhovou službu by pokryl jen nejlepší případ ({best}krát), s vyšším výsledkem a nižšími splátkami.",
)
_NOT_COVERED = Text(
    "Sustainable EBITDA is negative, so the debt service is not covered at all.",
    "Udržitelná EBITDA je záporná, dluhová služba tedy není kryta vůbec.",
)
_LOSS_IN_STRESS = Text(
    "In the stress “{name}”, operations lose money.", "V zátěžovém scénáři „{name}“ je provoz ztrátový."
)
_SHORT_IN_STRESS = Text(
    "In the stress “{name}”, cover falls to {cover}; the policy asks for {least}.",
    "Ve scénáři „{name}“ klesá krytí na {cover}; politika požaduje {least}.",
)
_LINES_UNDRAWN = Text("That is without drawing on its lines.", "Nečerpané rámce nejsou započteny.")
_LOSS_WITHOUT_SUNDRY = Text(
    "Without sundry operating income, operations lose money.", "Bez jiných provozních výnosů je provoz ztrátový."
)
_NOT_REPAYABLE = Text(
    "There are no sustainable earnings from which to repay the net debt.",
    "Čistý dluh nelze splácet z provozu, který udržitelně nevydělává.",
)
_UNBACKED = Text("No capital stands behind the request: {figure}.", "Za žádostí nestojí žádný kapitál: {figure}.")
_LINE_WITHOUT_SALES = Text(
    "The company has no sales for a line to finance.", "Společnost nemá tržby, které by rámec financoval."
)
_NO_BASE = Text(
    "Receivables and inventories leave no borrowing base for the line.",
    "Z pohledávek a zásob nezbývá pro rámec žádná úvěrová základna.",
)
_LIST_LEAVES = Text(
    "The list of existing loans leaves {gap} of the balance sheet's debt unexplained.",
    "Přehled stávajících úvěrů nevysvětluje {gap} z dluhu v rozvaze.",
)
_LIST_IS_SHORT = Text(
    "The list of existing loans is incomplete, so the service of the rest is estimated.",
    "Přehled stávajících úvěrů je neúplný, dluhová služba zbytku je proto odhadnuta.",
)
_SUNDRY = Text("That income is {amount} a year.", "Tyto výnosy činí {amount} ročně.")
_ON_PROVEN_EARNINGS = Text(
    "That is on proven earnings; only the assumptions prevent it.",
    "Platí to při prokázaných výsledcích; odvracejí to jen zadané předpoklady.",
)
_NO_NET_WORTH = Text("tangible net worth is {amount}", "hmotný vlastní kapitál činí {amount}")
_OVEREXTENDED = Text(
    "Neither earnings nor capital carry net debt of {debt}: even at best, EBITDA is {ebitda} and cover {cover}, "
    "and tangible net worth is {worth}.",
    "Čistý dluh {debt} neunesou výsledky ani kapitál: i v nejlepším případě je EBITDA {ebitda} a krytí {cover}, "
    "hmotný vlastní kapitál činí {worth}.",
)
_NOTHING_TO_LEND_ON = Text(
    "With the request, net debt would be {debt}, against no earnings and tangible net worth of {worth}.",
    "Čistý dluh včetně žádosti by činil {debt} při ztrátovém provozu a hmotném vlastním kapitálu {worth}.",
)
_WITHIN_NEED = Text("within the need of {room}", "v mezích potřeby {room}")
_BASE = Text("That base is {base}.", "Základna činí {base}.")
_ESTIMATED = Text("their service is estimated", "jejich splátky jsou odhadnuty")

CHECKS: dict[str, Check] = {
    "cover_minimum": _cover_minimum,
    "cover_target": _cover_target,
    "stressed_cover": _stressed_cover,
    "cover_without_sundry": _cover_without_sundry,
    "projected_cash": _projected_cash,
    "leverage": _leverage,
    "leverage_maximum": _leverage,
    "net_worth": _net_worth,
    "overextended": _overextended,
    "line_to_sales": _line_to_sales,
    "line_need": _line_need,
    "borrowing_base": _borrowing_base,
    "loans_listed": _loans_listed,
    "overdue_debt": _overdue_debt,
    "covenant_breach": _covenant_breach,
}
