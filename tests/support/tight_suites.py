"""Complete suites that have nothing to spare, so that Corollary 4.10 mostly misses them."""

from dataclasses import dataclass

from mealy_oracle import Mealy, check, generate, sampling


@dataclass
class TightCase:
    spec: Mealy
    cover: list
    k: int
    tests: list
    neighbours: list  # incomplete suites, each one cut away from a complete one

    def verdict(self, tests):
        return check(self.spec, tests, self.k, cover=self.cover, timeout=None)


def tight_case(rng, states, inputs, k):
    """Random walks and a generated suite, cut for as long as the engine calls them complete."""
    spec = sampling.minimal_machine(
        rng, min_states=states, max_states=states, min_inputs=inputs, max_inputs=inputs
    )
    cover = list(sampling.cover(rng, spec))
    longest = 4 * (states + k)
    walks = [
        tuple(rng.choices(spec.inputs, k=rng.randint(1, longest)))
        for _ in range(rng.choice([0, 2, 6]) * states * inputs**k)
    ]
    case = TightCase(spec, cover, k, [*generate(spec, k, method="w", cover=cover), *walks], [])
    for position, test in enumerate(case.tests):
        for length in (0, len(test) // 2, len(test) - 1):
            cut = [*case.tests[:position], test[:length], *case.tests[position + 1 :]]
            if case.verdict(cut):
                case.tests[position] = test[:length]
                break
            case.neighbours.append(cut)
    return case
