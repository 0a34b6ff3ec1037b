"""Finds claims and premises under the spellings that people use."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

from mealy_oracle._core.notes import notify
from mealy_oracle._core.text import show_some
from spec_ref.claims import CLAIMS, Claim
from spec_ref.extensions.claims import OPEN_CLAIMS
from spec_ref.extensions.convergence_claims import CONVERGENCE_CLAIMS
from verified.errors import InputError

BUILT_IN = {**CLAIMS, **OPEN_CLAIMS, **CONVERGENCE_CLAIMS}

_KIND = re.compile(r"^(lemma|proposition|prop|theorem|thm|corollary|cor)s?[\s._-]*(?=[\dc][._]\d)")

_RANGE = re.compile(r"([\dCOV])\.(\d{1,3})\s*(?:[-–—]+|\.\.+|TO)\s*(?:\1\.)?(\d{1,3})")

# People use these numbers for the propositions after the main theorem.
_RENUMBERED = ("4.10", "4.11", "4.12")
_RENUMBERING = (
    "in this version of the paper, 4.10 is a corollary, and 4.11 and 4.12 are examples; "
    "the propositions after the main theorem are 4.13-4.15"
)

_CLAIM_ALIASES = {
    "wp": "5.2",
    "hsi": "5.3",
    "h": "5.4",
    "algorithm1": "4.16",
    "bisimulation": "C.4",
    "sufficientcondition": "4.9",
}
_PREMISE_ALIASES = {
    "1": "condition-1",
    "cond1": "condition-1",
    "3": "condition-3",
    "cond3": "condition-3",
    "completeness": "complete",
    "identification": "identified",
    "size": "basis-size",
    "domain": "in-domain",
    "faultdomain": "in-domain",
    "defined": "cover-defined",
    "complete": "spec-complete",
    "minimal": "spec-minimal",
    "harmonized": "separating-family",
}


def _key(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


def find_claim(name: str) -> Claim:
    """The claim with this number ("4.9", "Theorem 4.9") or name ("main-theorem").

    >>> find_claim("main-theorem").id
    '4.9'
    """
    number = _KIND.sub("", name.strip().casefold()).upper().replace("_", ".")
    by_name = {_key(claim.name): claim.id for claim in BUILT_IN.values()} | _CLAIM_ALIASES
    if claim := BUILT_IN.get(number) or BUILT_IN.get(by_name.get(_key(name), "")):
        return claim
    hint = _hint(name, [claim.name for claim in BUILT_IN.values()])
    if number in ("4.11", "4.12"):
        hint = (
            " (that is an example here; the propositions after the main theorem are 4.13 to 4.15)"
        )
    raise InputError(f"no claim is called {name!r}{hint}; the claims are {', '.join(BUILT_IN)}")


def find_claims(text: str) -> list[Claim]:
    """The claim with this name, or those in a range such as "Propositions 4.13-4.15"."""
    plain = text.strip().casefold()
    span = _RANGE.fullmatch(_KIND.sub("", plain).upper())
    if span is None:
        numbers, claims = [], [find_claim(text)]
    else:
        numbers = [f"{span[1]}.{n}" for n in range(int(span[2]), int(span[3]) + 1)]
        claims = [BUILT_IN[number] for number in numbers if number in BUILT_IN]
    if not claims:
        raise InputError(
            f"no claim lies in {text!r}; {_RENUMBERING}; the claims are {', '.join(BUILT_IN)}"
        )
    misnamed = plain.startswith("prop") and any(claim.id in _RENUMBERED for claim in claims)
    if misnamed or {"4.11", "4.12"} & set(numbers):
        notify(_RENUMBERING)
    elif others := [number for number in numbers if number not in BUILT_IN]:
        notify(f"the paper has no claim with the number {show_some(others, 5)}")
    return claims


def find_premise(claim: Claim, name: str) -> str | None:
    """The claim's own spelling of a premise, if it has that premise."""
    if name in claim.premises:
        return name
    by_key = {_key(premise): premise for premise in claim.premises}
    return by_key.get(_key(name)) or by_key.get(_key(_PREMISE_ALIASES.get(_key(name), "")))


def require_premise(claim: Claim, name: str) -> str:
    if premise := find_premise(claim, name):
        return premise
    known = ", ".join(claim.premises) or "none"
    raise InputError(
        f"{claim.id} has no premise {name!r}{_hint(name, claim.premises)}; it has {known}"
    )


def _hint(name: str, known: Iterable[str]) -> str:
    names = list(known)
    close = [other for other in names if _key(name) and _key(name) in _key(other)]
    close = close or get_close_matches(name, names, n=1)
    return f" (did you mean {' or '.join(close[:3])}?)" if close else ""
