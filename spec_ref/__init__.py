"""Vaandrager and Melse, *New Fault Domains for Conformance Testing of Finite State Machines*.

A literal and slow transcription, one module a topic, in the paper's order:

    words          section 2.1     sequences
    machine        Definition 2.1  Mealy machines, lifted functions, state covers
    semantics      Definition 2.2  equivalence, minimality
    trees          2.4, 2.5        simulations, observation trees
    suites         2.7, 2.8        suites, testing trees
    domains        section 3       fault domains, eccentricity
    enumeration    Definition 3.1  completeness, by trying every machine
    apartness      Definition 4.1
    basis          4.4, 4.7        basis, candidate sets, strata
    condition      4.9, 4.10, 5.4  conditions (1), (2), (3) and the premises around them
    algorithm1     Algorithm 1
    identifiers    section 5       identifiers, the Wp and HSI suites
    bisimulation   Appendix C      bisimulations, the proof of Theorem 4.9
    claims         every numbered lemma, proposition, theorem and corollary, as an object

Letters are the paper's: S is a specification, M and N are machines, T is a suite, A a set of
access sequences, B a basis, F a frontier, W a set of words and I the inputs. `tree` is the
paper's calligraphic T. `delta` and `lam` are δ and λ; `sigma`, `rho` and `tau` are words.
"""
