from django.db import migrations, models


class Migration(migrations.Migration):
    """Renames the model alone: its table and columns stay as they are."""

    dependencies = (("filings", "0001_initial"),)

    operations = (
        migrations.AlterModelTable("Ruling", "filings_ruling"),
        migrations.RenameModel("Ruling", "Resolution"),
        migrations.AlterField(
            "Resolution",
            "company",
            models.ForeignKey(on_delete=models.CASCADE, related_name="resolutions", to="companies.company"),
        ),
    )
