import pytest

from mealy_oracle.cli.shared.paths import refuse_shared_stdin
from verified.errors import InputError


def test_standard_input_serves_one_file():
    refuse_shared_stdin("-", "suite", None)
    with pytest.raises(InputError, match="only one file"):
        refuse_shared_stdin("-", None, "-")
