"""Django's own engine is the measure: the short cuts may change nothing but the time."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

import pytest
from django.core.exceptions import ObjectDoesNotExist
from django.template import Context, Template
from django.urls import NoReverseMatch, reverse, set_script_prefix
from django.utils import translation
from django.utils.safestring import mark_safe

from analysis.text import Text
from creditapp.ui.addresses import address
from creditapp.ui.rendering.loading import QuickTemplate


class Pair(NamedTuple):
    left: int
    right: str


class Thing:
    name = "<b>"

    def shout(self):
        return "'hi'"

    def needs(self, argument):
        return argument

    def delete(self):
        raise AssertionError("A template must not change anything.")

    delete.alters_data = True

    @property
    def gone(self):
        raise ObjectDoesNotExist

    @property
    def broken(self):
        raise AttributeError("a fault of the program")


def values():
    return {
        "thing": Thing(),
        "nothing": None,
        "words": Text("a < b", "c & d"),
        "safe": mark_safe("<i>"),
        "numbers": [1234, 1.5, Decimal("2.50"), True, date(2024, 6, 30)],
        "pairs": [Pair(1, "<"), Pair(2, ">")],
        "table": {"items": "own", "a": {"b": 0}, 3: "three"},
        "plain": {"k": "v"},
        "once": iter("xy"),
        "key": "Yes",
    }


@pytest.mark.parametrize(
    "source",
    [
        "{{ thing.name }} {{ thing.shout }} {{ words }} {{ safe }} {{ nothing }} {{ thing.name|upper|safe }}",
        "[{{ absent }}|{{ absent.a }}|{{ nothing.a }}|{{ thing.absent }}|{{ thing.needs }}|{{ thing.delete }}]",
        "{{ absent|default:'-' }} {{ thing.gone|default:'-' }} {{ thing.gone.name }} {{ nothing.a|default_if_none:1 }}",
        "{% if absent is None %}a{% endif %}{% if thing.gone == '' %}b{% endif %}",
        "{% if nothing.a is None %}c{% endif %}",
        "{% if nothing > 1 %}a{% elif table.a.b %}b{% elif thing.name|add:absent %}c{% else %}d{% endif %}",
        "{{ table.items }} {{ table.3 }} {{ pairs.1.right }} {{ pairs.0.0 }} {{ pairs.9 }} {{ thing.name.1 }}",
        "{% for each in numbers %}{{ each }};{% endfor %}{{ each }}",
        "{% for k, v in plain.items %}{{ k }}{{ v }}{% endfor %}",
        "{% for a, b in pairs reversed %}{{ a }}{{ b }}{{ forloop|pprint }}{% endfor %}",
        "{% for a in pairs %}{% for b in a %}{{ forloop.parentloop.counter }}{{ b }}{% endfor %}{% endfor %}",
        "{% for a in absent %}a{% empty %}{{ words }}{% endfor %}{% for a in once %}{{ a }}{% endfor %}",
        "{% for a in pairs %}[{{ kept }}]{% translate 'Yes' as kept %}{% endfor %}[{{ kept }}]",
        "{% for a, b in pairs %}[{{ kept }}]{% translate 'Yes' as kept %}{% cycle 1 2 %}{% endfor %}",
        "{% for a in 'aab' %}{% ifchanged %}{{ a }}{% endifchanged %}{% endfor %}",
        "{% translate 'Companies' %} {% translate key %} {% translate 'Nothing' context 'amount' %} {{ _('Yes') }}",
        "{% language 'cs' %}{{ words }}{% translate 'Companies' %}{% endlanguage %}{{ words }}",
        "{% autoescape off %}{{ words }}{% if 1 %}{{ thing.name }}{% endif %}{% endautoescape %}",
        "{% filter upper %}{{ thing.name }}{% endfilter %}{% with a=pairs.1.left %}{{ a }}{% endwith %}",
        "{% url 'company_pages:model' 7 thing.shout %} {% url 'absent' as a %}[{{ a }}] {% static 'css/base.css' %}",
    ],
)
def test_it_writes_what_django_would(source):
    quick = QuickTemplate(source)
    for language in ("en", "cs", "en"):
        with translation.override(language):
            assert quick.render(Context(values())) == Template(source).render(Context(values()))


@pytest.mark.parametrize(
    ("source", "error"),
    [
        ("{{ thing.broken }}", AttributeError),
        ("{% for a, b, c in pairs %}{% endfor %}", ValueError),
        ("{% url 'company_pages:overview' absent %}", NoReverseMatch),
        ("{% url 'company_pages:overview' -1 %}", NoReverseMatch),
    ],
)
def test_a_fault_is_not_passed_over(source, error):
    with pytest.raises(error):
        QuickTemplate(source).render(Context(values()))


@pytest.mark.parametrize("key", ["in05", "a b%", "9876543210123456", 5])
@pytest.mark.parametrize("prefix", ["/", "/bank/"])
def test_an_address_is_the_reversed_route(key, prefix):
    set_script_prefix(prefix)
    try:
        for company in (1, 0, 9_876_543_210_123_456):
            assert address("company_pages:model", company, key) == reverse("company_pages:model", args=[company, key])
    finally:
        set_script_prefix("/")
