"""From commands to bytes on the wire. Nothing here imports Home Assistant.

Light is held as float32 arrays of channels by LEDs, in which 1 is a die's full output.
"""
