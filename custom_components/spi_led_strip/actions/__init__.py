"""The integration's own actions.

Imports the light, and acts through its coordinator.
"""
