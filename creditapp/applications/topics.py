"""What the analyst reviews and collects beside the figures."""

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy


class Topic(models.TextChoices):
    MANAGEMENT = "management", _("Management")
    OWNERSHIP = "ownership", _("Ownership and group")
    MARKET = "market", _("Market and competition")
    PARTNERS = "customers_and_suppliers", _("Customers and suppliers")
    PAYMENT_HISTORY = "payment_history", _("Payment history")
    ENVIRONMENT = "environment", _("Economic, legal and natural environment")


class Rating(models.TextChoices):
    STRENGTH = "strength", pgettext_lazy("review", "Strength")
    NEUTRAL = "neutral", pgettext_lazy("review", "Neutral")
    WEAKNESS = "weakness", pgettext_lazy("review", "Weakness")


# After annex 2 B of the EBA guidelines on loan origination (EBA/GL/2020/06).
class ChecklistItem(models.TextChoices):
    PURPOSE = "purpose", _("Evidence of the purpose")
    STATEMENTS = "statements", _("Signed statements with notes")
    AUDITORS_REPORT = "auditors_report", _("Auditor's report")
    INTERIM = "interim", _("Interim statements or trial balance")
    RECEIVABLES = "aged_receivables", _("Aged receivables and payables")
    PLAN = "plan", _("Business plan and projections")
    TAX_STATUS = "tax_status", _("Proof of no tax and social-security arrears")
    CREDIT_REGISTERS = "credit_registers", _("Extract from credit registers")
    EXISTING_LOANS = "existing_loans", _("Existing loan contracts and covenants")
    LITIGATION = "litigation", _("Declaration on litigation")
    OWNERSHIP = "ownership", _("Ownership structure and beneficial owners")
    COLLATERAL = "collateral", _("Title to and valuation of collateral")
    GUARANTEES = "guarantees", _("Guarantees")


# Many a borrower has neither, so they are on a checklist only once there is something to tick.
OPTIONAL_ITEMS = (ChecklistItem.AUDITORS_REPORT, ChecklistItem.INTERIM)


class ChecklistStatus(models.TextChoices):
    MISSING = "missing", pgettext_lazy("document", "Missing")
    RECEIVED = "received", pgettext_lazy("document", "Received")
    NOT_NEEDED = "not_needed", pgettext_lazy("document", "Not needed")
