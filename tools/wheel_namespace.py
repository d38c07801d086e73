"""Joins installed custom integrations to those in the configuration folder.

The wheel ships this as custom_components/__init__.py. A namespace package would lose
the user's folder, which Home Assistant takes off sys.path after the import.
"""

from pkgutil import extend_path

__path__ = extend_path(globals()["__path__"], __name__)
