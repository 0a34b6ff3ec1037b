from random import Random

from mealy_oracle.running.observations import Observations


def listed(seen, subtree):
    for symbol, output, below in seen.subtrees[subtree]:
        yield ((symbol, output),)
        yield from (((symbol, output), *rest) for rest in listed(seen, below))


def test_it_holds_what_a_table_of_prefixes_holds():
    rng, seen, table, contradictions = Random(0), Observations(), {}, 0
    for turn in range(400):
        word = tuple(rng.choices("ab", k=rng.randrange(8)))
        outputs = [word[:n].count("a") % 2 + (rng.random() < 0.03) for n in range(len(word))]
        found, wanted = seen.add(word, outputs), None
        for n, output in enumerate(outputs, 1):
            if (known := table.setdefault(word[:n], output)) != output:
                wanted = word[:n], ((*outputs[: n - 1], known), tuple(outputs[:n]))
                break
        assert (found and (found.word, found.answers)) == wanted
        contradictions += found is not None
        if turn % 50 == 49:
            traces = list(listed(seen, root := seen.root()))
            assert {tuple(i for i, _ in t): t[-1][1] for t in traces} == table
            assert seen.sizes[root] == len(table)
    assert contradictions > 20


def test_equal_subtrees_are_stored_once():
    seen = Observations()
    for number in range(1 << 10):
        seen.add(f"{number:010b}", [0] * 10)
    assert seen.sizes[seen.root()] == 2046 and len(seen.subtrees) == 11
