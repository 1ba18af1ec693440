"""What a merge does with each kind of record that points at a company."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from django.db.models import F, Model, QuerySet, UniqueConstraint
from django.utils import timezone

from analysis.indicators import ADJUSTMENT_KINDS
from analysis.indicators.entries import ENTERABLE
from analysis.lending import Stage
from analysis.statements.trial_balances import ACCOUNT_QUERY
from analysis.text import Text, day, joined
from creditapp.audit.changes import in_words
from creditapp.companies.belongings import DERIVED, Link, rows_of
from creditapp.companies.models import Company
from creditapp.debts.models import Debt, DebtList
from creditapp.exposure import connecting
from creditapp.exposure.models import Connection, connections_of
from creditapp.filings.models import Document
from creditapp.registers.status import entries_of

SAME_FILE = Text(
    "Both have the file {name}. The second copy goes to the removed files, with its corrections.",
    "Obě mají soubor {name}. Druhá kopie se i s opravami přesune mezi odebrané soubory.",
)
ANSWER = Text("An answer about the statements", "Odpověď k výkazům")
ENTERED = Text("{name}, {end}: {value}", "{name}, {end}: {value}")
STAGE_STANDS = Text("The insolvency status stands: {stage}.", "Insolvenční stav zůstává: {stage}.")


@dataclass
class Merge:
    """`duplicate` goes into `survivor`."""

    duplicate: Company
    survivor: Company
    # The duplicate's records that the survivor has too. They go out of use, and whole into the history.
    superseded: list[Model] = field(default_factory=list)
    superseded_in_words: list[Text] = field(default_factory=list)
    remarks: list[Text] = field(default_factory=list)

    def theirs(self, link: Link) -> QuerySet[Any]:
        return rows_of(link, [self.duplicate])

    def ours(self, link: Link) -> QuerySet[Any]:
        return rows_of(link, [self.survivor])

    def supersede(self, rows: QuerySet[Any], words: Callable[[Any], Text]) -> None:
        self.superseded += rows
        self.superseded_in_words += dict.fromkeys(map(words, rows))
        rows.delete()


Rule = Callable[[Merge, Link], None]


def move(merge: Merge, link: Link) -> None:
    merge.theirs(link).update(**{link.name: merge.survivor})


def drop(merge: Merge, link: Link) -> None:
    merge.theirs(link).delete()


def survivors_stands(words: Text | Callable[[Any], Text], same: tuple[str, ...] = ()) -> Rule:
    """Move the records, but for those that the survivor has too: by `same`, or by the model's unique fields."""

    def rule(merge: Merge, link: Link) -> None:
        merge.supersede(_in_both(merge, link, same), words if callable(words) else lambda _row: words)
        move(merge, link)

    return rule


def _in_both(merge: Merge, link: Link, same: tuple[str, ...] = ()) -> QuerySet[Any]:
    constraints = [each for each in link.model._meta.constraints if isinstance(each, UniqueConstraint)]
    unique = [tuple(each.fields) for each in constraints if link.name in each.fields]
    names = same or tuple(name for fields in unique[:1] for name in fields if name != link.name)
    if not names:
        return merge.theirs(link) if link.unique and merge.ours(link).exists() else merge.theirs(link).none()
    ours = set(merge.ours(link).values_list(*names))
    clashing = [pk for pk, *values in merge.theirs(link).values_list("pk", *names) if tuple(values) in ours]
    return merge.theirs(link).filter(pk__in=clashing)


def _documents(merge: Merge, link: Link) -> None:
    copies = _in_both(merge, link).exclude(sha256="")
    merge.remarks += [SAME_FILE.format(name=copy.name) for copy in copies]
    copies.update(state=Document.State.REMOVED, company=None, removed_from=merge.survivor)
    move(merge, link)


def _resolutions(merge: Merge, link: Link) -> None:
    """An account has one line, though each of its lines has a key of its own."""
    for key in merge.ours(link).filter(key__startswith=f"{ACCOUNT_QUERY}:").values_list("key", flat=True):
        account = ":".join(key.split(":")[:2])
        merge.supersede(merge.theirs(link).filter(key__startswith=f"{account}:"), lambda _row: ANSWER)
    survivors_stands(ANSWER)(merge, link)


