"""What the coordinator works with: the display, the supply, the hand-over and more.

Imports the storage, the settings and the strip.
"""
