import sys

import pytest

from mealy_oracle import InputError
from mealy_oracle._processes.loading import load_callable


def test_callables_load_from_the_current_folder_or_a_file(script, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    script("class A:\n    f = staticmethod(lambda: 7)", "loaded_here.py")
    assert load_callable("loaded_here:A.f")() == 7
    assert load_callable(f"{script('f = lambda: 8', 'json.py')}:f")() == 8
    assert hasattr(sys.modules["json"], "dumps")


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("json", "MODULE:NAME"),
        ("no_such_module:f", "No module named"),
        ("absent.py:f", "no such file"),
        ("json:absent", "defines no"),
        ("math:pi", "not callable"),
    ],
)
def test_a_name_that_leads_nowhere_is_bad_input(name, cause):
    with pytest.raises(InputError, match=cause):
        load_callable(name)
