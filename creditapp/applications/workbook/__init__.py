"""The company's workbook with the request: its facilities and cover, the schedules, and the plan."""

from functools import partial

from django.http import FileResponse
from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.lending import Appraisal
from analysis.text import day
from creditapp.accounts.models import User
from creditapp.applications.dossier import require_dossier
from creditapp.applications.models import Application
from creditapp.applications.workbook import request
from creditapp.applications.workbook.projection import write_projection
from creditapp.applications.workbook.schedules import ScheduleSheet
from creditapp.company_pages.workbook.sheet import Book, Sheet
from creditapp.company_pages.workbook.views import workbook_download


def download_workbook(by: User, application: Application) -> FileResponse:
    dossier, decision = require_dossier(application), application.decision_made
    appraisal = decision.appraisal if decision else dossier.appraisal
    sheets = partial(_sheets, application, appraisal, None if decision else dossier.row)
    return workbook_download(by, application.company, dossier.analysis, sheets)


def _sheets(application: Application, appraisal: Appraisal, period: int | None, book: Book) -> None:
    """`period` is the row of the statements that the cover may refer to."""
    sheet = Sheet(book, _("Request"), [62, 24, 16, 16, 40], is_first=True, has_formulas=True)
    sheet.title(f"{application.company.name}: {_('Application %(reference)s') % {'reference': application.reference}}")
    if decision := application.decision_made:
        frozen = _("The request is as it was decided on %(day)s. The company's sheets are today's.")
        sheet.paragraph(frozen % {"day": day(timezone.localdate(decision.decided_at))})
    sheet.paragraph(application.purpose)
    sheet.row([_("The policy recommends"), appraisal.recommendation.label])
    terms, total = request.write_facilities(sheet, appraisal)
    write_projection(book, appraisal)
    schedules = [ScheduleSheet(cells, schedule) for cells, schedule in zip(terms, appraisal.schedules, strict=True)]
    for number, schedule in enumerate(schedules, 1):
        schedule.write(book, _("Schedule") + (f" {number}" if len(schedules) > 1 else ""))
    earned, service = request.write_cover(sheet, appraisal, schedules, partial(request.in_statements, book, period))
    request.write_leverage(sheet, appraisal, total, earned)
    request.write_stresses(sheet, appraisal, earned, service)
    sheet.title(_("Marks"))
    sheet.paragraph(
        _(
            "In CZK. Blue figures are values and black ones formulas. An amount or rate that you change here goes "
            "through its schedule to the cover and the stresses. The dates, the heaviest twelve months, the size of "
            "each stress, the projection and the recommendation stay as exported."
        )
    )
