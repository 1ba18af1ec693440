"""What the statistical grade cannot see: it takes the statements at face value, and does not read the notes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from analysis.notes import Fact, FactKey
from analysis.scoring import CompanyModels, ScoreZone
from analysis.summary.latest import LatestFigures
from analysis.text import Text, day, joined, number, percent

HEAVY_LEVERAGE = 4.5
TILL_SHARE_OF_ASSETS = 0.05
# A fall in sales or earnings of this size is no ordinary swing.
COLLAPSE = 0.3
MOSTLY = 0.5
MUCH_OVERDUE = 0.2
MANY_FLAGS = 3


@dataclass(frozen=True, slots=True)
class RedFlag:
    """A `severe` one makes the risk high on its own."""

    key: str
    message: Text
    severe: bool = False

    def to_json(self) -> dict[str, object]:
        return {"key": self.key, "message": str(self.message), "severe": self.severe}


def are_grave(flags: Sequence[RedFlag]) -> bool:
    """Enough to make the risk high, whatever the grade."""
    return len(flags) >= MANY_FLAGS or any(flag.severe for flag in flags)


def red_flags_of(models: CompanyModels, stated: Mapping[FactKey, Fact], row: int = -1) -> tuple[RedFlag, ...]:
    """The severe ones first. An unknown figure raises none."""
    figures = LatestFigures(models, row)
    flags = (
        *_earnings(figures),
        *_capital(figures),
        *_models(figures),
        *_stated(figures, stated),
        *_overdue(figures, stated),
    )
    return tuple(sorted(flags, key=lambda flag: not flag.severe))


def _earnings(figures: LatestFigures) -> Iterator[RedFlag]:
    operating, filed, shown = figures["operating_ebitda"], figures["filed_ebitda"], figures.shown
    if operating < 0:
        wording = _HIDDEN_LOSS if filed > 0 else _OPERATING_LOSS
        message = wording.format(
            operating=shown("operating_ebitda"), filed=shown("filed_ebitda"), cause=_cause(figures)
        )
        yield RedFlag("operating_loss", message, severe=figures["tangible_net_worth"] < 0)
    elif figures["sustainable_ebitda"] < 0:
        yield RedFlag("no_sustainable_earnings", _NOT_SUSTAINED.format(amount=shown("sustainable_ebitda")))
    elif operating < filed * MOSTLY:
        message = _NOT_EARNED.format(operating=shown("operating_ebitda"), filed=shown("filed_ebitda"))
        yield RedFlag("earnings_not_from_operations", message)
    if operating > 0 and figures["trailing_operating_ebitda"] <= operating * (1 - COLLAPSE):
        message = _INTERIM.format(now=shown("trailing_operating_ebitda"), before=shown("operating_ebitda"))
        yield RedFlag("interim_fall", message)
    if (growth := figures.growth("sales")) <= -COLLAPSE:
        yield RedFlag("sales_collapse", _SALES.format(fall=percent(-growth, 0)))


def _cause(figures: LatestFigures) -> Text:
    """What accounts for most of the gap between the filed EBITDA and the operating one."""
    gap = figures["filed_ebitda"] - figures["operating_ebitda"]
    return next((words for key, words in _CAUSES.items() if figures[key] > gap * MOSTLY), Text.same(""))


def _capital(figures: LatestFigures) -> Iterator[RedFlag]:
    shown = figures.shown
    if figures["tangible_net_worth"] < 0:
        yield RedFlag("no_net_worth", _NO_NET_WORTH.format(amount=shown("tangible_net_worth")))
    if figures["total_leverage"] > HEAVY_LEVERAGE:
        message = _LEVERAGE.format(debt=shown("net_total_debt"), times=number(figures["total_leverage"], 1))
        yield RedFlag("heavy_debt", message, severe=figures["total_leverage"] > 2 * HEAVY_LEVERAGE)
    owed = figures["owed_to_owners"] - figures["subordinated_debt"]
    if figures.of_assets(owed) > 1 / 4:
        yield RedFlag("owner_debt", _OWNER_DEBT.format(amount=figures.money(owed)))
    if figures.of_assets(figures["excess_till_cash"]) > TILL_SHARE_OF_ASSETS:
        yield RedFlag("till_cash", _TILL.format(till=shown("cash_in_hand"), excess=shown("excess_till_cash")))


def _models(figures: LatestFigures) -> Iterator[RedFlag]:
    scores = figures.models.leading_scores(figures.row)
    names = [score.model.name for score in scores if score.zone is ScoreZone.DISTRESS]
    if len(names) >= 2:
        yield RedFlag("models_in_distress", _MODELS.format(models=joined(names, "; ")))


def _stated(figures: LatestFigures, stated: Mapping[FactKey, Fact]) -> Iterator[RedFlag]:
    for key in (FactKey.AUDIT_OPINION, FactKey.GOING_CONCERN_DOUBT, FactKey.OVERDUE_TO_STATE):
        if (fact := stated.get(key)) and fact.is_adverse:
            is_severe = key is not FactKey.OVERDUE_TO_STATE and fact.value != "qualified"
            shown = fact.shown if fact.amount is None else figures.money(float(fact.amount))
            yield RedFlag(key.value, Text.same("{name}: {value}.").format(name=key.label, value=shown), is_severe)


def _overdue(figures: LatestFigures, stated: Mapping[FactKey, Fact]) -> Iterator[RedFlag]:
    """What an earlier report states is held against the payables of its own day, and dated."""
    fact, amount, wording = stated.get(FactKey.OVERDUE_PAYABLES), figures["overdue_payables"], _OVERDUE
    if fact and not figures.knows("overdue_payables"):
        amount, ends = float(fact.amount or 0), figures.evaluation.cells("end")
        if fact.end and fact.end in ends[: figures.row]:
            figures = LatestFigures(figures.models, ends.index(fact.end))
            wording = _WAS_OVERDUE.format(end=day(fact.end), amount="{amount}")
    if amount > figures["trade_payables"] * MUCH_OVERDUE:
        yield RedFlag("overdue_payables", wording.format(amount=figures.money(amount)))


_CAUSES = {
    "gain_on_fixed_assets": Text(" thanks to sold assets", " díky prodeji majetku"),
    "capitalised_development": Text(" thanks to own work capitalised", " díky aktivaci vlastních nákladů"),
}
_OPERATING_LOSS = Text(
    "Operations lose money: operating EBITDA is {operating}.", "Provoz je ztrátový: provozní EBITDA činí {operating}."
)
_HIDDEN_LOSS = Text(
    "Operations lose money: operating EBITDA is {operating}, though the filed EBITDA is {filed}{cause}.",
    "Provoz je ztrátový: provozní EBITDA činí {operating}, ačkoli vykázaná EBITDA je {filed}{cause}.",
)
_NOT_SUSTAINED = Text(
    "Earnings have not lasted: sustainable EBITDA is {amount}.",
    "Provoz dlouhodobě nevydělává: udržitelná EBITDA činí {amount}.",
)
_NOT_EARNED = Text(
    "Operations earned only {operating} of the filed EBITDA of {filed}.",
    "Z vykázané EBITDA {filed} vydělal provoz jen {operating}.",
)
_INTERIM = Text(
    "The interim statement shows operating EBITDA down from {before} to {now} over twelve months.",
    "Podle mezitímních výkazů klesla provozní EBITDA za dvanáct měsíců z {before} na {now}.",
)
_SALES = Text("Sales fell by {fall}.", "Tržby klesly o {fall}.")
_NO_NET_WORTH = Text("Tangible net worth is negative ({amount}).", "Hmotný vlastní kapitál je záporný ({amount}).")
_LEVERAGE = Text(
    "Net total debt of {debt} is {times} times sustainable EBITDA.",
    "Čistý celkový dluh {debt} je {times}násobkem udržitelné EBITDA.",
)
_OWNER_DEBT = Text(
    "The company owes {amount} to its owners or group, and that is not subordinated.",
    "Společnost dluží společníkům nebo skupině {amount} a tento dluh není podřízen.",
)
_TILL = Text(
    "Cash in hand is {till}, which is {excess} more than the business needs.",
    "V pokladně je {till}, tedy o {excess} více, než provoz potřebuje.",
)
_MODELS = Text("Leading models signal distress: {models}.", "Ohrožení signalizují hlavní modely: {models}.")
_WAS_OVERDUE = Text(
    "At {end}, payables of {amount} were overdue, over a fifth of trade payables.",
    "K {end} byly po splatnosti závazky {amount}, více než pětina obchodních závazků.",
)
_OVERDUE = Text(
    "Payables of {amount} are overdue, over a fifth of trade payables.",
    "Po splatnosti jsou závazky {amount}, více než pětina obchodních závazků.",
)
