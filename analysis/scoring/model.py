"""The declaration of a scoring model."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from enum import Enum
from functools import cached_property

from analysis.indicators import Direction, Expression, Formula, Unit
from analysis.scoring.methods import ScoringMethod, Term
from analysis.scoring.scale import ScoreScale
from analysis.scoring.sectors import Sector
from analysis.text import Text


class Family(Enum):
    """In the order in which the other models are listed after the leading ones."""

    CZECH = Text("Czech IN indices", "České indexy IN")
    DISCRIMINANT = Text("Classic bankruptcy models", "Klasické bankrotní modely")
    POINTS = Text("Point scales and profiles", "Bodová hodnocení a profily")
    FARM = Text("Models for farms", "Modely pro zemědělské podniky")
    FOREIGN = Text("Models made for other economies", "Modely sestavené pro jiné ekonomiky")
    ACCOUNTS = Text("Quality of the accounts", "Věrohodnost účetnictví")


@dataclass(frozen=True, eq=False)
class Model:
    method: ScoringMethod
    name: Text
    scale: ScoreScale
    _: KW_ONLY
    family: Family
    source: str
    caveat: Text
    unit: Unit = Unit.SCORE
    edition: Text | None = None
    unconfirmed: Text | None = None  # which coefficients no source confirms
    confirmed_in: frozenset[Sector] = frozenset()  # the sectors to which `unconfirmed` does not apply
    evidence: Text | None = None  # how it did when tested on companies that failed
    leads_in: frozenset[Sector] = frozenset()
    subscores: tuple[Formula, ...] = ()
    best_class: Expression | None = None  # the index of the highest band that side conditions allow
    sector_note: Callable[[str], Text | None] | None = None

    @property
    def key(self) -> str:
        return self.method.key

    @property
    def terms(self) -> tuple[Term, ...]:
        return self.method.terms

    @cached_property
    def score(self) -> Formula:
        direction = Direction.HIGHER if self.scale.higher_is_better else Direction.LOWER
        return Formula(
            self.key,
            self.name,
            self.unit,
            self.method.expression,
            direction=direction,
            source=self.source,
            note=self.caveat,
        )
