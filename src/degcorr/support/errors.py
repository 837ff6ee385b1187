"""Errors and warnings."""

import os
import sys
import warnings
from types import FrameType

_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep


class DegcorrError(Exception):
    """Base of every error that degcorr raises on purpose."""


class InputError(DegcorrError, ValueError):
    """An argument or a file is not valid."""


class InfeasibleError(DegcorrError, ValueError):
    """The input is valid, but no network with these properties exists."""


class ConvergenceError(DegcorrError, RuntimeError):
    """A solver gave up. A network with these properties may still exist."""


class DegcorrWarning(UserWarning):
    """Something was dropped, or the result differs from what was asked for."""


def warn(message: str) -> None:
    """Issue a `DegcorrWarning` that points at the caller's own line."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame = frame.f_back
        level += 1
    warnings.warn(message, DegcorrWarning, stacklevel=level)
