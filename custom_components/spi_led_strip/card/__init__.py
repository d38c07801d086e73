"""The dashboard card: its files, and the websocket commands that feed it.

It only reads from the strip, its presets and the palettes.
"""
