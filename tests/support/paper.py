"""The machines, trees and suites of the paper's figures. Inputs are single letters."""

from dataclasses import dataclass

from spec_ref.machine import Mealy
from spec_ref.suites import maximal_tests
from spec_ref.trees import access_set
from spec_ref.words import concatenate


def word(text):
    return () if text == "ε" else tuple(text)


def words(text):
    """A set of words, separated by blanks."""
    return frozenset(map(word, text.split()))


def machine(inputs, edges):
    """Edges are `source input/output target`, separated by commas. The first source is initial."""
    rows = [edge.replace("/", " ").split() for edge in edges.split(",")]
    return Mealy(rows[0][0], inputs, rows)


def states(text):
    return frozenset(text.split())


def suite_of(tree):
    return maximal_tests(access_set(tree, tree.states))


# Figure 1, in Examples 2.3, 4.8 and 4.11
CONFORMANCE_SPEC = machine("ab", "s0 a/0 s1, s0 b/1 s2, s1 a/1 s0, s1 b/1 s2, s2 a/0 s0, s2 b/1 s1")
CONFORMANCE_FAULTY = machine(
    "ab", "q0 b/1 q2, q0 a/0 q1, q1 a/1 q0, q1 b/1 q1, q2 a/0 q0, q2 b/1 q1"
)

# Figure 2, in Examples 2.6 and 3.13
TURNSTILE = machine("cp", "L c/N U, L p/L L, U p/F L, U c/N U")
TURNSTILE_TREE = machine(
    "cp",
    """0 c/N 1, 0 p/L 10, 1 c/N 2, 1 p/F 7, 2 c/N 3, 2 p/F 5, 3 p/F 4, 5 p/L 6, 7 p/L 8, 8 p/L 9,
    10 c/N 11, 10 p/L 15, 11 p/F 12, 12 c/N 13, 13 p/F 14, 15 p/L 16""",
)
TURNSTILE_COLOURS = {"L": states("0 4 5 6 7 8 9 10 12 14 15 16"), "U": states("1 2 3 11 13")}
SPYH_SUITE = words("cccp ccpp cppp pcpcp ppp")

# Figure 3, in Example 3.7, Remark 3.8 and Example 3.13
TURNSTILE_FAULTY = machine(
    "cp",
    """L' c/N U', L' p/L L, U' p/F L'', U' c/N U, L c/N U, L p/L L, U p/F L, U c/N U,
    L'' c/N L'', L'' p/L L""",
)

# Figure 4, in Example 3.12
CHAIN_SPEC = machine("ab", "s0 a/0 s1, s0 b/0 s1, s1 a/0 s2, s1 b/0 s2, s2 a/1 s2, s2 b/1 s2")
CHAIN_FAULTY = machine(
    "ab", "q0 b/0 q1, q0 a/0 q3, q1 a/0 q2, q1 b/0 q2, q2 a/1 q2, q2 b/1 q2, q3 a/0 q3, q3 b/0 q2"
)
CHAIN_A, CHAIN_B = words("ε a aa"), words("ε b bb")
CHAIN_SUITE = concatenate(CHAIN_B, words("bbb")) | concatenate(CHAIN_B, words("abbb bbbb"))

# Figure 5, in Examples 4.8 and 4.11
STRATIFIED_TREE = machine(
    "ab",
    """0 a/0 1, 0 b/1 8, 1 a/1 2, 1 b/1 5, 8 a/0 9, 8 b/1 12, 2 a/0 3, 3 a/1 4, 5 a/0 6, 6 a/0 7,
    9 a/0 10, 10 a/1 11, 12 a/1 13, 13 a/0 14""",
)
STRATIFIED_BASIS = states("0 1 8")
STRATIFIED_SUITE = words("aaaa abaa baaa bbaa")
SHORTENED_SUITE = words("aaaa abaa baaa bba")

# Figure 6, in Example 4.12
ONE_STATE = machine("ab", "s a/0 s, s b/1 s")

