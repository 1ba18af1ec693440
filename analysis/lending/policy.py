"""The credit policy as data: which rules apply, their limits and outcomes, the stresses and the haircuts."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

from analysis.lending.collateral import CollateralKind
from analysis.lending.records import require, require_between, require_shares
from analysis.lending.units import ZERO, LendingUnit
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
    """A rule without a `unit` has no limit. A reorganisation under way replaces those `on_past_figures`.

    `wording` says the limit, where "at least" or "at most" alone would not.
    """

    key: str
    name: Text
    unit: LendingUnit | None = None
    on_past_figures: bool = True
    is_ceiling: bool = False
    wording: Text | None = None


def _event(key: str, en: str, cs: str, *, on_past_figures: bool = True) -> PolicyRule:
    return PolicyRule(key, Text(en, cs), on_past_figures=on_past_figures)


def _floor(key: str, en: str, cs: str, unit: LendingUnit = LendingUnit.TIMES) -> PolicyRule:
    return PolicyRule(key, Text(en, cs), unit)


def _ceiling(
    key: str, en: str, cs: str, unit: LendingUnit = LendingUnit.TIMES, wording: Text | None = None
) -> PolicyRule:
    return PolicyRule(key, Text(en, cs), unit, is_ceiling=True, wording=wording)


_SHARE, _GRADE = LendingUnit.SHARE, LendingUnit.GRADE
_RULES = (
    _event("bankruptcy", "Bankruptcy or liquidation", "Konkurs nebo likvidace", on_past_figures=False),
    _event(
        "insolvent",
        "Insolvent without a permitted reorganisation",
        "Úpadek bez povolené reorganizace",
        on_past_figures=False,
    ),
    _event(
        "loss_without_equity", "Negative equity and no operating earnings", "Záporný vlastní kapitál a ztrátový provoz"
    ),
    _floor("cover_minimum", "Debt service cover, minimum", "Krytí dluhové služby, minimum"),
    _ceiling(
        "overextended",
        "Cover, leverage and net worth all fall short",
        "Nestačí krytí, zadlužení ani vlastní kapitál",
        wording=Text(
            "not all of cover under its target, net debt over {limit} times EBITDA and a request above net worth",
            "ne současně krytí pod cílem, čistý dluh nad {limit} EBITDA a žádost nad hmotný vlastní kapitál",
        ),
    ),
    _ceiling(
        "distress_and_peers",
        "Quartile grade with two leading models in distress",
        "Kvartilová známka při dvou hlavních modelech v pásmu ohrožení",
        _GRADE,
    ),
    _event("reorganisation", "Reorganisation under way", "Probíhající reorganizace", on_past_figures=False),
    _event("petition", "Insolvency petition pending", "Podaný insolvenční návrh", on_past_figures=False),
    _floor("cover_target", "Debt service cover, target", "Krytí dluhové služby, cílová hodnota"),
    _ceiling(
        "leverage_maximum",
        "Net total debt with the request / sustainable EBITDA, maximum",
        "Čistý celkový dluh s novým úvěrem / udržitelná EBITDA, maximum",
    ),
    _ceiling("net_worth", "Request / tangible net worth", "Žádost / hmotný vlastní kapitál"),
    _ceiling("till_cash", "Excess cash in hand / assets", "Nadměrná hotovost v pokladně / aktiva", _SHARE),
    _ceiling("models_in_distress", "Leading models in distress", "Hlavní modely v pásmu ohrožení", LendingUnit.COUNT),
    PolicyRule(
        "risk_grade_e",
        Text("Risk grade, lowest acceptable", "Rizikový stupeň, nejhorší přípustný"),
        wording=Text("A to D", "A až D"),
    ),
    PolicyRule("negative_equity", Text("Equity", "Vlastní kapitál"), wording=Text("at least 0", "nejméně 0")),
    _ceiling("line_to_sales", "Line / sales", "Úvěrový rámec / tržby", _SHARE),
    _ceiling(
        "line_need",
        "Line beyond the working capital need / sales",
        "Rámec přesahující potřebu pracovního kapitálu / tržby",
        _SHARE,
        Text("at most {limit}, or within the need", "nejvýše {limit}, nebo v mezích potřeby"),
    ),
    _ceiling("statement_age", "Age of the latest statements", "Stáří poslední účetní závěrky", LendingUnit.MONTHS),
    _event("statement_errors", "Unresolved errors in the statements", "Nevyřešené chyby ve výkazech"),
    _event("own_statements", "No closed statements of the company itself", "Chybí řádná účetní závěrka společnosti"),
    _event("audit_opinion", "Adverse opinion or disclaimer", "Záporný výrok nebo odmítnutí výroku"),
    _event("going_concern", "Going-concern doubt", "Nejistota ohledně nepřetržitého trvání"),
    _event("state_arrears", "Arrears of tax and insurance", "Nedoplatky na daních a pojistném"),
    _event("overdue_debt", "Overdue loan or lease", "Úvěr nebo leasing po splatnosti"),
    _event("covenant_breach", "Open covenant breach", "Nevyřešené porušení kovenantu", on_past_figures=False),
    _floor("stressed_cover", "Cover in the worst stress", "Krytí v nejhorším zátěžovém scénáři"),
    _event("projected_cash", "The projection runs out of cash", "V projekci dojdou peníze"),
    _ceiling(
        "leverage",
        "Net total debt with the request / sustainable EBITDA",
        "Čistý celkový dluh s novým úvěrem / udržitelná EBITDA",
    ),
    _floor("equity_ratio", "Equity ratio", "Podíl vlastního kapitálu na aktivech", _SHARE),
    _ceiling(
        "owner_debt",
        "Debt to owners and other non-banks / assets",
        "Dluh vůči společníkům a jiný nebankovní / aktiva",
        _SHARE,
    ),
    PolicyRule(
        "risk_grade_d",
        Text("Risk grade, target", "Rizikový stupeň, cílová hodnota"),
        wording=Text("A to C", "A až C"),
    ),
    _ceiling("quartile_grade", "Quartile grade in the industry", "Kvartilová známka v odvětví", _GRADE),
    _event("warning_signs", "Warning signs", "Varovné signály"),
    _floor("cover_without_sundry", "Cover without sundry operating income", "Krytí bez jiných provozních výnosů"),
    _ceiling("borrowing_base", "Line / borrowing base", "Úvěrový rámec / úvěrová základna"),
    _event("interim_loss", "Interim loss with nothing to compare it with", "Mezitímní ztráta bez srovnatelného období"),
    _event("qualified_opinion", "Qualified opinion", "Výrok auditora s výhradou"),
    _event("pledges", "Assets already pledged", "Již zastavený majetek"),
    _event("guarantees_given", "Guarantees given for others", "Ručení poskytnutá za jiné"),
    _ceiling(
        "overdue_payables", "Overdue payables / trade payables", "Závazky po splatnosti / obchodní závazky", _SHARE
    ),
    _event("loans_listed", "Existing loans not listed", "Stávající úvěry nejsou doloženy", on_past_figures=False),
    _event("unchecked_figures", "Figures that no statements confirm", "Údaje, které výkazy nepotvrzují"),
    _floor("history", "Years of statements", "Délka doložené historie", LendingUnit.YEARS),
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
        is_ceiling=True,
    ),
)
RULES = {rule.key: rule for rule in _RULES}
# A rule that is no longer tested moves here, so that old versions of the policy still name it.
RETIRED_RULES: dict[str, PolicyRule] = {}
_LIMIT_RANGES = {
    LendingUnit.TIMES: (0, 100),
    LendingUnit.GRADE: (1, 4),
    LendingUnit.COUNT: (0, 5),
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
class Allowances:
    """Zero switches either exception off, as it is in a policy that is older than they are."""

    # Below this share of tangible net worth, a request that misses the minimum cover is referred, not declined.
    small_request: Decimal = ZERO
    # Cash beyond all debt of this many times the request waives the rules on cover.
    cash_multiple: Decimal = ZERO
    # How far a figure may worsen before the covenant proposed on it breaks.
    covenant_headroom: Decimal = Decimal("0.2")

    def __post_init__(self) -> None:
        require_shares(self, "small_request")
        require_between("cash_multiple", self.cash_multiple, 0, 100)
        require_shares(self, "covenant_headroom", high=0.9)


@dataclass(frozen=True, slots=True)
class Policy:
    rules: tuple[RuleSetting, ...]
    stresses: StressSettings
    haircuts: dict[CollateralKind, Decimal]
    allowances: Allowances = field(default_factory=Allowances)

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


def _settings(outcome: Recommendation, **limits: str | None) -> tuple[RuleSetting, ...]:
    return tuple(RuleSetting(key, outcome, None if limit is None else Decimal(limit)) for key, limit in limits.items())


DEFAULT_POLICY = Policy(
    rules=(
        *_settings(
            Recommendation.DECLINE,
            bankruptcy=None,
            insolvent=None,
            loss_without_equity=None,
            cover_minimum="1.0",
            overextended="4.5",
            distress_and_peers="3",
        ),
        *_settings(
            Recommendation.REFER,
            reorganisation=None,
            petition=None,
            cover_target="1.25",
            leverage_maximum="4.5",
            net_worth="1",
            till_cash="0.05",
            models_in_distress="1",
            risk_grade_e=None,
            negative_equity=None,
            line_to_sales="0.25",
            line_need="0.10",
            statement_age="18",
            statement_errors=None,
            own_statements=None,
            audit_opinion=None,
            going_concern=None,
            state_arrears=None,
            overdue_debt=None,
            covenant_breach=None,
        ),
        *_settings(
            Recommendation.APPROVE_WITH_CONDITIONS,
            stressed_cover="1.0",
            projected_cash=None,
            leverage="3.5",
            equity_ratio="0.20",
            owner_debt="0.25",
            risk_grade_d=None,
            quartile_grade="3",
            warning_signs=None,
            cover_without_sundry="1.0",
            borrowing_base="1",
            interim_loss=None,
            qualified_opinion=None,
            pledges=None,
            guarantees_given=None,
            overdue_payables="0.20",
            loans_listed=None,
            unchecked_figures=None,
            history="2",
            recent_reorganisation="3",
            register_check="30",
        ),
    ),
    allowances=Allowances(small_request=Decimal("0.10"), cash_multiple=Decimal(3)),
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


def newer_rules(policy: Policy) -> list[RuleSetting]:
    """The default's rules that the program did not have when the policy was written."""
    known = {setting.key for setting in policy.rules}
    return [setting for setting in DEFAULT_POLICY.rules if setting.key not in known]


def editable_rules(policy: Policy) -> list[RuleSetting]:
    """Without retired rules. Those that are newer than the policy do not apply yet, and so are switched off."""
    kept = [setting for setting in policy.rules if setting.key in RULES]
    return [*kept, *(replace(setting, enabled=False) for setting in newer_rules(policy))]
