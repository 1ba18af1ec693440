"""What a rule observes, and how that becomes a sentence."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from string import Formatter

from analysis.summary.latest import LatestFigures
from analysis.text import Text

# A weakness of this weight decides the conclusion on its own; one of the lesser weight rules out the best one.
SEVERE = 75
SERIOUS = 55


@dataclass(frozen=True, slots=True)
class Remark:
    """A sentence, and the figure behind it: its key and the row of its period."""

    text: Text
    key: str
    row: int

    def to_json(self) -> dict[str, str]:
        return {"text": str(self.text), "figure": self.key}


@dataclass(frozen=True, slots=True)
class Observation:
    """A strength or a weakness, with a weight from 0 to 100.

    Its wording is a clause in lower case, which the conclusion may quote; what follows a `|` appears only in the
    full sentence. A placeholder is one of `values`, or else the key of a figure.
    """

    is_strength: bool
    weight: int
    key: str
    wording: Text
    values: Mapping[str, Text] = field(default_factory=dict)
    advice: Text | None = None

    def advise(self, en: str, cs: str) -> "Observation":
        return replace(self, advice=Text(en, cs))

    def clause(self, facts: LatestFigures) -> Text:
        short = Text(self.wording.en.partition("|")[0], self.wording.cs.partition("|")[0])
        return filled(short, facts, self.values)

    def remark(self, facts: LatestFigures) -> Remark:
        whole = Text(self.wording.en.replace("|", ""), self.wording.cs.replace("|", ""))
        return Remark(sentence(filled(whole, facts, self.values)), self.key, facts.row)

    def recommendation(self, facts: LatestFigures) -> Remark | None:
        return Remark(filled(self.advice, facts, self.values), self.key, facts.row) if self.advice else None


def strength(weight: int, key: str, en: str, cs: str, **values: Text) -> Observation:
    return Observation(True, weight, key, Text(en, cs), values)


def weakness(weight: int, key: str, en: str, cs: str, **values: Text) -> Observation:
    return Observation(False, weight, key, Text(en, cs), values)


def filled(pattern: Text, facts: LatestFigures, values: Mapping[str, Text]) -> Text:
    names = {name for words in (pattern.en, pattern.cs) for _, name, _, _ in Formatter().parse(words) if name}
    return pattern.format(**{name: values.get(name) or facts.shown(name) for name in names})


def sentence(clause: Text) -> Text:
    return Text(*(f"{words[0].upper()}{words[1:]}." for words in (clause.en, clause.cs)))
