"""Rules on inventories, receivables and payables, and on signs of earnings manipulation."""

from collections.abc import Iterator

from analysis.scoring import ScoreZone, Sector
from analysis.summary.latest import LatestFigures
from analysis.summary.narrative.observations import Observation, weakness
from analysis.text import Text

MATERIAL_SHARE = 0.08
# With sales this small beside the assets, days of sales measure nothing.
LEAST_TURNOVER = 0.1


def observe(facts: LatestFigures) -> Iterator[Observation]:
    if facts["asset_turnover"] >= LEAST_TURNOVER:
        yield from _inventories(facts)
        yield from _customers(facts)
        yield from _suppliers(facts)
    yield from _earnings_manipulation(facts)


def _has_lengthened(facts: LatestFigures, key: str) -> bool:
    return facts[key] - facts.before(key) >= 10 and facts.growth(key) >= 0.15


def _is_slow(facts: LatestFigures, key: str, balance: str, *, long: float, long_if_rising: float) -> bool:
    is_material = facts.of_assets(facts[balance]) >= MATERIAL_SHARE
    return is_material and facts[key] > (long_if_rising if _has_lengthened(facts, key) else long)


def _since(facts: LatestFigures, key: str) -> Text:
    if not _has_lengthened(facts, key):
        return Text.same("")
    return Text(", up from {before}", ", o období dříve to bylo {before}").format(before=facts.shown_before(key))


def _inventories(facts: LatestFigures) -> Iterator[Observation]:
    # A farm carries a harvest or a herd at every year end.
    long = 240 if facts.models.sector is Sector.AGRICULTURE else 120
    if _is_slow(facts, "inventory_days", "inventories", long=long, long_if_rising=long * 0.75):
        yield weakness(
            44,
            "inventory_days",
            "inventories equal {inventory_days} of sales|{since}",
            "doba obratu zásob je {inventory_days}|{since}",
            since=_since(facts, "inventory_days"),
        ).advise(
            "Have inventories of {inventories} reviewed by age and saleability before counting on them as security.",
            "Než zásoby za {inventories} přijmete jako zajištění, nechte prověřit jejich stáří a prodejnost.",
        )


def _customers(facts: LatestFigures) -> Iterator[Observation]:
    if _is_slow(facts, "receivable_days", "trade_receivables", long=90, long_if_rising=60):
        yield weakness(
            41,
            "receivable_days",
            "receivables take {receivable_days} to collect|{since}",
            "doba inkasa pohledávek je {receivable_days}|{since}",
            since=_since(facts, "receivable_days"),
        ).advise(
            "Ask for receivables of {trade_receivables} by age and by debtor.",
            "Vyžádejte si rozpis pohledávek ve výši {trade_receivables} podle stáří a dlužníků.",
        )


def _suppliers(facts: LatestFigures) -> Iterator[Observation]:
    # In an abridged form the figure includes loans, and says nothing about suppliers.
    if facts.result("payable_days").approximate:
        return
    if _is_slow(facts, "payable_days", "trade_payables", long=90, long_if_rising=60):
        yield weakness(
            41,
            "payable_days",
            "trade payables equal {payable_days} of sales|{since}",
            "doba obratu obchodních závazků je {payable_days}|{since}",
            since=_since(facts, "payable_days"),
        ).advise(
            "Ask how much of the {trade_payables} owed to suppliers is overdue.",
            "Zjistěte, kolik ze závazků k dodavatelům ve výši {trade_payables} je po splatnosti.",
        )


def _earnings_manipulation(facts: LatestFigures) -> Iterator[Observation]:
    if facts.models["beneish"][facts.row].zone is ScoreZone.GREY and facts["net_profit"] > 0:
        yield weakness(
            30,
            "beneish",
            "the Beneish M-score is {beneish}|, above the limit of −1.78; it proves nothing, but the profit deserves "
            "a closer look",
            "Beneishovo M-skóre je {beneish}|, tedy nad hranicí −1,78; nic to nedokazuje, ale zisk si zaslouží bližší "
            "pohled",
        ).advise(
            "In view of the M-score of {beneish}, read the auditor's report and the notes on revenue, receivables and "
            "valuation.",
            "Vzhledem k M-skóre {beneish} si přečtěte zprávu auditora a části přílohy o výnosech, pohledávkách a "
            "oceňování.",
        )
