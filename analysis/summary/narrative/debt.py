"""Rules on total debt, and on the earnings and cash flow that must serve it."""

from collections.abc import Iterator

from analysis.summary.latest import LatestFigures
from analysis.summary.narrative.observations import Observation, strength, weakness
from analysis.text import Text, number, percent

# Debt, and a year's interest, below these shares of assets decide nothing.
MATERIAL_DEBT = 0.02
MATERIAL_INTEREST = 0.002
# No bank charges this much, so interest above this share of financial debt is paid on some other debt.
HIGHEST_RATE = 0.2
# With this share of assets owed to others than banks, little financial debt is no merit.
MUCH_OTHER_DEBT = 0.1


def observe(facts: LatestFigures) -> Iterator[Observation]:
    burden = _leverage(facts) if facts.knows("net_debt") else _payback(facts)
    owed_to_others, pays_for_more = list(_owed_to_others(facts)), _pays_for_other_debt(facts)
    yield from (seen for seen in burden if not (seen.is_strength and (owed_to_others or pays_for_more)))
    yield from (seen for seen in _movement(facts) if not (seen.is_strength and owed_to_others))
    yield from owed_to_others
    if pays_for_more:
        yield _other_debt()
    if facts.of_assets(facts["interest_expense"]) >= MATERIAL_INTEREST:
        yield from (seen for seen in _interest(facts) if not (seen.is_strength and facts.has_unearned_profit))
    yield from _operating_cash(facts)


def _owed_to_others(facts: LatestFigures) -> Iterator[Observation]:
    owed = facts["owed_to_owners"] + facts["other_long_term_loans"] - facts["subordinated_debt"]
    share = facts.of_assets(owed)
    if share >= MUCH_OTHER_DEBT:
        yield weakness(
            56 if share > 0.25 else 40,
            "total_debt",
            "the company owes {owed} to owners, the group or other non-banks|, out of total debt of {total_debt}",
            "společnost dluží {owed} společníkům, skupině nebo jiným nebankovním věřitelům|; "
            "celkový dluh činí {total_debt}",
            owed=facts.money(owed),
        ).advise(
            "Ask when the {owed} owed to owners and other non-banks falls due, and have it subordinated.",
            "Zjistěte splatnost dluhu {owed} vůči nebankovním věřitelům a požadujte jeho podřízení.",
        )


def _pays_for_other_debt(facts: LatestFigures) -> bool:
    """The opening debt counts too, so that a loan repaid in the period explains its interest."""
    yearly = facts["interest_expense"] * 12 / facts.months
    exceeds_both = all(yearly > HIGHEST_RATE * debt for debt in (facts["total_debt"], facts.before("total_debt")))
    return exceeds_both and facts.of_assets(yearly) >= MATERIAL_INTEREST


def _other_debt() -> Observation:
    return weakness(
        39,
        "interest_expense",
        "interest of {interest_expense} is more than the debt shown would cost|, which points to other debt, "
        "or to heavy borrowing during the year",
        "úroky {interest_expense} jsou vyšší, než by odpovídalo vykázanému dluhu|; ukazuje to "
        "na jiný dluh, nebo na vysoké čerpání během roku",
    ).advise(
        "Ask for all debts on which the interest of {interest_expense} is paid, including loans from the owners.",
        "Vyžádejte si přehled všech dluhů, z nichž společnost platí úroky {interest_expense}, včetně půjček od "
        "vlastníků.",
    )


def _leverage(facts: LatestFigures) -> Iterator[Observation]:
    multiple = facts["total_leverage"]
    if facts["net_total_debt"] <= 0:
        # Having no bank debt is no merit in a company that lives on other people's money.
        if facts["equity_ratio"] >= 0.2:
            yield _little_debt(facts)
    elif facts.of_assets(facts["net_total_debt"]) < MATERIAL_DEBT:
        return
    elif facts["sustainable_ebitda"] <= 0:
        yield weakness(
            82,
            "net_total_debt",
            "there are no earnings to repay net debt of {net_total_debt}|: sustainable EBITDA is {sustainable_ebitda}",
            "čistý dluh {net_total_debt} není z čeho splácet|: udržitelná EBITDA činí {sustainable_ebitda}",
        ).advise(
            "Add nothing to net debt of {net_total_debt} until operations bring in cash again.",
            "Čistý dluh {net_total_debt} dále nezvyšujte, dokud provoz nezačne znovu přinášet peníze.",
        )
    elif multiple > 3.5:
        yield weakness(
            76 if multiple > 6 else 55,
            "total_leverage",
            "net debt of {net_total_debt} is {times} times sustainable EBITDA|, where up to 3.5 is thought prudent",
            "čistý dluh {net_total_debt} je {times}násobkem udržitelné EBITDA|; "
            "za přiměřený se považuje nejvýše 3,5násobek",
            times=number(multiple, 1),
        ).advise(
            "Set the instalments on existing debt of {total_debt} against cash flow before adding to it, and "
            "agree a falling limit on debt to EBITDA.",
            "Před dalším úvěrem porovnejte splátky stávajícího dluhu {total_debt} s peněžními toky a sjednejte "
            "klesající limit poměru dluhu k EBITDA.",
        )
    elif multiple <= 2:
        yield strength(
            48,
            "total_leverage",
            "net debt of {net_total_debt} is only {times} times sustainable EBITDA",
            "čistý dluh {net_total_debt} je jen {times}násobkem udržitelné EBITDA",
            times=number(multiple, 1 if multiple >= 0.1 else 2),
        )


