import pytest

from app.jobs import model
from tests.ifc.drafts import surveyed


@pytest.fixture
def in_process(monkeypatch):
    """Jobs that the test runs itself read their model without a process for it."""
    monkeypatch.setattr(model, "read_model", lambda text, _progress: surveyed(text))
