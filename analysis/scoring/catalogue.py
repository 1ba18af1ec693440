"""Every model by key, and everything that the models declare, so that any of their numbers can be explained."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass

from analysis import indicators
from analysis.indicators import Quantity
from analysis.scoring.model import Model
from analysis.scoring.models import (
    altman,
    american,
    aspekt,
    beaver,
    beerman,
    beneish,
    bonity,
    farm_grants,
    farm_indices,
    french,
    grunwald,
    in95,
    kralicek,
    neumaier,
    russian,
    taffler,
    tamari,
)

MODELS: Mapping[str, Model] = {
    model.key: model
    for model in (
        neumaier.IN05,
        altman.ALTMAN_PRIVATE,
        altman.ALTMAN_NONMANUFACTURING,
        bonity.INDEX_BONITY,
        kralicek.KRALICEK,
        neumaier.IN01,
        neumaier.IN99,
        in95.IN95,
        in95.IN95_SECTOR,
        altman.ALTMAN_LISTED,
        taffler.TAFFLER_MODIFIED,
        taffler.TAFFLER_1977,
        taffler.TAFFLER_1983,
        grunwald.GRUNWALD,
        tamari.TAMARI,
        aspekt.ASPEKT,
        beaver.BEAVER,
        farm_indices.GURCIK,
        farm_indices.CHRASTINOVA,
        farm_grants.SZIF,
        farm_grants.OP_ZEMEDELSTVI,
        french.BANQUE_DE_FRANCE,
        french.CONAN_HOLDER,
        beerman.BEERMAN,
        russian.SAIFULLIN_KADYKOV,
        russian.BELIKOV_DAVYDOVA,
        american.FULMER,
        american.SPRINGATE,
        american.OHLSON,
        american.ZMIJEWSKI,
        beneish.BENEISH,
    )
}


def _quantities_in(node: object, seen: set[int]) -> Iterator[Quantity]:
    """Those of this package, each once; the search stops at what the indicators declare."""
    if id(node) in seen:
        return
    seen.add(id(node))
    if isinstance(node, Quantity):
        if indicators.QUANTITIES.get(node.key) is node:
            return
        yield node
    if isinstance(node, tuple):
        children = list(node)
    else:
        children = [getattr(node, field.name) for field in fields(node)] if is_dataclass(node) else []
    for child in children:
        yield from _quantities_in(child, seen)


MODEL_QUANTITIES: tuple[Quantity, ...] = tuple(
    _quantities_in(tuple((model.score, model.terms, model.subscores) for model in MODELS.values()), set())
)