def _little_debt(facts: LatestFigures) -> Observation:
    if facts["total_debt"] == 0:
        return strength(
            50,
            "total_debt",
            "the company has no loans| and holds {available_cash} in cash",
            "společnost nemá úvěry ani zápůjčky| a drží {available_cash} v penězích",
        )
    return strength(
        55,
        "net_total_debt",
        "cash of {available_cash} would repay all debt| of {total_debt}",
        "peníze ve výši {available_cash} by stačily splatit celý dluh| {total_debt}",
    )


def _payback(facts: LatestFigures) -> Iterator[Observation]:
    """An abridged balance sheet hides the loans, so all liabilities stand for them."""
    if facts["debt_payback"] > 12:
        is_endless = facts["debt_payback"] > 30
        yield weakness(
            60 if is_endless else 45,
            "debt_payback",
            "cash flow of {cash_flow} would take {time} to repay the liabilities",
            "splatit cizí zdroje z cash flow {cash_flow} by trvalo {time}",
            time=Text("over 30 years", "přes 30 let") if is_endless else facts.shown("debt_payback"),
        )
    elif facts["debt_payback"] <= 3.5:
        yield strength(
            48,
            "debt_payback",
            "cash flow of {cash_flow} would repay all liabilities in {debt_payback}",
            "cash flow {cash_flow} by splatilo veškeré cizí zdroje za {debt_payback}",
        )


def _movement(facts: LatestFigures) -> Iterator[Observation]:
    moved = facts.of_assets(facts["total_debt"] - facts.before("total_debt"))
    if moved >= 0.08:
        yield weakness(
            36,
            "total_debt",
            "total debt rose from {before} to {total_debt}",
            "celkový dluh vzrostl z {before} na {total_debt}",
            before=facts.shown_before("total_debt"),
        )
    elif moved <= -MATERIAL_DEBT and facts["total_debt"] > 0 and facts.growth("total_debt") <= -0.1:
        yield strength(
            32,
            "total_debt",
            "total debt fell by {fall} to {total_debt}",
            "celkový dluh klesl o {fall} na {total_debt}",
            fall=percent(-facts.growth("total_debt"), 0),
        )


def _interest(facts: LatestFigures) -> Iterator[Observation]:
    cover = facts["interest_cover"]
    if cover < 0:
        yield weakness(
            72,
            "interest_cover",
            "earnings do not cover interest of {interest_expense}|: the company lost {loss} even before paying it",
            "společnost nevydělá na úroky {interest_expense}|: už před jejich zaplacením prodělala {loss}",
            loss=facts.money(-facts["ebit"]),
        )
    elif cover < 1:
        yield weakness(
            72,
            "interest_cover",
            "EBIT of {ebit} does not cover interest of {interest_expense}",
            "EBIT {ebit} nestačí na úroky {interest_expense}",
        )
    elif cover < 2.95:
        yield weakness(
            55 if cover < 1.5 else 43,
            "interest_cover",
            "EBIT covers interest only {times} times|, against the recommended 3",
            "EBIT kryje úroky jen {times}krát|, doporučuje se alespoň trojnásobek",
            times=number(cover, 1),
        ).advise(
            "Interest is covered only {times} times, so test the loan against higher rates and consider a fixed one.",
            "Úroky jsou kryty jen {times}krát, proto úvěr otestujte na růst sazeb a zvažte fixaci.",
        )
    elif cover >= 5:
        yield strength(
            42,
            "interest_cover",
            "EBIT covers interest {times} times",
            "EBIT kryje úroky {times}krát",
            times=number(cover, int(cover < 10)),
        )


def _operating_cash(facts: LatestFigures) -> Iterator[Observation]:
    flow = facts["operating_cash_flow"]
    is_derived = facts.result("operating_cash_flow").approximate
    basis = Text(", as derived from the balance sheets", " (odvozeno z rozvah)") if is_derived else Text.same("")
    if facts.of_assets(flow) <= -0.02:
        yield weakness(
            47 if is_derived else 55,
            "operating_cash_flow",
            "operations used up {outflow} of cash|{basis}",
            "provoz odčerpal {outflow} peněz|{basis}",
            outflow=facts.money(-flow),
            basis=basis,
        ).advise(
            "Find out where the {outflow} that operations used up has gone, and who financed it.",
            "Zjistěte, co způsobilo provozní odliv peněz {outflow} a kdo jej financoval.",
        )
    elif facts.of_assets(flow) >= 0.05 and flow >= facts["net_profit"] > 0 and not facts.has_unearned_profit:
        yield strength(
            44,
            "operating_cash_flow",
            "the profit is backed by operating cash flow of {operating_cash_flow}|{basis}",
            "zisk je podložen provozním peněžním tokem {operating_cash_flow}|{basis}",
            basis=basis,
        )
