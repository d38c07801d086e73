"""The thread, the transmitter and the bus.

Imports render and wire, which it joins.
"""
