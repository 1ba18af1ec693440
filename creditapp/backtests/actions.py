"""Back-testing the scorecard on a labelled table, fitting a new one, and adopting it."""

from django.core.files import File
from django.db import IntegrityError, transaction
from django.utils.translation import gettext_lazy as _

from analysis.peers.portfolio_table import read_figures
from analysis.scoring.scorecard import Scorecard, shipped_scorecard
from analysis.scoring.scorecard.back_test import back_test
from analysis.scoring.scorecard.fitting import LabelledSample, fit
from analysis.stored import dump
from analysis.text import Text
from creditapp.accounts.models import User
from creditapp.accounts.permissions import Ability, require
from creditapp.audit.changes import Change
from creditapp.audit.trail import record
from creditapp.backtests.models import Trial
from creditapp.companies.changes import outdate_analyses
from creditapp.jobs.models import Job, Queue
from creditapp.jobs.queueing import enqueue
from creditapp.portfolio.uploads import keep_table, note_reading
from creditapp.scorecards.current import SHIPPED_VERSION, current_version
from creditapp.scorecards.models import ScorecardVersion
from creditapp.ui.refusals import Conflict, Refused

TESTED = Text("Started a test of the scorecard on {name}", "Zahájen test skórovací karty na tabulce {name}")
ADOPTED = Text("Adopted version {number} of the scorecard", "Zavedena verze {number} skórovací karty")
NOT_FITTED = _("This test fitted no scorecard.")
IN_USE = _("This scorecard is already in use.")
OVERTAKEN = _("Another scorecard was adopted since this comparison; fit and compare again.")


def start_trial(by: User, table: "File[bytes]", sample: str, *, is_czech: bool, fits: bool) -> Trial:
    require(by, Ability.PREPARE)
    upload = keep_table(by, table)
    with transaction.atomic():
        upload.save()
        trial = Trial.objects.create(upload=upload, sample=sample, is_czech=is_czech, fits=fits)
        trial.job = enqueue("test_scorecard", {"trial_id": trial.pk}, by=by, queue=Queue.BULK)
        trial.save(update_fields=["job"])
        record(by, "scorecard.tested", TESTED.format(name=upload.name), details={"trial": trial.pk, "fits": fits})
    return trial


def run_trial_job(job: Job) -> None:
    trial = Trial.objects.select_related("upload").get(pk=job.arguments["trial_id"])
    if trial.back_test:
        return
    table = read_figures(trial.upload.read())
    note_reading(trial.upload, len(table.frame), table.bad_rows, table.ignored)
    sample, candidate = LabelledSample.of(table.good_rows), None
    if trial.fits:
        training, sample = sample.split()
        candidate = fit(training, sample, Text.same(trial.sample), is_czech=trial.is_czech)
        trial.candidate = candidate.to_json()
    trial.tested_version, current = current_version()
    trial.back_test = dump(back_test(sample, current, candidate))
    trial.save(update_fields=["candidate", "tested_version", "back_test"])


def adopt(by: User, trial: Trial) -> ScorecardVersion:
    require(by, Ability.ADMINISTER)
    if not trial.candidate:
        raise Refused(NOT_FITTED)
    return _new_version(by, Scorecard.from_json(trial.candidate), trial.tested_version, {"trial": trial.pk})


def return_to(by: User, number: int) -> ScorecardVersion:
    """An earlier scorecard comes back under a new number, so that the versions stay a history."""
    require(by, Ability.ADMINISTER)
    return _new_version(by, scorecard_of(number), current_version()[0], {"same_as": number})


def scorecard_of(number: int) -> Scorecard:
    if number == SHIPPED_VERSION:
        return shipped_scorecard()
    return Scorecard.from_json(ScorecardVersion.objects.get(number=number).scorecard)


@transaction.atomic
def _new_version(by: User, scorecard: Scorecard, replaced: int | None, details: dict[str, int]) -> ScorecardVersion:
    number, current = current_version()
    if scorecard == current:
        raise Refused(IN_USE)
    if number != replaced:
        raise Conflict(OVERTAKEN)
    job = enqueue("regrade_portfolio", {}, by=by)
    try:
        version = ScorecardVersion.objects.create(
            number=number + 1, scorecard=scorecard.to_json(), adopted_by=by, job=job
        )
    except IntegrityError:
        raise Conflict(OVERTAKEN) from None
    outdate_analyses()
    changes = [Change(Text("Version", "Verze"), number, version.number)]
    record(by, "scorecard.adopted", ADOPTED.format(number=version.number), details=details, changes=changes)
    return version
