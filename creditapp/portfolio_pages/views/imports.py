from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from analysis.text import Text
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.audit.trail import record
from creditapp.companies.access import company_for
from creditapp.portfolio.importing import ImportForm, confirm_import, start_import
from creditapp.portfolio.models import PortfolioImport, TableUpload
from creditapp.portfolio.planning import MOST_REMARKS
from creditapp.portfolio.undoing import NOT_RECORDED, remove_imported_year, undo_import
from creditapp.ui.forms import posted
from creditapp.ui.pagination import page_of
from creditapp.ui.refusals import refusal_shown_on

DOWNLOADED = Text("Downloaded the table {name}", "Stažena tabulka {name}")


@needs(Ability.PREPARE, only_to_post=True)
def imports(request: UserRequest) -> HttpResponse:
    form = ImportForm(posted(request), request.FILES or None)
    if form.is_valid():
        return redirect("portfolio:import", start_import(request.user, **form.cleaned_data).pk)
    page = page_of(request, PortfolioImport.objects.select_related("upload__created_by", "job"))
    return render(request, "portfolio/imports.html", {"form": form, "page": page})


def import_report(request: UserRequest, import_id: int) -> HttpResponse:
    shown = get_object_or_404(PortfolioImport.objects.select_related("upload__created_by", "job"), pk=import_id)
    page = page_of(request, shown.upload.rejected_rows.all())
    context = {"import": shown, "upload": shown.upload, "page": page}
    return render(
        request, "portfolio/import.html", context | {"most_remarks": MOST_REMARKS, "not_recorded": NOT_RECORDED}
    )


@require_POST
def confirm(request: UserRequest, import_id: int) -> HttpResponse:
    with refusal_shown_on(request):
        confirm_import(request.user, get_object_or_404(PortfolioImport, pk=import_id))
    return redirect("portfolio:import", import_id)


@require_POST
def undo(request: UserRequest, import_id: int) -> HttpResponse:
    with refusal_shown_on(request):
        undo_import(request.user, get_object_or_404(PortfolioImport, pk=import_id))
    return redirect("portfolio:import", import_id)


@require_POST
def remove_year(request: UserRequest, company_id: int, year: int) -> HttpResponse:
    remove_imported_year(request.user, company_for(request.user, company_id), year)
    return redirect("company_pages:files", company_id)


def download_table(request: UserRequest, table_id: int) -> FileResponse:
    upload = get_object_or_404(TableUpload, pk=table_id)
    record(request.user, "table.downloaded", DOWNLOADED.format(name=upload.name), details={"table": upload.pk})
    content = upload.file.open("rb")
    return FileResponse(content, as_attachment=True, filename=upload.name, content_type="application/octet-stream")
