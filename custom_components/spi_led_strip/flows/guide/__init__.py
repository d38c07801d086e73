"""The set-up guide, which finds a strip's settings from what its owner sees.

Imports the other flows' forms and checks, and the runtime's guide LEDs.
"""
