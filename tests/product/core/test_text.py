import json

from mealy_oracle._core.text import show_symbol, strict_json


def test_a_huge_symbol_is_cut_and_says_so():
    shown = show_symbol("x" * 8_000_000)
    assert len(shown) < 1100 and shown.endswith('... (8,000,000 characters)"')


def test_json_stays_valid_for_numbers_that_it_lacks():
    text = strict_json({"answers": (1e999, [float("nan")], {(1, 2): 1.5})})
    assert json.loads(text) == {"answers": ["inf", ["nan"], {"(1, 2)": 1.5}]}
