from copy import deepcopy
from dataclasses import dataclass, field
from decimal import Decimal

import pytest

from analysis.stored import UnreadableRecord, amended, dump, load, load_text


def _in_crowns(old):
    old["crowns"] = old.pop("thousands") * 1000
    return old


def _several_sums(old):
    old["sums"] = [old.pop("sum")]
    return old


@dataclass(frozen=True, slots=True)
class Sum:
    UPGRADES = (_in_crowns,)

    crowns: Decimal

    def __post_init__(self):
        if self.crowns > 5000:
            raise OverflowError


@dataclass(frozen=True, slots=True)
class Order:
    UPGRADES = (_several_sums,)

    sums: tuple[Sum, ...]
    note: str = ""


@dataclass(frozen=True, slots=True)
class Folder:
    order: Order | None
    fees: dict[str, Sum] = field(default_factory=dict)


FOLDER = Folder(Order((Sum(Decimal(2000)),)), {"upfront": Sum(Decimal(1000))})


@pytest.mark.parametrize(
    "order",
    [
        {"sum": {"thousands": 2}},
        {"format_version": 2, "sums": [{"thousands": 2}]},
        {"sum": {"format_version": 2, "crowns": "2000"}},
    ],
)
def test_each_part_is_upgraded_from_its_own_version_and_the_stored_data_stay(order):
    stored = {"order": order, "fees": {"upfront": {"thousands": 1}}}
    before = deepcopy(stored)
    assert load(Folder, stored) == FOLDER
    assert stored == before


def test_a_record_is_written_with_its_version_and_those_of_its_upgraded_parts():
    assert dump(FOLDER) == {
        "format_version": 1,
        "order": {"format_version": 2, "note": "", "sums": [{"format_version": 2, "crowns": "2000"}]},
        "fees": {"upfront": {"format_version": 2, "crowns": "1000"}},
    }
    assert load(Folder, dump(FOLDER)) == FOLDER
    assert load(Folder, dump(Folder(None))) == Folder(None)


def test_text_is_upgraded_too():
    assert load_text(Sum, '{"thousands": 3}') == Sum(Decimal(3000))


def test_only_what_is_entered_is_validated():
    with pytest.raises(OverflowError):
        Sum(Decimal(9000))
    stored = load(Sum, {"thousands": 9})
    assert (stored.crowns, amended(stored, crowns=Decimal(8000)).crowns) == (9000, 8000)


@pytest.mark.parametrize(
    ("stored", "cause"),
    [
        ({"format_version": 3, "sums": []}, "version 3"),
        ({"format_version": 2, "sums": [], "remark": "Renamed since."}, "no field remark"),
        ({"format_version": 2}, "lacks sums"),
    ],
)
def test_what_does_not_fit_is_refused_and_never_guessed(stored, cause):
    with pytest.raises(UnreadableRecord, match=cause):
        load(Order, stored)
