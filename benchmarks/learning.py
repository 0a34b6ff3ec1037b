"""AALpy's L# with our oracle and with its own Wp oracle: what each costs, and whether it is right.

Needs the corpus for the MQTT model. AALpy's Wp iterates over sets, so its figures repeat only with
the same PYTHONHASHSEED.
"""

from aalpy import AutomatonSUL
from aalpy.learning_algs import run_Lsharp
from aalpy.oracles import WpMethodEqOracle

from benchmarks.measure import protocol
from mealy_oracle import Mealy, counterexample, read_model
from mealy_oracle.aalpy import CompleteOracle, from_aalpy, to_aalpy
from mealy_oracle.validation.catalogue import lock


class Counting(AutomatonSUL):
    """Counts all that reaches the system, from the learner and the oracle alike."""

    inputs = resets = 0

    def pre(self):
        self.resets += 1
        super().pre()

    def step(self, letter=None):
        self.inputs += 1
        return super().step(letter)


class WpAtDepth(WpMethodEqOracle):
    """AALpy's Wp takes a bound on states. This sets it to n + k for each hypothesis."""

    def __init__(self, alphabet, sul, k):
        super().__init__(alphabet, sul)
        self.k = k

    def find_cex(self, hypothesis):
        self.m = len(hypothesis.states) + self.k
        return super().find_cex(hypothesis)


class OursToldTheSize(CompleteOracle):
    def __init__(self, alphabet, sul, size):
        super().__init__(alphabet, sul, max_states=size)


def learn(target: Mealy, oracle_type: type, bound: int) -> list[str]:
    alphabet, system = list(target.inputs), Counting(to_aalpy(target))
    oracle = oracle_type(alphabet, system, bound)
    learned = from_aalpy(run_Lsharp(alphabet, system, oracle, "mealy", print_level=0))
    right = counterexample(learned, target) is None
    counts = (system.inputs, system.resets, oracle.num_steps, oracle.num_queries)
    states = f"{len(learned.states)} of {len(target.states)}"
    return [states, "yes" if right else "no", *(f"{count:,}" for count in counts)]


def main() -> None:
    mqtt = read_model(protocol("mqtt_mosquitto"))
    targets = [("mqtt_mosquitto", mqtt, 1), ("mqtt_mosquitto", mqtt, 2)]
    targets += [("lock(ab)", lock("ab"), 1), *(("lock(abbab)", lock("abbab"), k) for k in (4, 5))]
    print("| System | k | Oracle | States | Right | Inputs | Resets ", end="")
    print("| Oracle's inputs | Oracle's resets |\n|---|---:|---|---|---|---:|---:|---:|---:|")
    for name, target, k in targets:
        for label, oracle_type in ("ours", CompleteOracle), ("AALpy's Wp", WpAtDepth):
            cells = learn(target, oracle_type, k)
            print(f"| {' | '.join([name, str(k), label, *cells])} |", flush=True)
    for label, oracle_type in ("ours", OursToldTheSize), ("AALpy's Wp", WpMethodEqOracle):
        cells = learn(mqtt, oracle_type, len(mqtt.states))
        print(f"| mqtt_mosquitto | {len(mqtt.states)} − n | {label} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
