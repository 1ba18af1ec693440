from django.urls import path

from creditapp.benchmarks import views

app_name = "benchmarks"
urlpatterns = [
    path("benchmarks/", views.benchmark_list, name="list"),
    path("benchmarks/new/<str:origin>/", views.new_benchmark, name="new"),
    path("benchmarks/<int:benchmark_id>/withdraw/", views.change_use, {"in_use": False}, name="withdraw"),
    path("benchmarks/<int:benchmark_id>/put-back/", views.change_use, {"in_use": True}, name="put_back"),
    path("benchmarks/<slug:key>/", views.benchmark_detail, name="detail"),
]
