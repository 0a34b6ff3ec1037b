from itertools import count

import pytest

from mealy_oracle import generate, read_model
from spec_ref.words import prefixes
from tests.support.examples import EXAMPLES
from verified.check import check
from verified.generators.prune_beyond import prune_beyond
from verified.machines.covers import cover_of
from verified.machines.table import Table
from verified.solver import Deadline


class AfterLooks(Deadline):
    """Passes when it has been looked at so often, whatever the clock says."""

    def __init__(self, looks):
        super().__init__(1)
        self._looks, self._seen = looks, count()

    def share(self, fraction):
        return self

    def has_passed(self):
        return next(self._seen) >= self._looks


@pytest.mark.parametrize("k", [0, 1])
def test_whenever_the_time_ends_the_suite_is_complete_and_the_cuts_stay(k):
    spec = read_model(EXAMPLES / "door_lock.dot")
    table, given, sizes = Table(spec), generate(spec, k, method="w"), []
    cover = cover_of(table, given.cover)
    for looks in (0, *(3**power for power in range(1, 9))):
        pruned = prune_beyond(table, given, k, cover, AfterLooks(looks))
        assert check(table, pruned, k, cover, convergence=False) and set(pruned) <= prefixes(given)
        assert pruned.argument in ("exact", check(table, pruned, k, cover, exact=False).argument)
        sizes.append(pruned.size)
    assert sizes == sorted(sizes, reverse=True) and sizes[0] == given.size and len(set(sizes)) >= 4
