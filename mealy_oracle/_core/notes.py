"""Remarks for the user that are not errors: a guess made, a specification reduced."""

import warnings


class Note(UserWarning):
    """A warning in Python; the command line prints it after "note:" on standard error."""


def notify(message: str) -> None:
    warnings.warn(message, Note, stacklevel=3)
