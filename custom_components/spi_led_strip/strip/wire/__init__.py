"""From light to bytes: the chips, their white, their current and their formats.

Imports only the colour maths.
"""
