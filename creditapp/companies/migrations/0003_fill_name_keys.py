from typing import Any

from django.db import migrations

from analysis.peers.spelling import name_key


def fill(apps: Any, schema_editor: Any) -> None:
    names = apps.get_model("companies", "Company").objects.values_list("name", "pk")
    with schema_editor.connection.cursor() as cursor:
        keys = [(name_key(name), pk) for name, pk in names]
        cursor.executemany("UPDATE companies_company SET name_key = %s WHERE id = %s", keys)


class Migration(migrations.Migration):
    dependencies = [("companies", "0002_name_keys_and_merges")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
