"""The size of our suites beside those of public tools, in inputs plus resets."""

import time
import warnings
from functools import cache
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from benchmarks.measure import at_most, heading, protocol, row
from benchmarks.peers import peer_sizes
from mealy_oracle import Mealy, Note, generate, lower_bound, read_model
from verified.generators.methods import M_COMPLETE_ONLY

DEPTHS = (0, 1, 2)
SEARCHING = ("small", "convergent")


class Measured(NamedTuple):
    size: int
    bound: int  # for the suite's own cover
    seconds: float  # of CPU time, to generate it


def protocol_model(name: str) -> Mealy:
    with warnings.catch_warnings(action="ignore", category=Note):
        return read_model(protocol(name))


@cache
def measured(model: str, method: str, k: int) -> Measured:
    """Raises `InputError` if the method does not apply to the model."""
    spec, started = protocol_model(model), time.process_time()
    suite = generate(spec, k, method=method)
    seconds = time.process_time() - started
    return Measured(suite.size, lower_bound(spec, k, cover=suite.cover), seconds)


def against_peers(_: Path) -> None:
    _print_sizes()
    _searching_methods()
    _m_complete_methods()


def _print_sizes() -> None:
    heading("Model", "k", "`small`", "`convergent`", "Smallest certified", "Smallest of any kind")
    for (model, k), peers in peer_sizes().items():
        if peers.certified is not None:
            ours = (measured(model, method, k).size for method in SEARCHING)
            row(model, k, *(f"{size:,}" for size in (*ours, peers.certified, peers.smallest)))


def _ratios(method: str, peer: str, *depths: int) -> list[float]:
    """Our size over that in a field of `Peers`, wherever that has one."""
    return [
        measured(model, method, k).size / theirs
        for (model, k), peers in peer_sizes().items()
        if k in depths and (theirs := getattr(peers, peer))
    ]


def _print_ratios(label: str, method: str, peer: str) -> None:
    by_k = (_ratios(method, peer, k) for k in DEPTHS)
    means = (f"{geometric_mean(ratios):.2f}" if ratios else "" for ratios in by_k)
    row(f"`{method}` ÷ {label}", *means, f"{max(_ratios(method, peer, *DEPTHS)):.2f}")


def _searching_methods() -> None:
    heading("Geometric mean", *(f"k = {k}" for k in DEPTHS), "Worst")
    for method in SEARCHING:
        _print_ratios("smallest certified", method, "certified")
        _print_ratios("smallest of any kind", method, "smallest")
    small, convergent = _ratios("small", "certified", 0, 1), _ratios("convergent", "smallest", 0)
    at_most("small / smallest certified, at worst", max(small), 1)
    at_most("small / smallest certified, geometric mean", geometric_mean(small), 0.86)
    at_most("convergent / smallest at k = 0, at worst", max(convergent), 1)
    at_most("convergent / smallest at k = 0, geometric mean", geometric_mean(convergent), 0.92)


def _m_complete_methods() -> None:
    heading("Geometric mean", *(f"k = {k}" for k in DEPTHS), "Worst")
    for method in M_COMPLETE_ONLY:
        _print_ratios("FSMlib's", method, method)
    for method in M_COMPLETE_ONLY:
        worst = max(geometric_mean(_ratios(method, method, k)) for k in DEPTHS)
        at_most(f"{method} / FSMlib's, geometric mean at the worst k", worst, 1)
