"""From looks to linear light: layers, fades and overlays.

Imports the state and all below it.
"""