def _alerts(merge: Merge, link: Link) -> None:
    """Both stay, with their responses; the second is no longer raised."""
    for alert in _in_both(merge, link):
        alert.key, alert.lapsed_at = f"merged:{alert.pk}", alert.lapsed_at or timezone.now()
        alert.save()
    move(merge, link)


def _stage_entries(merge: Merge, link: Link) -> None:
    """The latest entry stands, but one company's clean record does not clear the other's proceedings."""
    latest = [entry for company in (merge.duplicate, merge.survivor) if (entry := entries_of(company).first())]
    move(merge, link)
    adverse = max((entry for entry in latest if entry.stage is not Stage.NONE), key=lambda e: e.pk, default=None)
    if adverse and adverse.pk < max(entry.pk for entry in latest):
        merge.remarks.append(STAGE_STANDS.format(stage=adverse.stage.label))
        adverse.pk, adverse.company = None, merge.survivor
        adverse.save()


def _debt_lists(merge: Merge, link: Link) -> None:
    """Two lists of one company's debts would count them twice. Loans granted here are never on both."""
    words = Text("The list of debts", "Seznam dluhů")
    if merge.ours(link).filter(is_listed=True).exists():
        merge.supersede(merge.theirs(link), lambda _row: words)
        merge.supersede(Debt.objects.filter(company=merge.duplicate, reference=""), _debt)
    elif merge.theirs(link).exists():
        versions = sum(merge.ours(link).values_list("version", flat=True))
        merge.theirs(link).update(version=F("version") + versions)
        merge.ours(link).delete()
        move(merge, link)
    DebtList.objects.filter(company=merge.survivor).update(version=F("version") + 1)


def _connections(merge: Merge, link: Link) -> None:
    """A company is not linked with itself, nor twice with another. The survivor's own link stands."""
    moved = list(merge.theirs(link).values_list("pk", flat=True))
    move(merge, link)
    seen = set()
    for each in sorted(connections_of([merge.survivor.pk]), key=lambda each: each.pk in moved):
        if each.company_id == each.other_id or each.subject in seen:
            merge.supersede(Connection.objects.filter(pk=each.pk), connecting.in_words)
        seen.add(each.subject)


def _debt(row: Debt) -> Text:
    terms = row.terms or {}
    return Text("Debt: {name}", "Dluh: {name}").format(name=f"{terms.get('lender', '')}, {terms.get('balance', '')}")


def _entered_figure(row: Any) -> Text:
    return ENTERED.format(name=ENTERABLE[row.key].name, end=day(row.end), value=in_words(row.value))


def _adjustment(row: Any) -> Text:
    return joined([ADJUSTMENT_KINDS[row.kind].name, day(row.end), in_words(row.amount)])


# In the order in which they are applied.
RULES: dict[str, Rule] = {
    **dict.fromkeys(DERIVED, drop),
    "companies.FormerCompany.merged_into": move,
    "filings.Upload.company": move,
    "filings.Document.company": _documents,
    "filings.Document.removed_from": move,
    "filings.Document.attached_for": move,
    "filings.Correction.company": move,
    "filings.Resolution.company": _resolutions,
    "portfolio.ImportedYear.company": survivors_stands(
        lambda row: Text("Imported figures of {year}", "Importované údaje za rok {year}").format(year=str(row.year))
    ),
    "ratios.EnteredFigure.company": survivors_stands(_entered_figure),
    "ratios.CompanyAdjustment.company": survivors_stands(_adjustment, same=("end", "kind", "amount")),
    "ratios.StepOverrule.company": survivors_stands(
        Text("An overruled step to a lender's figure", "Přepsaný krok k údaji věřitele"), same=("end", "step")
    ),
    "scores.Questionnaire.company": survivors_stands(Text("Argenti's answers", "Odpovědi v Argentiho dotazníku")),
    "benchmarks.CompanyChoice.company": survivors_stands(Text("The choice of peers", "Volba srovnávací skupiny")),
    "registers.StageEntry.company": _stage_entries,
    "registers.Lookup.company": survivors_stands(Text("A register's answer", "Odpověď rejstříku")),
    "registers.Scenario.company": survivors_stands(Text("The recovery assumptions", "Předpoklady výtěžnosti")),
    "monitoring.WatchedLoan.company": move,
    "monitoring.Alert.company": _alerts,
    "debts.DebtList.company": _debt_lists,
    "debts.Debt.company": move,
    "exposure.Connection.company": _connections,
    "exposure.Connection.other": _connections,
    "applications.Application.company": move,
}
