"""The effects, their palettes, and the kit that they are built from.

Imports only the colour maths.
"""
