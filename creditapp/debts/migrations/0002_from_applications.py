"""Start each company's register from its newest list of loans, and from the loans that this bank has signed.

The applications keep their own lists.
"""

from datetime import date
from typing import Any

from django.db import migrations
from django.utils import timezone


def fill_registers(apps: Any, _schema_editor: Any) -> None:
    applications = apps.get_model("applications", "Application").objects.exclude(state="withdrawn")
    for company_id in applications.order_by().values_list("company_id", flat=True).distinct():
        _fill(apps, company_id, list(applications.filter(company_id=company_id).order_by("pk")))


def _fill(apps: Any, company_id: int, applications: list[Any]) -> None:
    rows = apps.get_model("debts", "Debt").objects
    listing = next((one for one in reversed(applications) if one.request_data.get("existing") is not None), None)
    if listing:
        decision = apps.get_model("applications", "Decision").objects.filter(application=listing).first()
        standing = apps.get_model("portfolio", "Standing").objects.filter(company_id=company_id).first()
        period_end = decision.appraisal_data["period_end"] if decision else standing and standing.end
        apps.get_model("debts", "DebtList").objects.create(
            company_id=company_id, version=1, is_listed=True, period_end=period_end, source=_reference(listing)
        )
        for position, debt in enumerate(listing.request_data["existing"]):
            terms = debt | {"refinanced": False}
            if debt.get("refinanced") and listing.signed_on:
                reported = debt.get("reported_balance") or debt["balance"]
                terms |= {"balance": "0", "yearly_principal": "0", "limit": None, "reported_balance": reported}
            rows.create(company_id=company_id, position=position, terms=terms)
    # A list that was drawn up after a loan was signed holds that loan already.
    listed_on = timezone.localdate(listing.created_at) if listing else date.min
    for one in applications:
        if one.signed_on and one.signed_on >= listed_on:
            loan = one.request_data["loan"]
            rows.create(company_id=company_id, position=1000, granted=loan, reference=_reference(one))


def _reference(application: Any) -> str:
    return f"{timezone.localdate(application.created_at).year}/{application.pk:04d}"


class Migration(migrations.Migration):
    dependencies = (
        ("debts", "0001_initial"),
        ("applications", "0002_frozen_decisions"),
        ("portfolio", "0001_initial"),
    )
    operations = (migrations.RunPython(fill_registers, migrations.RunPython.noop),)
