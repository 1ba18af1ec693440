import pytest

from creditapp.companies.models import Company
from creditapp.demo.samples import add_sample_companies


@pytest.fixture
def samples(analyst):
    add_sample_companies(analyst)
    return {company.name.partition(",")[0]: company for company in Company.objects.all()}
