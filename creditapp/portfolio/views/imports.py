from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from analysis.text import Text
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.audit.trail import record
from creditapp.portfolio.importing import ImportForm, start_import
from creditapp.portfolio.models import PortfolioImport, TableUpload
from creditapp.ui.forms import posted
from creditapp.ui.pagination import page_of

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
    return render(request, "portfolio/import.html", {"import": shown, "upload": shown.upload, "page": page})


def download_table(request: UserRequest, table_id: int) -> FileResponse:
    upload = get_object_or_404(TableUpload, pk=table_id)
    record(request.user, "table.downloaded", DOWNLOADED.format(name=upload.name), details={"table": upload.pk})
    content = upload.file.open("rb")
    return FileResponse(content, as_attachment=True, filename=upload.name, content_type="application/octet-stream")
