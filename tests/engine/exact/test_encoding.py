from tests.support.exact import NO_DEADLINE, toggle_frame
from verified.exact.default_targets import DefaultTargets
from verified.exact.encoding import Encoding
from verified.solver import Solver


def test_a_failed_test_rules_out_the_machine_that_failed_it_and_not_the_right_one():
    frame = toggle_frame("ab bab")
    faultless = DefaultTargets(frame).faultless
    faulty = faultless.copy()
    faulty.targets[1], faulty.outputs[2] = 1, 1  # b leads to state 1, where a gives 1
    with Solver(NO_DEADLINE) as solver:
        encoding = Encoding(frame, solver, faultless)
        leads_to, gives_1 = encoding.targets(1), encoding.output(2, 1)
        assert solver.solve([leads_to[1], gives_1])
        encoding.rule_out(faulty, (1, 0, 1))
        assert not solver.solve([leads_to[1], gives_1])
        assert solver.solve([leads_to[1]])
        assert solver.solve([leads_to[0], gives_1])


def test_a_tested_cell_has_the_right_output_and_no_other():
    frame = toggle_frame("a")
    with Solver(NO_DEADLINE) as solver:
        encoding = Encoding(frame, solver, DefaultTargets(frame).faultless)
        assert (encoding.output(0, 0), encoding.output(0, 1)) == (encoding.true, -encoding.true)
