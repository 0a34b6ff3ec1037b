from verified.exact.u_k_a import WrongOutput, WrongTarget, all_suspects, ruler, scattered


def test_each_cell_is_suspected_twice():
    outputs, targets = [WrongOutput(0), WrongOutput(1)], [WrongTarget(0), WrongTarget(1)]
    assert list(all_suspects(2)) == outputs + targets


def test_scattering_leaves_out_no_cell():
    assert list(scattered(8)) == [0, 5, 2, 7, 4, 1, 6, 3]
    for n in range(200):
        assert sorted(scattered(n)) == list(range(n))


def test_the_ruler_sequence():
    assert [ruler(position) for position in range(1, 9)] == [1, 2, 1, 4, 1, 2, 1, 8]
