from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("benchmarks", "0001_initial")]

    operations = [
        migrations.AddField(model_name="bankbenchmark", name="is_sample", field=models.BooleanField(default=False)),
    ]
