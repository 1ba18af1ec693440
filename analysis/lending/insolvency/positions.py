"""What each stage means for a secured, an unsecured and a new lender."""

from dataclasses import dataclass

from analysis.lending.insolvency.stages import Stage
from analysis.text import Text, joined


@dataclass(frozen=True, slots=True)
class LenderPositions:
    secured: Text
    unsecured: Text
    new: Text


def lender_positions(stage: Stage, may_reorganise: bool | None) -> LenderPositions:
    if stage in _SETTLED:
        return _SETTLED[stage]
    new = {Stage.PETITION: _NEW_BEFORE_DECISION, Stage.INSOLVENT: _NEW_AFTER_DECISION}.get(stage, _NEW_WHILE_SOLVENT)
    if stage is Stage.REORGANISED:
        new = _NEW_AFTER_REORGANISATION
    if may_reorganise is False:
        return LenderPositions(_SECURED_IN_BANKRUPTCY, _UNSECURED_WITHOUT_CHOICE, new)
    return LenderPositions(_SECURED_WITH_CHOICE, _UNSECURED_WITH_CHOICE, new)


_SECURED_IN_BANKRUPTCY = Text(
    "In bankruptcy is paid from the sale of its collateral, less the trustee's fee and the costs of keeping and "
    "selling it. Any shortfall ranks as unsecured.",
    "V konkursu se uspokojuje z výtěžku zpeněžení zajištění po odečtení odměny insolvenčního správce a nákladů na "
    "správu a zpeněžení. Neuspokojený zbytek je pohledávkou nezajištěnou.",
)
_SECURED_WITH_CHOICE = Text(
    "In bankruptcy would be paid from its collateral, less the trustee's fee and costs, and so tends to prefer it. "
    "A reorganisation plan must leave it no worse off unless it agrees, but takes longer.",
    "V konkursu by se uspokojil ze zajištění po odečtení odměny správce a nákladů, a proto mu obvykle dává přednost. "
    "Reorganizační plán jeho postavení nesmí bez jeho souhlasu zhoršit, trvá však déle.",
)
_UNSECURED_WITH_CHOICE = Text(
    "In bankruptcy would share what is left after secured and priority claims. Usually recovers more in "
    "reorganisation, where it also votes on the plan.",
    "V konkursu by se poměrně dělil o to, co zbude po zajištěných a přednostních pohledávkách. V reorganizaci "
    "obvykle získá více a hlasuje o plánu.",
)
_UNSECURED_WITHOUT_CHOICE = Text(
    "Reorganisation is not open, so insolvency would end in bankruptcy, where it shares what is left after secured "
    "and priority claims.",
    "Reorganizace není přípustná, úpadek by se proto řešil konkursem, v němž se poměrně dělí o to, co zbude po "
    "zajištěných a přednostních pohledávkách.",
)
_NEW_WHILE_SOLVENT = Text(
    "Has no statutory priority: in a later insolvency it ranks by its collateral, like any other creditor.",
    "Nemá zákonnou přednost: v pozdějším úpadku rozhoduje o jeho pořadí zajištění jako u ostatních věřitelů.",
)
_NEW_BEFORE_DECISION = Text(
    "Credit given on a mere petition has neither the rank of § 168, which begins with the insolvency decision, nor the "
    "priority of § 357, which needs a permitted reorganisation.",
    "Úvěr poskytnutý po pouhém podání návrhu nemá pořadí podle § 168, které vzniká až rozhodnutím o úpadku, ani "
    "přednost podle § 357, která vyžaduje povolenou reorganizaci.",
)
_NEW_AFTER_DECISION = Text(
    "Credit financing after the insolvency decision is a claim against the estate even without a reorganisation "
    "(§ 168(2)(f), § 305(2)), and so ranks ahead of unsecured claims. The higher priority of § 357 arises only once "
    "the court has permitted reorganisation.",
    "Úvěrové financování po rozhodnutí o úpadku je pohledávkou za majetkovou podstatou i bez reorganizace "
    "(§ 168 odst. 2 písm. f), § 305 odst. 2), má tedy přednost před nezajištěnými pohledávkami. Vyšší přednost podle "
    "§ 357 vzniká až po povolení reorganizace soudem.",
)
_NEW_AFTER_REORGANISATION = Text(
    "Has no statutory priority, and credit given under § 357 keeps its rank in a new insolvency within two years. "
    "Completion alone does not show that the company has recovered.",
    "Nemá zákonnou přednost a úvěr poskytnutý podle § 357 si v novém úpadku do dvou let zachovává pořadí. "
    "Samotné splnění plánu ozdravení společnosti nedokládá.",
)
_NEW_WHEN_WINDING_UP = Text(
    "The company is being wound up and will have no operations to repay a new loan.",
    "Společnost ukončuje činnost a nebude mít provoz, z něhož by nový úvěr splácela.",
)
_AGAINST_THE_ESTATE = Text(
    "Credit financing that the trustee takes is a claim against the estate (§ 168(2)(f), § 305(2)).",
    "Úvěrové financování přijaté správcem je pohledávkou za majetkovou podstatou (§ 168 odst. 2 písm. f), "
    "§ 305 odst. 2).",
)
_SETTLED = {
    Stage.REORGANISATION: LenderPositions(
        Text(
            "Votes on the plan in a group of its own and, unless it agrees, must receive at least what bankruptcy "
            "would bring. Has first right to give new credit (§ 41); if it passes that up, an outside lender ranks "
            "equally with it.",
            "Hlasuje o plánu v samostatné skupině, a nesouhlasí-li s menším plněním, musí získat alespoň tolik co "
            "v konkursu. Má přednostní právo poskytnout úvěrové financování (§ 41); nevyužije-li je, získá nový "
            "věřitel stejné pořadí.",
        ),
        Text(
            "Votes on the plan and is paid as the plan says, after new credit. If the plan fails, the proceedings "
            "turn into bankruptcy.",
            "Hlasuje o plánu a uspokojuje se podle něj, až po úvěrovém financování. Není-li plán plněn, přemění se "
            "reorganizace v konkurs.",
        ),
        Text(
            "Credit given after permission and for the reorganisation's purpose ranks ahead of all but the trustee's "
            "costs and fee, and equally with secured creditors who passed up their first right to lend (§ 41, 42, "
            "357). The rank survives a new insolvency within two years.",
            "Úvěr poskytnutý po povolení reorganizace a k dosažení jejího účelu se uspokojuje před všemi pohledávkami "
            "kromě výdajů a odměny správce, ve stejném pořadí jako zajištění věřitelé, kteří nevyužili přednostní "
            "právo (§ 41, 42, 357). Pořadí se zachovává i v novém úpadku do dvou let.",
        ),
    ),
    Stage.BANKRUPTCY: LenderPositions(
        _SECURED_IN_BANKRUPTCY,
        Text(
            "Must file its claim within the court's deadline, and shares what is left after secured and priority "
            "claims.",
            "Musí pohledávku přihlásit ve lhůtě stanovené soudem a poměrně se dělí o to, co zbude po zajištěných "
            "a přednostních pohledávkách.",
        ),
        joined([_NEW_WHEN_WINDING_UP, _AGAINST_THE_ESTATE], " "),
    ),
    Stage.LIQUIDATION: LenderPositions(_SECURED_IN_BANKRUPTCY, _UNSECURED_WITHOUT_CHOICE, _NEW_WHEN_WINDING_UP),
}
