"""Rules on sales, profit and where the profit comes from."""

from collections.abc import Iterator
from itertools import takewhile

from analysis.summary.latest import LatestFigures
from analysis.summary.narrative.observations import Observation, strength, weakness
from analysis.text import Text, percent

RECENT_PERIODS = 5


def observe(facts: LatestFigures) -> Iterator[Observation]:
    yield from _sales(facts)
    if facts["net_profit"] < 0:
        yield _loss(facts)
    elif facts["net_profit"] > 0:
        found = (*_profitability(facts), *_profit_history(facts))
        yield from (seen for seen in found if not (seen.is_strength and facts.has_unearned_profit))
        yield from _earnings_quality(facts)


def _sales(facts: LatestFigures) -> Iterator[Observation]:
    growth = facts.growth("sales")
    if facts["sales"] == 0 and facts["net_profit"] > 0:
        yield weakness(
            45,
            "sales",
            "the company has no sales|; its profit of {net_profit} comes from other income",
            "společnost nemá tržby|; zisk {net_profit} pochází z ostatních výnosů",
        )
    elif facts["sales"] == 0:
        yield weakness(
            85,
            "sales",
            "the company has no sales|, so its operations bring in nothing to repay a loan from",
            "společnost nemá žádné tržby|, takže provoz nepřináší nic, z čeho by mohla splácet",
        ).advise(
            "With no sales, a loan can rest only on a business plan backed by signed contracts, and on security from "
            "outside the company.",
            "Bez tržeb lze úvěr opřít jen o podnikatelský plán doložený uzavřenými smlouvami a o zajištění od třetích "
            "osob.",
        )
    elif growth <= -0.1:
        yield weakness(
            65 if growth <= -0.25 else 48,
            "sales",
            "sales fell by {fall} to {sales}",
            "tržby klesly o {fall} na {sales}",
            fall=percent(-growth, 0),
        ).advise(
            "Find out what lies behind the {fall} fall in sales, and ask for this year's figures and the order book.",
            "Zjistěte příčinu poklesu tržeb o {fall} a vyžádejte si průběžné výsledky a přehled zakázek.",
        )
    elif growth <= -0.05:
        yield weakness(
            30,
            "sales",
            "sales slipped by {fall} to {sales}",
            "tržby se snížily o {fall} na {sales}",
            fall=percent(-growth, 0),
        )
    elif growth > 2:
        yield strength(
            40,
            "sales",
            "sales rose from {before} to {sales}",
            "tržby vzrostly z {before} na {sales}",
            before=facts.shown_before("sales"),
        )
    elif growth >= 0.08:
        yield strength(
            40,
            "sales",
            "sales rose by {rise} to {sales}",
            "tržby vzrostly o {rise} na {sales}",
            rise=percent(growth, 0),
        )


def _loss(facts: LatestFigures) -> Observation:
    profits = facts.history("net_profit")[:RECENT_PERIODS]
    losses, running = sum(profit < 0 for profit in profits), len(list(takewhile(lambda profit: profit < 0, profits)))
    record = Text.same("")
    if running > 1:
        record = Text(" and has now lost money for {span} running", " a ve ztrátě je už {span} po sobě")
        record = record.format(span=facts.periods(running))
    elif losses > 1:
        record = Text("; that makes {n} losses in {span}", "; za {span} je to už {n}. ztráta")
        record = record.format(n=losses, span=facts.periods(len(profits)))
    elif facts.before("net_profit") > 0:
        record = Text(" after a profit of {profit}", " po předchozím zisku {profit}")
        record = record.format(profit=facts.shown_before("net_profit"))
    is_slight, is_heavy = facts["net_roa"] > -0.01, facts["net_roa"] <= -0.1
    found = weakness(
        84 if is_heavy else (50 if is_slight else 70) + (8 if losses > 1 else 0),
        "net_profit",
        "the company made a loss of {loss}|{record}",
        "společnost vykázala ztrátu {loss}|{record}",
        loss=facts.money(-facts["net_profit"]),
        record=record,
    )
    # Without sales the loss is no one-off, and the advice on sales already asks for a plan.
    if facts["sales"] == 0:
        return found
    return found.advise(
        "Ask how much of the loss of {loss} will not recur, and for a budget that shows the way to profit.",
        "Zjistěte, jaká část ztráty {loss} byla jednorázová, a vyžádejte si rozpočet, který ukáže cestu k zisku.",
    )


