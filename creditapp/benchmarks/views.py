from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from analysis.peers.measures import COMPARABLE, ITEMS
from creditapp.accounts.permissions import Ability, UserRequest, needs
from creditapp.benchmarks.forms import BENCHMARK_FORMS
from creditapp.benchmarks.library import library
from creditapp.benchmarks.models import BankBenchmark
from creditapp.benchmarks.offer import ready_divisions
from creditapp.benchmarks.preparing import add_benchmark, set_in_use
from creditapp.benchmarks.tables import headings, statistics_rows, zone_rows
from creditapp.ui.forms import posted
from creditapp.ui.pagination import page_of
from creditapp.ui.refusals import refusal_shown_on


def benchmark_list(request: UserRequest) -> HttpResponse:
    entries = library()
    has_own = any(entry.stored and not entry.stored.is_sample and entry.is_in_use for entry in entries)
    context = {"entries": entries, "has_own": has_own, "ready_divisions": ready_divisions()}
    return render(request, "benchmarks/list.html", context)


@needs(Ability.ADMINISTER)
def new_benchmark(request: UserRequest, origin: str) -> HttpResponse:
    if origin not in BENCHMARK_FORMS:
        raise Http404
    initial = {"source": BankBenchmark.Origin.CLIENTS.label} if origin == BankBenchmark.Origin.CLIENTS else {}
    form = BENCHMARK_FORMS[origin](posted(request), request.FILES or None, initial=initial)
    if form.is_valid():
        added = add_benchmark(request.user, form.benchmark, form.cleaned_data.get("table"))
        return redirect("benchmarks:detail", added.key)
    indicators = [*COMPARABLE.values(), *ITEMS.values()]
    return render(request, "benchmarks/new.html", {"form": form, "origin": origin, "indicators": indicators})


def benchmark_detail(request: UserRequest, key: str) -> HttpResponse:
    entry = next((entry for entry in library() if entry.benchmark.key == key), None)
    if entry is None:
        raise Http404
    upload = entry.stored and entry.stored.upload
    context: dict[str, object] = {"entry": entry, "stored": entry.stored, "upload": upload}
    if upload:
        context["page"] = page_of(request, upload.rejected_rows.all())
    if entry.benchmark.graded and entry.industries:
        industry = next(
            (each for each in entry.industries if each.key == request.GET.get("industry")), entry.industries[0]
        )
        groups = {group.key: group for group in entry.groups(industry)}
        group = groups.get(request.GET.get("group", "")) or next(iter(groups.values()))
        context |= {
            "groups": groups,
            "group": group,
            "statistics": headings(group),
            "indicators": statistics_rows(group, COMPARABLE),
            "items": statistics_rows(group, ITEMS),
            "zones": zone_rows(group),
        }
    return render(request, "benchmarks/detail.html", context)


@require_POST
def change_use(request: UserRequest, benchmark_id: int, in_use: bool) -> HttpResponse:
    benchmark = get_object_or_404(BankBenchmark, pk=benchmark_id)
    with refusal_shown_on(request):
        set_in_use(request.user, benchmark, in_use)
    return redirect("benchmarks:detail", benchmark.key)
