"""Pixels that other programs stream: the protocols and the receiver.

Imports only the colour maths.
"""
