"""The hook by which notebooks draw our values.

`spec_ref` and `verified` know nothing of pictures, so their types get it from here. It changes
nothing that they compute.
"""

from typing import Any


def draw_in_notebooks(*types: type) -> None:
    for cls in types:
        cls._repr_html_ = _repr_html_  # type: ignore[attr-defined]


def _repr_html_(self: Any) -> str:
    from mealy_oracle.pictures.notebook import notebook_html  # late, so that commands start quickly

    return notebook_html(self)
