"""All the effects, by name."""

from . import nature, runners, sparkles, washes  # noqa: F401 - they list themselves
from .effect import EFFECTS

__all__ = ["EFFECTS"]
