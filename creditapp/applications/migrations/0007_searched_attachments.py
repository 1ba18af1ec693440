import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("applications", "0006_memo"),
        ("filings", "0005_attached_documents"),
    ]

    operations = [
        migrations.AddField(
            model_name="attachment",
            name="document",
            field=models.OneToOneField(
                null=True, on_delete=django.db.models.deletion.SET_NULL, related_name="+", to="filings.document"
            ),
        ),
        migrations.AlterField(
            model_name="attachment",
            name="evidence",
            field=models.CharField(
                choices=[
                    ("purpose", "Evidence of the purpose"),
                    ("statements", "Signed statements with notes"),
                    ("auditors_report", "Auditor's report"),
                    ("interim", "Interim statements or trial balance"),
                    ("aged_receivables", "Aged receivables and payables"),
                    ("plan", "Business plan and projections"),
                    ("tax_status", "Proof of no tax and social-security arrears"),
                    ("credit_registers", "Extract from credit registers"),
                    ("existing_loans", "Existing loan contracts and covenants"),
                    ("litigation", "Declaration on litigation"),
                    ("ownership", "Ownership structure and beneficial owners"),
                    ("collateral", "Title to and valuation of collateral"),
                    ("guarantees", "Guarantees"),
                ],
                max_length=30,
            ),
        ),
    ]