def _profitability(facts: LatestFigures) -> Iterator[Observation]:
    if facts["roa"] >= 0.08:
        yield strength(
            65,
            "roa",
            "return on assets is {roa}|, with a net profit of {net_profit}",
            "rentabilita aktiv dosahuje {roa}| při čistém zisku {net_profit}",
        )
    elif facts["roa"] < 0.03:
        yield weakness(
            42,
            "roa",
            "return on assets is only {roa}|, less than a loan would cost",
            "rentabilita aktiv je jen {roa}|, tedy méně, než by stál úvěr",
        ).advise(
            "Check that what the loan pays for will earn more than the present {roa} on assets; otherwise its "
            "interest will eat the profit.",
            "Ověřte, že financovaný záměr vynese více než dosavadních {roa} z aktiv; jinak úroky pohltí zisk.",
        )
    before = facts.before("ros")
    if 0 < facts["ros"] <= min(before - 0.03, 0.7 * before):
        yield weakness(
            33,
            "ros",
            "the EBIT margin narrowed from {before} to {ros}",
            "rentabilita tržeb klesla z {before} na {ros}",
            before=facts.shown_before("ros"),
        )
    elif facts.growth("net_profit") <= -0.25:
        yield weakness(
            32,
            "net_profit",
            "net profit fell by {fall} to {net_profit}",
            "čistý zisk klesl o {fall} na {net_profit}",
            fall=percent(-facts.growth("net_profit"), 0),
        )


def _profit_history(facts: LatestFigures) -> Iterator[Observation]:
    profits = facts.history("net_profit")
    running = len(list(takewhile(lambda profit: profit > 0, profits)))
    if running >= 3:
        yield strength(
            52,
            "net_profit",
            "the company has been profitable for {span} running|, and last earned {net_profit}",
            "společnost je v zisku {span} po sobě|, naposledy vydělala {net_profit}",
            span=facts.periods(running),
        )
    elif len(profits) > 1 and profits[1] < 0:
        yield strength(
            38,
            "net_profit",
            "the company made a profit of {net_profit} after a loss| in the period before",
            "společnost po ztrátě vykázala zisk {net_profit}",
        )
    elif 0.03 <= facts["roa"] < 0.08 or not facts.knows("roa"):
        yield strength(
            38, "net_profit", "the company made a profit of {net_profit}", "společnost vykázala zisk {net_profit}"
        )


def _earnings_quality(facts: LatestFigures) -> Iterator[Observation]:
    gain = facts["fixed_asset_sales"] - facts["fixed_assets_sold"]
    if facts["operating_result"] < 0 < facts["sales"]:
        yield weakness(
            55,
            "operating_result",
            "operations lost {loss}|; the profit comes from outside them",
            "provozní činnost skončila ztrátou {loss}|; zisk vznikl mimo ni",
            loss=facts.money(-facts["operating_result"]),
        )
    elif gain >= 0.5 * facts["profit_before_tax"] > 0:
        yield weakness(
            45,
            "fixed_asset_sales",
            "selling fixed assets brought a gain of {gain}|, against a profit before tax of {profit_before_tax}",
            "prodej dlouhodobého majetku vynesl {gain}|, zatímco celý zisk před zdaněním činí {profit_before_tax}",
            gain=facts.money(gain),
        ).advise(
            "Judge the ability to repay without the one-off gain of {gain} on fixed assets.",
            "Schopnost splácet posuzujte bez jednorázového zisku {gain} z prodeje majetku.",
        )
    if facts["subsidies"] > facts["net_profit"]:
        yield weakness(
            40,
            "subsidies",
            "the profit depends on subsidies of {subsidies}|; without them there would be a loss",
            "zisk závisí na dotacích ve výši {subsidies}|; bez nich by společnost byla ve ztrátě",
        ).advise(
            "Confirm that subsidies of about {subsidies} will go on for the term of the loan.",
            "Ověřte, že dotace kolem {subsidies} potrvají po celou dobu úvěru.",
        )
