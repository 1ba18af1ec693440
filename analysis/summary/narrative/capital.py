"""Rules on equity: how much of it there is, and where it is going."""

from collections.abc import Iterator

from analysis.summary.latest import LatestFigures
from analysis.summary.narrative.observations import Observation, strength, weakness
from analysis.text import percent

_OWED_TO_OWNERS = (
    "long_term_group_payables",
    "long_term_shareholder_payables",
    "short_term_group_payables",
    "short_term_shareholder_payables",
)
_OWED_BY_OWNERS = (
    "group_loans",
    "long_term_group_receivables",
    "long_term_shareholder_receivables",
    "short_term_group_receivables",
    "short_term_shareholder_receivables",
)


def observe(facts: LatestFigures) -> Iterator[Observation]:
    # Equity that is mostly intangibles, or has gone back to the owners, is no cushion.
    is_hollow = facts["tangible_net_worth"] < facts["equity"] / 2
    yield from (seen for seen in _as_filed(facts) if not (seen.is_strength and is_hollow))


def _as_filed(facts: LatestFigures) -> Iterator[Observation]:
    if facts["equity"] < 0:
        yield _negative_equity(facts)
    else:
        yield from _equity_ratio(facts)
        yield from _erosion(facts)
    yield from _lending_to_owners(facts)


def _negative_equity(facts: LatestFigures) -> Observation:
    owed = sum(facts[key] for key in _OWED_TO_OWNERS if facts.knows(key))
    found = weakness(
        100,
        "equity",
        "equity is negative ({equity})|, so creditors carry the whole risk of the business",
        "vlastní kapitál je záporný ({equity})|, takže celé riziko podnikání nesou věřitelé",
        gap=facts.money(-facts["equity"]),
        owed=facts.money(owed),
    )
    if owed > -facts["equity"]:
        return found.advise(
            "Have the owners and the group capitalise or subordinate the {owed} that the company owes them; that "
            "would close the gap of {gap} in equity.",
            "Požadujte, aby vlastníci a skupina kapitalizovali nebo podřídili své pohledávky ve výši {owed}; schodek "
            "vlastního kapitálu {gap} by to pokrylo.",
        )
    return found.advise(
        "Before any lending, have the owners make good the gap of {gap} in equity, and check whether the company is "
        "over-indebted under the Insolvency Act.",
        "Před poskytnutím úvěru požadujte, aby vlastníci doplnili schodek vlastního kapitálu {gap}, a prověřte, zda "
        "společnost není předlužena podle insolvenčního zákona.",
    )


def _equity_ratio(facts: LatestFigures) -> Iterator[Observation]:
    share = facts["equity_ratio"]
    if share < 0.2:
        yield weakness(
            80 if share < 0.1 else 55,
            "equity_ratio",
            "equity finances only {equity_ratio} of assets|, which leaves little room for a loss",
            "vlastní kapitál kryje jen {equity_ratio} aktiv|, což nedává velký prostor pro ztrátu",
        ).advise(
            "Ask the owners for more capital or a guarantee, and bar payouts until the equity ratio rises from "
            "{equity_ratio} to at least 20\u00a0%.",
            "Požadujte od vlastníků navýšení kapitálu nebo ručení a omezte výplaty, dokud podíl vlastního kapitálu "
            "nevzroste z {equity_ratio} alespoň na 20\u00a0%.",
        )
    elif share >= 0.5:
        yield strength(
            70,
            "equity_ratio",
            "equity finances {equity_ratio} of assets|, a large cushion for creditors",
            "vlastní kapitál kryje {equity_ratio} aktiv|, což věřitelům dává velkou rezervu",
        )
    elif share >= 0.3:
        yield strength(
            45,
            "equity_ratio",
            "equity finances {equity_ratio} of assets|, an adequate cushion for creditors",
            "vlastní kapitál kryje {equity_ratio} aktiv|, což věřitelům dává přiměřenou rezervu",
        )


def _erosion(facts: LatestFigures) -> Iterator[Observation]:
    if facts.of_assets(facts["retained_earnings"]) < -0.02:
        yield weakness(
            45,
            "retained_earnings",
            "accumulated losses of {losses} have eaten into the owners' capital",
            "neuhrazené ztráty ve výši {losses} snižují kapitál vložený vlastníky",
            losses=facts.money(-facts["retained_earnings"]),
        )
    growth = facts.growth("equity")
    if growth <= -0.1 and facts["net_profit"] >= 0:
        yield weakness(
            45,
            "equity",
            "equity fell by {fall} to {equity} without a loss|, which points to payouts to the owners or a revaluation",
            "vlastní kapitál klesl o {fall} na {equity}, ačkoli společnost nebyla ve ztrátě|; ukazuje to na výplaty "
            "vlastníkům nebo na přecenění",
            fall=percent(-growth, 0),
        ).advise(
            "Find out why equity fell by {fall}, and limit payouts to the owners while a loan runs.",
            "Zjistěte, proč vlastní kapitál klesl o {fall}, a po dobu úvěru omezte výplaty vlastníkům.",
        )
    elif growth <= -0.1 and not facts.knows("net_profit"):
        yield weakness(
            55 if growth <= -0.25 else 40,
            "equity",
            "equity fell by {fall} to {equity}|, through a loss or a payout",
            "vlastní kapitál klesl o {fall} na {equity}|, ať už ztrátou, nebo výplatou vlastníkům",
            fall=percent(-growth, 0),
        )
    elif growth >= 0.05 and not facts.knows("net_profit"):
        yield strength(
            40,
            "equity",
            "equity rose by {rise} to {equity}|, through profit or new capital",
            "vlastní kapitál vzrostl o {rise} na {equity}|, ať už ziskem, nebo novým vkladem",
            rise=percent(growth, 0),
        )


def _lending_to_owners(facts: LatestFigures) -> Iterator[Observation]:
    owed = {key: facts[key] for key in _OWED_BY_OWNERS if facts.knows(key)}
    share = facts.of_assets(sum(owed.values()))
    if share >= 0.2:
        yield weakness(
            45,
            max(owed, key=owed.__getitem__),
            "the owners and the group owe the company {owed}|, or {share} of its assets",
            "vlastníci a skupina dluží společnosti {owed}|, tedy {share} jejích aktiv",
            owed=facts.money(sum(owed.values())),
            share=percent(share, 0),
        ).advise(
            "Check that the owners and the group can repay the {owed} that they owe, and restrict further lending to "
            "them.",
            "Ověřte, zda vlastníci a skupina dokážou dlužných {owed} splatit, a omezte další půjčky spřízněným osobám.",
        )
