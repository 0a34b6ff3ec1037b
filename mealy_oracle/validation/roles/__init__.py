"""The things that a subject can be."""

from mealy_oracle.validation.roles.apartness import Apartness
from mealy_oracle.validation.roles.checker import Checker
from mealy_oracle.validation.roles.decider import Decider
from mealy_oracle.validation.roles.equivalence import Equivalence
from mealy_oracle.validation.roles.generator import Generator
from mealy_oracle.validation.roles.identifiers import Identifiers
from mealy_oracle.validation.roles.minimiser import Minimiser
from mealy_oracle.validation.roles.role import Role

__all__ = ["ROLES", "Role"]

ROLES: dict[str, Role] = {
    "generator": Generator(),
    "checker": Checker(),
    "apartness": Apartness(),
    "identifiers": Identifiers(),
    "minimiser": Minimiser(),
    "equivalence": Equivalence(),
    "decider": Decider(),
}
