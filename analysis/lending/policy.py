"""The credit policy as data: which rules apply, their limits and outcomes, the stresses and the haircuts."""

from dataclasses import dataclass, replace
from decimal import Decimal

from analysis.lending.collateral import CollateralKind
from analysis.lending.records import require, require_between, require_shares
from analysis.lending.units import LendingUnit
from analysis.text import Choice, Text, percent


class Recommendation(Choice):
    APPROVE = "approve", "Approve", "Schválit"
    APPROVE_WITH_CONDITIONS = "approve_with_conditions", "Approve with conditions", "Schválit s podmínkami"
    REFER = "refer", "Refer", "Postoupit k individuálnímu posouzení"
    DECLINE = "decline", "Decline", "Zamítnout"

    @property
    def severity(self) -> int:
        return list(Recommendation).index(self)


@dataclass(frozen=True, slots=True)
class PolicyRule:
    """A rule without a `unit` has no limit. A reorganisation under way replaces those `on_past_figures`."""

    key: str
    name: Text
    unit: LendingUnit | None = None
    on_past_figures: bool = True


_RULES = (
    PolicyRule("bankruptcy", Text("Bankruptcy or liquidation", "Konkurs nebo likvidace"), on_past_figures=False),
    PolicyRule(
        "insolvent",
        Text("Insolvent without a permitted reorganisation", "Úpadek bez povolené reorganizace"),
        on_past_figures=False,
    ),
    PolicyRule(
        "cover_minimum", Text("Debt service cover, minimum", "Krytí dluhové služby, minimum"), LendingUnit.TIMES
    ),
    PolicyRule("reorganisation", Text("Reorganisation under way", "Probíhající reorganizace"), on_past_figures=False),
    PolicyRule("petition", Text("Insolvency petition pending", "Podaný insolvenční návrh"), on_past_figures=False),
    PolicyRule("negative_equity", Text("Equity", "Vlastní kapitál")),
    PolicyRule("risk_grade_e", Text("Risk grade E", "Rizikový stupeň E")),
    PolicyRule(
        "cover_target", Text("Debt service cover, target", "Krytí dluhové služby, cílová hodnota"), LendingUnit.TIMES
    ),
    PolicyRule(
        "statement_age", Text("Age of the latest statements", "Stáří poslední účetní závěrky"), LendingUnit.MONTHS
    ),
    PolicyRule("statement_errors", Text("Unresolved errors in the statements", "Nevyřešené chyby ve výkazech")),
    PolicyRule(
        "stressed_cover", Text("Cover in the worst stress", "Krytí v nejhorším zátěžovém scénáři"), LendingUnit.TIMES
    ),
    PolicyRule(
        "leverage", Text("Net debt with the new loan / EBITDA", "Čistý dluh s novým úvěrem / EBITDA"), LendingUnit.TIMES
    ),
    PolicyRule("equity_ratio", Text("Equity ratio", "Podíl vlastního kapitálu na aktivech"), LendingUnit.SHARE),
    PolicyRule("risk_grade_d", Text("Risk grade D or worse", "Rizikový stupeň D nebo horší")),
    PolicyRule(
        "quartile_grade", Text("Quartile grade in the industry", "Kvartilová známka v odvětví"), LendingUnit.GRADE
    ),
    PolicyRule("history", Text("Years of statements", "Délka doložené historie"), LendingUnit.YEARS),
    PolicyRule(
        "recent_reorganisation",
        Text("Time since a completed reorganisation", "Doba od skončení reorganizace"),
        LendingUnit.YEARS,
        on_past_figures=False,
    ),
    PolicyRule(
        "register_check",
        Text("Age of the insolvency register check", "Stáří lustrace v insolvenčním rejstříku"),
        LendingUnit.DAYS,
        on_past_figures=False,
    ),
)
RULES = {rule.key: rule for rule in _RULES}
# A rule that is no longer tested moves here, so that old versions of the policy still name it.
RETIRED_RULES: dict[str, PolicyRule] = {}
_LIMIT_RANGES = {
    LendingUnit.TIMES: (0, 100),
    LendingUnit.GRADE: (1, 4),
    LendingUnit.DAYS: (0, 3650),
    LendingUnit.MONTHS: (0, 120),
    LendingUnit.YEARS: (0, 30),
}


