from tests.support.subtrees import ints
from verified.kernels.dag_builder import DagBuilder
from verified.kernels.subtree_store import SubtreeStore


def test_only_a_return_to_a_finished_subtree_is_a_copy():
    builder, copies = DagBuilder(SubtreeStore(), 0), []
    for word in [(0, 0), (0, 1), (0,), (0, 1, 1), (1,), (0, 2), (1, 0)]:
        builder.insert(ints([*word, -1]), 0)
        copies.append(builder.reopened)
    assert copies == [0, 0, 0, 0, 0, 3, 4]
