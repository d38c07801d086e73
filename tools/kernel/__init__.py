"""Checks of the bus code on a real kernel. scripts/kernel runs them in a guest."""

from pathlib import Path
import sys
from types import ModuleType

# Importing the integration's own __init__ would load Home Assistant, for minutes here.
_package = ModuleType("custom_components.spi_led_strip")
_package.__path__ = [str(Path("custom_components/spi_led_strip").resolve())]
sys.modules[_package.__name__] = _package
