"""The dashboard card: its files, and the websocket commands that feed it.

Imports the coordinator, and only reads from it.
"""
