"""Rules on whether the company can pay what falls due within a year."""

from collections.abc import Iterator

from analysis.summary.latest import LatestFigures
from analysis.summary.narrative.observations import Observation, strength, weakness
from analysis.text import Text, number, percent

# Below this share of assets, short-term liabilities are too small for their cover to matter.
MATERIAL_SHARE = 0.03


def observe(facts: LatestFigures) -> Iterator[Observation]:
    if not facts.knows("short_term_liabilities"):
        yield from _without_maturities(facts)
    elif facts.of_assets(facts["short_term_liabilities"]) >= MATERIAL_SHARE:
        yield from _current_cover(facts)
        yield from _cash(facts)
    yield from _accruals(facts)
    if facts["overdue_ratio"] >= 0.01 or facts.of_assets(facts["overdue_payables"]) >= 0.02:
        yield weakness(
            80 if facts["overdue_payables"] > facts["cash"] else 50,
            "overdue_payables",
            "payables of {overdue_payables} are overdue",
            "závazky ve výši {overdue_payables} jsou po splatnosti",
        ).advise(
            "Get a list of the overdue {overdue_payables} by creditor and age, and proof that tax and social security "
            "are paid.",
            "Vyžádejte si rozpis {overdue_payables} po splatnosti podle věřitelů a stáří a potvrzení o bezdlužnosti "
            "na daních a pojistném.",
        )


def _current_cover(facts: LatestFigures) -> Iterator[Observation]:
    current, quick = facts["current_ratio"], facts["quick_ratio"]
    if current < 0.995:
        yield _shortfall(facts)
    elif current < 1.2:
        yield weakness(
            35,
            "current_ratio",
            "current assets only just cover short-term liabilities|: the current ratio is {current_ratio}",
            "oběžná aktiva kryjí krátkodobé závazky jen těsně|: běžná likvidita je {current_ratio}",
        )
    elif quick < 0.9:
        yield weakness(
            45 if quick < 0.6 else 30,
            "quick_ratio",
            "liquidity rests on inventories|: the current ratio is {current_ratio}, but only {quick_ratio} without "
            "them",
            "likvidita stojí na zásobách|: běžná likvidita je {current_ratio}, bez zásob však jen {quick_ratio}",
        )
    elif current >= 1.5:
        yield strength(
            60,
            "current_ratio",
            "current assets cover short-term liabilities {times} times",
            "oběžná aktiva kryjí krátkodobé závazky {times}krát",
            times=number(current, 1),
        )


def _shortfall(facts: LatestFigures) -> Observation:
    weight = 80 if facts["current_ratio"] < 0.7 else 65
    gap, loans = facts.money(-facts["working_capital"]), facts["short_term_bank_loans"]
    if loans >= 0.25 * facts["short_term_liabilities"]:
        have_risen = loans > 1.1 * facts.before("short_term_bank_loans")
        return weakness(
            weight,
            "current_ratio",
            "short-term bank loans {verb} {short_term_bank_loans}| and the current ratio is {current_ratio}",
            "krátkodobé bankovní úvěry {verb} {short_term_bank_loans}| a běžná likvidita je jen {current_ratio}",
            verb=Text("rose to", "vzrostly na") if have_risen else Text("stand at", "dosahují"),
        ).advise(
            "Find out whether the banks will renew the {short_term_bank_loans} due within a year, and seek a longer "
            "term for part of it.",
            "Zjistěte, zda banky prodlouží úvěry ve výši {short_term_bank_loans} splatné do roka, a u části z nich "
            "usilujte o delší splatnost.",
        )
    return weakness(
        weight,
        "current_ratio",
        "short-term liabilities exceed current assets by {gap}|; the current ratio is {current_ratio}",
        "krátkodobé závazky převyšují oběžná aktiva o {gap}|; běžná likvidita je {current_ratio}",
        gap=gap,
    ).advise(
        "Ask for a twelve-month cash plan that shows how short-term liabilities of {short_term_liabilities} will be "
        "paid.",
        "Vyžádejte si plán peněžních toků na dvanáct měsíců, který ukáže, z čeho budou uhrazeny krátkodobé závazky "
        "{short_term_liabilities}.",
    )


def _cash(facts: LatestFigures) -> Iterator[Observation]:
    if 0 <= facts["cash_ratio"] < 0.1:
        yield weakness(
            40 if facts["cash_ratio"] < 0.05 else 28,
            "cash_ratio",
            "cash of {cash} covers only {share} of short-term liabilities",
            "peníze ve výši {cash} kryjí jen {share} krátkodobých závazků",
            share=percent(facts["cash_ratio"], 1),
        )


def _accruals(facts: LatestFigures) -> Iterator[Observation]:
    """They stand outside liabilities, so the ratios of debt and liquidity do not see them."""
    share = facts.of_assets(facts["accrued_liabilities"])
    if share >= 0.2:
        yield weakness(
            38,
            "accrued_liabilities",
            "accruals and deferred income of {accrued_liabilities} finance {share} of assets|, and the ratios "
            "do not count them as debt",
            "časové rozlišení pasiv {accrued_liabilities} kryje {share} aktiv| a ukazatele je nepočítají mezi dluhy",
            share=percent(share, 0),
        ).advise(
            "Find out how much of the {accrued_liabilities} in accruals will have to be paid, and how much is "
            "income received in advance.",
            "Zjistěte, kolik z časového rozlišení {accrued_liabilities} bude nutné zaplatit a kolik připadá "
            "na předem přijaté výnosy.",
        )


def _without_maturities(facts: LatestFigures) -> Iterator[Observation]:
    """A micro balance sheet does not say when liabilities fall due, so set current assets against them all."""
    if not facts.of_assets(facts["liabilities"]) >= MATERIAL_SHARE:
        return
    cover = facts["current_assets"] / facts["liabilities"]
    if cover >= 1.2:
        yield strength(
            50,
            "current_assets",
            "current assets of {current_assets} would cover all liabilities| of {liabilities}, whenever they fall due",
            "oběžná aktiva {current_assets} by pokryla veškeré cizí zdroje| ve výši {liabilities} bez ohledu na "
            "splatnost",
        )
    elif cover < 0.5:
        yield weakness(
            35,
            "current_assets",
            "current assets cover only {share} of liabilities|, so much depends on when these fall due",
            "oběžná aktiva kryjí jen {share} cizích zdrojů|, takže velmi záleží na jejich splatnosti",
            share=percent(cover, 0),
        )