@dataclass(frozen=True, slots=True)
class RuleSetting:
    key: str
    outcome: Recommendation
    limit: Decimal | None = None
    enabled: bool = True

    def __post_init__(self) -> None:
        require(self.key in RULES, "key", "There is no such rule.", "Takové pravidlo neexistuje.")
        unit = RULES[self.key].unit
        if unit is None:
            require(self.limit is None, "limit", "This rule has no limit.", "Toto pravidlo nemá limit.")
            return
        require(self.limit is not None, "limit", "Enter the limit.", "Zadejte limit.")
        if unit is LendingUnit.SHARE:
            require_between("limit", self.limit, 0, 1, lambda bound: percent(bound, 0))
        else:
            require_between("limit", self.limit, *_LIMIT_RANGES[unit])

    @property
    def rule(self) -> PolicyRule:
        return RULES.get(self.key) or RETIRED_RULES[self.key]


@dataclass(frozen=True, slots=True)
class StressSettings:
    sales_fall: Decimal = Decimal("0.10")
    margin_fall: Decimal = Decimal("0.02")
    rate_rise: Decimal = Decimal("0.02")

    def __post_init__(self) -> None:
        require_shares(self, "sales_fall", "margin_fall", "rate_rise")


@dataclass(frozen=True, slots=True)
class Policy:
    rules: tuple[RuleSetting, ...]
    stresses: StressSettings
    haircuts: dict[CollateralKind, Decimal]

    def __post_init__(self) -> None:
        keys = [setting.key for setting in self.rules]
        require(len(set(keys)) == len(keys), "rules", "A rule is listed twice.", "Pravidlo je uvedeno dvakrát.")
        require(
            all(0 <= self.haircuts.get(kind, -1) <= 1 for kind in CollateralKind),
            "haircuts",
            "Every kind of collateral needs a haircut from 0 to 100 %.",
            "Každý druh zajištění musí mít srážku od 0 do 100 %.",
        )

    def limit(self, key: str) -> Decimal | None:
        """None where the rule is switched off."""
        return next((setting.limit for setting in self.rules if setting.key == key and setting.enabled), None)

    @property
    def required_cover(self) -> Decimal:
        """The cover that satisfies both cover rules; 1 where neither applies."""
        return max(filter(None, map(self.limit, ("cover_minimum", "cover_target"))), default=Decimal(1))


DEFAULT_POLICY = Policy(
    rules=(
        RuleSetting("bankruptcy", Recommendation.DECLINE),
        RuleSetting("insolvent", Recommendation.DECLINE),
        RuleSetting("cover_minimum", Recommendation.DECLINE, Decimal("1.0")),
        RuleSetting("reorganisation", Recommendation.REFER),
        RuleSetting("petition", Recommendation.REFER),
        RuleSetting("negative_equity", Recommendation.REFER),
        RuleSetting("risk_grade_e", Recommendation.REFER),
        RuleSetting("cover_target", Recommendation.REFER, Decimal("1.25")),
        RuleSetting("statement_age", Recommendation.REFER, Decimal(18)),
        RuleSetting("statement_errors", Recommendation.REFER),
        RuleSetting("stressed_cover", Recommendation.APPROVE_WITH_CONDITIONS, Decimal("1.0")),
        RuleSetting("leverage", Recommendation.APPROVE_WITH_CONDITIONS, Decimal(4)),
        RuleSetting("equity_ratio", Recommendation.APPROVE_WITH_CONDITIONS, Decimal("0.20")),
        RuleSetting("risk_grade_d", Recommendation.APPROVE_WITH_CONDITIONS),
        RuleSetting("quartile_grade", Recommendation.APPROVE_WITH_CONDITIONS, Decimal(3)),
        RuleSetting("history", Recommendation.APPROVE_WITH_CONDITIONS, Decimal(2)),
        RuleSetting("recent_reorganisation", Recommendation.APPROVE_WITH_CONDITIONS, Decimal(3)),
        RuleSetting("register_check", Recommendation.APPROVE_WITH_CONDITIONS, Decimal(30)),
    ),
    stresses=StressSettings(),
    haircuts={
        CollateralKind.DEPOSIT: Decimal(0),
        CollateralKind.BANK_GUARANTEE: Decimal(0),
        CollateralKind.REAL_ESTATE: Decimal("0.30"),
        CollateralKind.EQUIPMENT: Decimal("0.50"),
        CollateralKind.RECEIVABLES: Decimal("0.40"),
        CollateralKind.INVENTORIES: Decimal("0.60"),
        CollateralKind.SHARES: Decimal("0.80"),
        CollateralKind.GUARANTEE: Decimal(1),
        CollateralKind.OTHER: Decimal(1),
    },
)


def editable_rules(policy: Policy) -> list[RuleSetting]:
    """Without retired rules. Those that are newer than the policy do not apply yet, and so are switched off."""
    kept = {setting.key: setting for setting in policy.rules if setting.key in RULES}
    added = [replace(setting, enabled=False) for setting in DEFAULT_POLICY.rules if setting.key not in kept]
    return [*kept.values(), *added]