# Figures 7 and 8, in Appendix A
CHERRY_SPEC = machine("lr", "q0 r/0 q1, q0 l/0 q2, q1 l/1 q0, q1 r/0 q2, q2 r/1 q0, q2 l/0 q1")
CHERRY_FAULTY = machine(
    "lr", "q0 l/0 q2, q0 r/0 q1, q1 l/1 q0, q1 r/0 q2, q2 r/1 q3, q2 l/0 q1, q3 l/0 q3, q3 r/0 q1"
)
CHERRY_TREE = machine(
    "lr",
    """t0 r/0 t1, t0 l/0 t3, t1 r/0 t2, t1 l/1 t4, t2 r/1 t6, t2 l/0 t5,
    t3 l/0 t7, t3 r/1 t8, t4 l/0 t9, t4 r/0 t10, t5 l/1 t11, t5 r/0 t12, t6 l/0 t13, t6 r/0 t14,
    t7 r/0 t15, t15 r/1 t23, t8 r/0 t16, t16 r/0 t24, t9 r/1 t17, t17 r/0 t25,
    t10 r/0 t18, t18 r/1 t26, t11 r/0 t19, t19 r/0 t27, t12 r/1 t20, t20 r/0 t28,
    t13 l/0 t21, t21 r/0 t29, t14 r/0 t22, t22 r/1 t30""",
)
CHERRY_BASIS = states("t0 t1 t2")
CHERRY_SUITE = suite_of(CHERRY_TREE)
CHERRY_COVER_AS_DRAWN, CHERRY_COVER_AS_PRINTED = words("ε r rr"), words("ε l r")

# Figure 9, in Example B.1
SPY_SPEC = machine("ab", "s0 a/1 s1, s0 b/0 s0, s1 a/0 s0, s1 b/0 s1")
SPY_FAULTY = machine(
    "ab",
    """0' a/1 1', 0' b/0 0, 1' a/0 0'', 1' b/0 1, 0 a/1 1, 0 b/0 0, 1 a/0 0, 1 b/0 1,
    0'' b/1 0'', 0'' a/1 1""",
)
SPY_SUITE = words("aaaa baababba bbabaa")

# Figures 10 and 11, in Example B.2. The tree's nodes are named by their access sequences.
H_SPEC = machine("abc", "s0 a/0 s1, s0 c/0 s0, s0 b/0 s0, s1 a/0 s0, s1 c/1 s1, s1 b/0 s1")
H_FAULTY = machine(
    "abc",
    """q0' a/0 q1', q0' c/0 q0, q0' b/0 q0', q1' a/0 q0', q1' c/1 q1, q1' b/0 q1',
    q0 b/0 q1, q0 c/0 q0, q0 a/0 q1', q1 b/0 q0, q1 c/1 q1, q1 a/0 q0'""",
)
H_TREE = machine(
    "abc",
    """ε a/0 a, ε b/0 b, ε c/0 c, a a/0 aa, a b/0 ab, a c/1 ac,
    b a/0 ba, b b/0 bb, b c/0 bc, c a/0 ca, c b/0 cb, c c/0 cc,
    aa a/0 aaa, aa b/0 aab, aa c/0 aac, ab a/0 aba, ab b/0 abb, ab c/1 abc,
    ac a/0 aca, ac b/0 acb, ac c/1 acc,
    ba c/1 bac, bb c/0 bbc, bc c/0 bcc, ca c/1 cac, cb b/0 cbb, cc c/0 ccc,
    aaa c/1 aaac, aab c/0 aabc, aac c/0 aacc, aba c/0 abac, abb c/1 abbc, abc c/1 abcc,
    aca c/0 acac, acb b/0 acbb, acc c/1 accc, cbb c/0 cbbc, acbb c/1 acbbc""",
)
H_BASIS = states("ε a")
H_SUITE = suite_of(H_TREE)


@dataclass(frozen=True)
class Counterexample:
    """`faulty` is in U_k^A ∪ U^A and passes `suite`, but is not equivalent to `spec`."""

    spec: Mealy
    suite: frozenset
    cover: frozenset
    k: int
    faulty: Mealy


COUNTEREXAMPLES = {
    "3.12": Counterexample(CHAIN_SPEC, CHAIN_SUITE, CHAIN_A, 0, CHAIN_FAULTY),
    "3.13": Counterexample(TURNSTILE, SPYH_SUITE, words("ε c"), 1, TURNSTILE_FAULTY),
    "A": Counterexample(CHERRY_SPEC, CHERRY_SUITE, CHERRY_COVER_AS_DRAWN, 1, CHERRY_FAULTY),
    "A-as-printed": Counterexample(
        CHERRY_SPEC, CHERRY_SUITE, CHERRY_COVER_AS_PRINTED, 1, CHERRY_FAULTY
    ),
    "B.1": Counterexample(SPY_SPEC, SPY_SUITE, words("ε a"), 1, SPY_FAULTY),
    "B.2": Counterexample(H_SPEC, H_SUITE, words("ε a"), 1, H_FAULTY),
}
THREE_COMPLETE = ("3.12", "3.13", "B.1", "B.2")
