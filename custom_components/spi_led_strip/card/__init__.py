"""The dashboard card: its files, and the websocket commands that feed it.

Imports the lights and the coordinator, and only reads from them.
"""
