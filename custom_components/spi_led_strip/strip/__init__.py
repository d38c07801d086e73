"""From commands to bytes: state, render, wire, device. No Home Assistant in here.

Light is held as float32 arrays of channels by LEDs, in which 1 is a die's full output.
"""
